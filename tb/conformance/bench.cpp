#include "conformance/bench.h"

namespace conformance
{

Bench::Bench(const ht1621_chip &settings, std::unique_ptr<cosim::Device> device,
             std::vector<cosim::Sample> &changes)
    : config_(settings.config), harness_(std::move(device), settings), changes_(changes)
{
    harness_.power_on(settings);
    changes_.push_back({0, HT1621_BUS_PINS});
    drive();
}

ht1621_oscillator Bench::wanted(const cosim::Outputs &pins) const
{
    if (pins.source == HT1621_SOURCE_RC)
        return pins.osc_en ? HT1621_OSCILLATOR_RC : HT1621_OSCILLATOR_NONE;
    if (config_.osci == HT1621_OSCI_CLOCK)
        return HT1621_OSCILLATOR_DRIVEN;
    bool crystal_runs =
        config_.osci == HT1621_OSCI_CRYSTAL && pins.osc_en && pins.source == HT1621_SOURCE_XTAL;
    return crystal_runs ? HT1621_OSCILLATOR_CRYSTAL : HT1621_OSCILLATOR_NONE;
}

// A driven clock has run since time 0, and an oscillator starts now.
void Bench::select(ht1621_oscillator oscillator)
{
    selected_ = oscillator;
    uint64_t hz = selected_ == HT1621_OSCILLATOR_RC ? config_.rc_hz : config_.osci_hz;
    edges_a_second_ = 2 * hz;
    start_ns_ = selected_ == HT1621_OSCILLATOR_DRIVEN ? 0 : now_ns_;
    edge_ = 2 * ((now_ns_ - start_ns_) * hz / HT1621_S + 1);
}

// The multiplexer makes no rising edge of its own: it goes low until the new source's next.
void Bench::drive()
{
    for (;;) {
        harness_.drive(clk_, bus_);
        cosim::Outputs pins = harness_.pins();
        if (changes_.back().bus == bus_ && changes_.back().device == pins)
            return;
        changes_.push_back({now_ns_, static_cast<uint8_t>(bus_), false, false, {}, pins});
        if (wanted(pins) == selected_)
            return;
        select(wanted(pins));
        clk_ = false;
    }
}

void Bench::set_bus(unsigned bus)
{
    while (unsigned pin = ht1621_first_edge(bus_, bus)) {
        bus_ ^= pin;
        drive();
    }
}

void Bench::advance(uint64_t time_ns)
{
    while (selected_ != HT1621_OSCILLATOR_NONE) {
        uint64_t edge_ns = start_ns_ + edge_ * HT1621_S / edges_a_second_;
        if (edge_ns > time_ns)
            break;
        now_ns_ = std::max(now_ns_, edge_ns);
        clk_ = edge_++ % 2 == 0;
        drive();
    }
    now_ns_ = time_ns;
}

} // namespace conformance
