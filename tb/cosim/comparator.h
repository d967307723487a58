// Judges each sample, and remembers the last ones for a waveform.
#ifndef HT1621_COSIM_COMPARATOR_H
#define HT1621_COSIM_COMPARATOR_H

#include "cosim/model.h"
#include "cosim/testbench.h"

namespace cosim
{

class Comparator
{
public:
    Counts counts;
    std::optional<Mismatch> mismatch;

    void start(bool lockstep);

    // The place for the next sample. Fill it in, then call compare().
    Sample &next_sample()
    {
        return ring_[samples_ % ring_size];
    }

    void compare(const Model &model);
    void compare_clock(const Model &model);
    void compare_ram(const ht1621_chip &chip, const std::vector<uint8_t> &ram);
    void compare_jumped(const ht1621_chip &stepped, const ht1621_chip &jumped);

    // There is a mismatch, and enough of what followed it.
    bool has_seen_enough() const
    {
        return mismatch && samples_ >= samples_at_mismatch_ + aftermath;
    }

    std::vector<Sample> history() const;

private:
    static constexpr size_t ring_size = 8192, aftermath = 1024;

    void fail(Mismatch found);

    bool lockstep_ = true, clk_ = false;
    std::vector<Sample> ring_ = std::vector<Sample>(ring_size);
    uint64_t samples_ = 0, samples_at_mismatch_ = 0;
};

} // namespace cosim

#endif
