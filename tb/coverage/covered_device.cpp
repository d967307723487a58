// The RTL with Verilator's line and toggle counters, which go to rtl-coverage.dat at exit.
#include "cosim/verilated_device.h"

#include <verilated_cov.h>

#include DEVICE_HEADER

namespace
{

// One model serves every board, so that the counts add up and the straps really toggle.
struct Counted : cosim::VerilatedDevice<DEVICE_CLASS> {
    // What happens on the way from random values to the first reset earns no credit.
    Counted()
    {
        cosim::Inputs inputs;
        cosim::Outputs outputs;
        inputs.cs_n = false;
        for (bool rst_n : {true, false, true}) {
            inputs.rst_n = rst_n;
            VerilatedDevice::eval(inputs, outputs);
        }
        context.coveragep()->zero();
    }

    ~Counted() override
    {
        context.coveragep()->write("rtl-coverage.dat");
    }
};

struct Handle : cosim::Device {
    void eval(const cosim::Inputs &inputs, cosim::Outputs &outputs) override
    {
        static Counted counted;
        counted.eval(inputs, outputs);
    }
};

std::unique_ptr<cosim::Device> make(unsigned /*variant*/)
{
    return std::make_unique<Handle>();
}

const cosim::Registration registration({DEVICE_NAME, DEVICE_SEGMENTS, DEVICE_COMMONS, make});

} // namespace
