// The RTL with every fault planted. "--device mutant:N" switches on the N-th.
#include "cosim/verilated_device.h"

#include DEVICE_HEADER

static std::unique_ptr<cosim::Device> make(unsigned mutant)
{
    auto device = std::make_unique<cosim::VerilatedDevice<DEVICE_CLASS>>();
    std::string choice = "+mutant=" + std::to_string(mutant);
    const char *arguments[] = {choice.c_str()};
    device->context.commandArgs(1, arguments);
    return device;
}

static const cosim::Registration registration({DEVICE_NAME, DEVICE_SEGMENTS, DEVICE_COMMONS, make,
                                               MUTANT_COUNT});
