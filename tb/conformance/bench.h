// Datasheet mode's bench: a device and its oscillators. It has no C model to keep in step, so it
// needs no SystemC kernel either, and runs several times as fast as the lockstep testbench.
#ifndef HT1621_CONFORMANCE_BENCH_H
#define HT1621_CONFORMANCE_BENCH_H

#include "cosim/harness.h"
#include "cosim/testbench.h"

namespace conformance
{

class Bench
{
public:
    // Powers the device on at time 0. Each change of the bus or of an output goes into changes.
    Bench(const ht1621_chip &settings, std::unique_ptr<cosim::Device> device,
          std::vector<cosim::Sample> &changes);

    void set_bus(unsigned bus);

    // Takes every clock edge up to and at that time.
    void advance(uint64_t time_ns);

private:
    ht1621_oscillator wanted(const cosim::Outputs &pins) const;
    void select(ht1621_oscillator oscillator);
    void drive();

    const ht1621_config config_;
    cosim::Harness harness_;
    std::vector<cosim::Sample> &changes_;
    uint64_t now_ns_ = 0;
    unsigned bus_ = HT1621_BUS_PINS;
    bool clk_ = false;

    // The clock's next edge is number edge_ after start_ns_. The even ones rise.
    ht1621_oscillator selected_ = HT1621_OSCILLATOR_NONE;
    uint64_t edges_a_second_ = 0, start_ns_ = 0, edge_ = 0;
};

} // namespace conformance

#endif
