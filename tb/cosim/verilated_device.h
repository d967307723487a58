// A Verilated module with the ports of docs/rtl.md, as a Device.
#ifndef HT1621_COSIM_VERILATED_DEVICE_H
#define HT1621_COSIM_VERILATED_DEVICE_H

#include "cosim/device.h"

#include <verilated.h>

namespace cosim
{

// Registers start at random, the same in every run, so that one which reset misses is noticed.
inline VerilatedContext *prepare(VerilatedContext &context)
{
    constexpr int at_random = 2;
    context.threads(1);
    context.randReset(at_random);
    context.randSeed(register_seed);
    Verilated::threadContextp(&context);
    return &context;
}

// Verilator's type for a port depends on its width.
template <size_t Words> void copy_port(uint32_t (&to)[Words], uint64_t port)
{
    to[0] = static_cast<uint32_t>(port);
    to[1] = static_cast<uint32_t>(port >> 32);
}

template <size_t Words, size_t PortWords>
void copy_port(uint32_t (&to)[Words], const VlWide<PortWords> &port)
{
    static_assert(PortWords <= Words, "a device has at most 64 SEG and 16 COM pins");
    std::memcpy(to, port.data(), PortWords * sizeof to[0]);
}

template <class Model> class VerilatedDevice : public Device
{
public:
    VerilatedContext context;
    Model model{prepare(context)};

    ~VerilatedDevice() override
    {
        Verilated::threadContextp(&context);
        model.final();
    }

    void eval(const Inputs &inputs, Outputs &outputs) override
    {
        Verilated::threadContextp(&context); // the last device to go leaves its own there
        model.rst_ni = inputs.rst_n;
        model.clk_i = inputs.clk;
        model.part_i = inputs.part;
        model.high_address_ignore_i = inputs.high_address_ignore;
        model.cs_ni = inputs.cs_n;
        model.wr_ni = inputs.wr_n;
        model.rd_ni = inputs.rd_n;
        model.data_i = inputs.data;
        model.eval();
        copy_port(outputs.seg, model.seg_o);
        copy_port(outputs.com, model.com_o);
        outputs.data = model.data_o;
        outputs.data_oe = model.data_oe_o;
        outputs.irq_n = model.irq_no;
        outputs.bz = model.bz_o;
        outputs.bz_n = model.bz_no;
        outputs.source = model.source_o;
        outputs.osc_en = model.osc_en_o;
        outputs.bias = model.bias_o;
    }
};

} // namespace cosim

#endif
