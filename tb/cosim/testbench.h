// The pin-level testbench: a device and the C model on the same SystemC signals, compared after
// every edge of the clock and of the bus.
//
//     Testbench &bench = Testbench::instance();
//     bench.start(config, kind.make(0));
//     bench.set_bus(HT1621_BUS_PINS & ~HT1621_PIN_CS);
//     bench.advance(4 * HT1621_US);
//     bench.compare_ram();
//     if (bench.mismatch()) ...
#ifndef HT1621_COSIM_TESTBENCH_H
#define HT1621_COSIM_TESTBENCH_H

#include "cosim/device.h"

#include <ht1621/chip.h>

#include <optional>
#include <string>

namespace cosim
{

// The signals at one comparison.
struct Sample {
    uint64_t time_ns;
    uint8_t bus; // of enum ht1621_pin, as the host leaves them
    bool clk;
    bool mismatched; // here or earlier
    Outputs model, device;
};

struct Mismatch {
    uint64_t time_ns;
    std::string pin;              // such as "seg3", "clk" or "ram[5]"
    std::string expected, actual; // the stepped model's value, and the other side's
    bool of_jumping_model;        // the other side is that, and not the device
};

struct Counts {
    uint64_t cycles = 0; // rising edges of the system clock
    uint64_t comparisons = 0;
};

class Observer
{
public:
    virtual ~Observer() = default;

    // After each edge, once both sides have settled. The chip is the stepped model.
    virtual void observe(const Sample &sample, const ht1621_chip &chip) = 0;
};

class Testbench
{
public:
    // SystemC elaborates once, so a process has one testbench, which runs one board at a time.
    static Testbench &instance();

    // Powers both sides on at time 0, with the bus idle. The config must be a good one. Without
    // lockstep nothing counts as a mismatch, and the observer is the judge.
    void start(const ht1621_config &config, std::unique_ptr<Device> device,
               Observer *observer = nullptr, bool lockstep = true);

    // Takes every clock edge up to and at that time. Soon after a mismatch the clock stops.
    void advance(uint64_t time_ns);

    // CS, WR, RD and DATA, one edge at a time in the chip's order.
    void set_bus(unsigned bus);

    // The RAM is compared first.
    void power_cycle();

    // Ends any frame in progress in the device, so it comes last.
    void compare_ram();

    // Compares all the state of a model that has jumped to the present with the stepped one's.
    void compare_jumped(const ht1621_chip &jumped);

    uint64_t now_ns() const;
    const Outputs &device_pins() const;
    const ht1621_chip &model() const;
    const Counts &counts() const;

    // The first one since start().
    const std::optional<Mismatch> &mismatch() const;

    // The last few thousand samples, oldest first.
    std::vector<Sample> history() const;

private:
    struct Top;

    Testbench();

    Top *top_;
};

} // namespace cosim

#endif
