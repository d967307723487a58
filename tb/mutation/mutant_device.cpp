// The RTL with every fault planted. "--device mutant:N" switches on the N-th.
#include "cosim/verilated_device.h"

#include DEVICE_HEADER

static std::unique_ptr<cosim::Device> make(unsigned mutant)
{
    auto device = std::make_unique<cosim::VerilatedDevice<DEVICE_CLASS>>();
    device->model.mutant_i = static_cast<uint16_t>(mutant);
    return device;
}

static const cosim::Registration registration({DEVICE_NAME, DEVICE_SEGMENTS, DEVICE_COMMONS, make,
                                               MUTANT_COUNT});
