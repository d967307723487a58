#include "cosim/comparator.h"

#include "cosim/pins.h"

#include <algorithm>
#include <utility>

namespace cosim
{

void Comparator::start(bool lockstep)
{
    lockstep_ = lockstep;
    counts = {};
    mismatch.reset();
    samples_ = 0;
    clk_ = false;
}

void Comparator::fail(Mismatch found)
{
    if (mismatch || !lockstep_)
        return;
    mismatch = std::move(found);
    samples_at_mismatch_ = samples_;
    ring_[(samples_ - 1) % ring_size].mismatched = true;
}

static Mismatch first_difference(const Sample &sample)
{
    for (const Pin &pin : output_pins(HT1621_MAX_SEGMENTS, HT1621_MAX_COMMONS)) {
        char expected = pin.value(sample.model), actual = pin.value(sample.device);
        if (expected != actual)
            return {sample.time_ns, pin.name, {expected}, {actual}, false};
    }
    return {sample.time_ns, "com_o", "16 pins", "more", false};
}

void Comparator::compare(const Model &model)
{
    Sample &sample = next_sample();
    sample.mismatched = mismatch.has_value();
    samples_++;
    bool clk_was = std::exchange(clk_, sample.clk);
    counts.cycles += sample.clk && !clk_was && !mismatch;
    if (mismatch || !lockstep_)
        return;
    counts.comparisons++;
    compare_clock(model);
    if (!(sample.model == sample.device))
        fail(first_difference(sample));
}

static std::string rise_text(uint64_t time_ns)
{
    return time_ns == HT1621_NEVER ? "no edge" : "an edge at " + std::to_string(time_ns) + " ns";
}

void Comparator::compare_clock(const Model &model)
{
    if (!model.clock_agrees)
        fail({std::min(model.expected_rise_ns, model.actual_rise_ns), "clk",
              rise_text(model.expected_rise_ns), rise_text(model.actual_rise_ns), false});
}

void Comparator::compare_ram(const ht1621_chip &chip, const std::vector<uint8_t> &ram)
{
    static const char hex[] = "0123456789abcdef";
    for (unsigned address = 0; address < ram.size(); address++) {
        unsigned expected = ht1621_chip_nibble(&chip, address);
        if (ram[address] != expected) {
            std::string name = "ram[" + std::to_string(address) + "]";
            fail({chip.now_ns, name, {hex[expected]}, {hex[ram[address]]}, false});
        }
    }
}

void Comparator::compare_jumped(const ht1621_chip &stepped, const ht1621_chip &jumped)
{
    uint64_t values[2];
    if (const char *name = state_difference(stepped, jumped, values))
        fail({stepped.now_ns, name, std::to_string(values[0]), std::to_string(values[1]), true});
}

std::vector<Sample> Comparator::history() const
{
    std::vector<Sample> samples;
    for (uint64_t n = samples_ - std::min<uint64_t>(samples_, ring_size); n < samples_; n++)
        samples.push_back(ring_[n % ring_size]);
    return samples;
}

} // namespace cosim
