// A device's surroundings that take no time: the DATA line, the package and power-on.
#ifndef HT1621_COSIM_HARNESS_H
#define HT1621_COSIM_HARNESS_H

#include "cosim/device.h"

#include <ht1621/chip.h>

namespace cosim
{

class Harness
{
public:
    // The chip gives the straps and the package. Call power_on() next.
    Harness(std::unique_ptr<Device> device, const ht1621_chip &chip);

    // Resets the device, and gives it the RAM and the warm start of a chip just powered on.
    void power_on(const ht1621_chip &chip);

    // The bus is a mask of enum ht1621_pin as the host leaves it. Change one input at a time.
    void drive(bool clk, unsigned bus);

    // As seen from outside the package: a pin that it lacks reads idle.
    Outputs pins() const;

    // One element an address. It goes over the pads, so it ends any frame in progress.
    std::vector<uint8_t> read_ram();

private:
    void settle();
    void set_bus(unsigned bus);
    void set_pin(unsigned pin, bool high);
    void send(unsigned bits, unsigned count);
    void start_frame(unsigned id);
    void reset();
    void write_ram(const ht1621_chip &chip);
    void warm_up();

    std::unique_ptr<Device> device_;
    const struct ht1621_part &part_;
    unsigned bonded_pins_;
    Outputs bonded_levels_; // a mask for seg and com
    unsigned bus_ = HT1621_BUS_PINS;
    Inputs inputs_;
    Outputs outputs_;
};

} // namespace cosim

#endif
