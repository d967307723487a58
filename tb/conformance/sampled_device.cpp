// In place of verilated_device.cpp, for a design that samples its pins with a fast clock of its
// own. That clock pulses DEVICE_SAMPLE_CLOCKS times after each edge of any other input.
#include "cosim/verilated_device.h"

#include DEVICE_HEADER

class SampledDevice : public cosim::VerilatedDevice<DEVICE_CLASS>
{
public:
    void eval(const cosim::Inputs &inputs, cosim::Outputs &outputs) override
    {
        for (unsigned edge = 0; edge <= 2 * DEVICE_SAMPLE_CLOCKS; edge++) {
            model.sample_clk_i = edge % 2;
            VerilatedDevice::eval(inputs, outputs);
        }
    }
};

static std::unique_ptr<cosim::Device> make(unsigned /*variant*/)
{
    return std::make_unique<SampledDevice>();
}

static const cosim::Registration registration({DEVICE_NAME, DEVICE_SEGMENTS, DEVICE_COMMONS, make});
