// Compiled once for each device, with the DEVICE_ macros from ht1621_add_device().
#include "cosim/verilated_device.h"

#include DEVICE_HEADER

static std::unique_ptr<cosim::Device> make(unsigned /*variant*/)
{
    return std::make_unique<cosim::VerilatedDevice<DEVICE_CLASS>>();
}

static const cosim::Registration registration({DEVICE_NAME, DEVICE_SEGMENTS, DEVICE_COMMONS, make});
