// The C model, stepped a clock at a time, with its outputs in a device's form.
#ifndef HT1621_COSIM_MODEL_H
#define HT1621_COSIM_MODEL_H

#include "cosim/device.h"

#include <ht1621/chip.h>

namespace cosim
{

class Model
{
public:
    void start(const ht1621_config &config);
    void power_cycle(uint64_t now_ns);
    void clock_rises(uint64_t now_ns);
    void set_bus(uint64_t now_ns, unsigned bus);

    // Nothing rose at the clock pin since the last call.
    void wait_until(uint64_t now_ns);

    const Outputs &pins();

    const ht1621_chip &chip() const
    {
        return chip_;
    }

    // False from the first time that the clock pin did not rise just when the model said.
    bool clock_agrees = true;
    uint64_t expected_rise_ns = 0, actual_rise_ns = 0; // that time; either may be HT1621_NEVER

private:
    void note_clock_fault(uint64_t rise_ns);
    void update_levels();

    ht1621_chip chip_{};
    Outputs pins_;
    ht1621_outputs levels_from_{};
};

// The name of the first piece of state in which two chips differ, or nullptr.
const char *state_difference(const ht1621_chip &a, const ht1621_chip &b, uint64_t values[2]);

} // namespace cosim

#endif
