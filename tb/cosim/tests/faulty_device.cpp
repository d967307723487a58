// The reference RTL with one deliberate fault at its ports: "--device faulty:N".
#include "cosim/device.h"

namespace
{

using namespace cosim;

// In the order of the table in mismatches.c.
enum Fault {
    no_fault,
    seg31_is_seg30,
    com3_stuck_low,
    irq_never_falls,
    buzzer_swapped,
    bz_n_stuck_low,
    data_never_driven,
    data_stuck_high,
    oscillator_never_starts,
    clock_inverted,
    glitch_while_wr_low,
    ignores_part_strap,
    ignores_high_address_strap,
    last_fault = ignores_high_address_strap,
};

class FaultyDevice : public Device
{
public:
    FaultyDevice(std::unique_ptr<Device> reference, unsigned fault)
        : reference_(std::move(reference)), fault_(fault)
    {
    }

    void eval(const Inputs &inputs, Outputs &outputs) override
    {
        Inputs seen = inputs;
        seen.clk ^= fault_ == clock_inverted;
        seen.high_address_ignore &= fault_ != ignores_high_address_strap;
        if (fault_ == ignores_part_strap)
            seen.part = HT1621_PART_HT1621;
        reference_->eval(seen, outputs);

        if (fault_ == seg31_is_seg30)
            set_level(outputs.seg, 31, level(outputs.seg, 30));
        if (fault_ == com3_stuck_low)
            set_level(outputs.com, 3, 0);
        if (fault_ == buzzer_swapped)
            std::swap(outputs.bz, outputs.bz_n);
        outputs.irq_n |= fault_ == irq_never_falls;
        outputs.bz_n &= fault_ != bz_n_stuck_low;
        outputs.data_oe &= fault_ != data_never_driven;
        outputs.data |= fault_ == data_stuck_high;
        outputs.osc_en &= fault_ != oscillator_never_starts;
        outputs.irq_n &= fault_ != glitch_while_wr_low || inputs.wr_n;
    }

private:
    std::unique_ptr<Device> reference_;
    unsigned fault_;
};

std::unique_ptr<Device> make(unsigned fault)
{
    for (const DeviceKind &kind : device_kinds()) {
        if (kind.make != make)
            return std::make_unique<FaultyDevice>(kind.make(0), fault);
    }
    return nullptr;
}

const Registration registration({"faulty", 32, 4, make, last_fault});

} // namespace
