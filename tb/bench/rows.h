// The rows of the benchmark. docs/benchmark.md says what each does.
#ifndef HT1621_BENCH_ROWS_H
#define HT1621_BENCH_ROWS_H

#include "bench/measure.h"

namespace bench
{

struct Plan {
    bool quick = false; // too short for the times to mean anything
    bool spoil = false; // our side gets other data, which every comparison must notice

    static constexpr uint32_t baseline_seed = 1;

    uint32_t our_seed() const
    {
        return baseline_seed + spoil;
    }

    unsigned pairs(unsigned usual) const
    {
        return quick ? 1 : usual;
    }

    uint64_t size(uint64_t usual) const
    {
        return quick ? usual / 50 + 1 : usual;
    }
};

using Figures = std::vector<Figure>;

Figures step_row(const Plan &plan);
Figures events_row(const Plan &plan);
Figures idle_row(const Plan &plan);
Figures serial_row(const Plan &plan);
Figures trace_row(const Plan &plan);
Figures replay_row(const Plan &plan);
Figures firmware_row(const Plan &plan);
Figures growth_row(const Plan &plan);

} // namespace bench

#endif
