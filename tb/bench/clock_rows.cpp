// The rows in which only time passes: step, events and idle.
#include "bench/ours.h"
#include "bench/rows.h"
#include "bench/rtl.h"

#include "Vplain.h"

#include <cstring>

namespace bench
{

// RTL cannot jump, so this is the baseline of both step and events.
static Run rtl_follows_outputs(uint64_t span_ns)
{
    Rtl<Vplain> rtl;
    rtl.play(Traffic::start_up(Plan::baseline_seed));
    return timed([&] {
        Checksum sum;
        RtlOutputs last = rtl.outputs();
        rtl.advance(rtl.now_ns + span_ns, [&](uint64_t time_ns) {
            if (rtl.outputs() != last) {
                last = rtl.outputs();
                sum.add(digest(last) + time_ns);
            }
        });
        return sum.value;
    });
}

static ht1621_chip started_chip(uint32_t seed)
{
    Board board;
    board.play(Traffic::start_up(seed));
    return *board.chip;
}

static uint64_t step_through(ht1621_chip chip, uint64_t span_ns)
{
    Checksum sum;
    ht1621_outputs last = chip.outputs;
    for (uint64_t end_ns = chip.now_ns + span_ns; chip.clock.next_edge_ns <= end_ns;) {
        ht1621_chip_step(&chip);
        if (std::memcmp(&chip.outputs, &last, sizeof last) != 0) {
            last = chip.outputs;
            sum.add(digest(last) + chip.now_ns);
        }
    }
    return sum.value;
}

static uint64_t jump_through(ht1621_chip chip, uint64_t span_ns)
{
    Checksum sum;
    uint64_t end_ns = chip.now_ns + span_ns;
    while (ht1621_chip_advance_to_change(&chip, HT1621_OUTPUT_EVENTS, end_ns))
        sum.add(digest(chip.outputs) + chip.now_ns);
    return sum.value;
}

// Our side is too quick to time once, so it does the same work this many times over.
static Figures race_through(const char *key, const Plan &plan, unsigned repeats,
                            uint64_t (*through)(ht1621_chip, uint64_t))
{
    uint64_t span_ns = plan.size(2 * HT1621_S);
    ht1621_chip start = started_chip(plan.our_seed());
    auto ours = [&] {
        Run run = timed([&] {
            uint64_t first = through(start, span_ns), differences = 0;
            for (unsigned repeat = 1; repeat < repeats; repeat++)
                differences |= through(start, span_ns) ^ first;
            return first ^ differences;
        });
        return Run{run.seconds / repeats, run.checksum};
    };
    return {race(
        key, plan.pairs(11), [&] { return rtl_follows_outputs(span_ns); }, ours)};
}

Figures step_row(const Plan &plan)
{
    return race_through("step", plan, 10, step_through);
}

Figures events_row(const Plan &plan)
{
    return race_through("events", plan, 1000, jump_through);
}

// The mean cost of one advance by this much, in nanoseconds.
static double cost_of_waiting(uint64_t span_ns, uint64_t count)
{
    Board board;
    board.play(Traffic::start_up(Plan::baseline_seed));
    double start = cpu_seconds();
    for (uint64_t i = 0; i < count; i++)
        ht1621_board_advance(board.get(), board.chip->now_ns + span_ns);
    return (cpu_seconds() - start) * 1e9 / double(count);
}

Figures idle_row(const Plan &plan)
{
    uint64_t count = plan.size(200000);
    std::vector<std::pair<double, double>> costs;
    for (unsigned pair = 0; pair < plan.pairs(11); pair++)
        costs.emplace_back(cost_of_waiting(3600 * HT1621_S, count),
                           cost_of_waiting(HT1621_MS, count));
    return {median_ratio("hour_over_millisecond", "ns", costs)};
}

} // namespace bench
