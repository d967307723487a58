// Frames back to back, with the display on. The result is DATA after every step, and all the
// outputs after every frame.
#include "bench/ours.h"
#include "bench/rows.h"
#include "bench/rtl.h"

#include "Vplain.h"

namespace bench
{

// Enough random data that a branch predictor cannot learn it.
constexpr unsigned serial_rounds = 400;

static Run rtl_takes_frames(const Traffic &traffic, uint64_t repeats)
{
    Rtl<Vplain> rtl;
    rtl.play(Traffic::start_up(Plan::baseline_seed));
    return timed([&] {
        Checksum sum;
        for (uint64_t repeat = 0; repeat < repeats; repeat++) {
            for (const Step &step : traffic.steps) {
                rtl.play(step, [](uint64_t) {});
                sum.add(rtl.model.data_o | !rtl.model.data_oe_o);
                if (step.pins & HT1621_PIN_CS)
                    sum.add(digest(rtl.outputs()));
            }
        }
        return sum.value;
    });
}

static Run board_takes_frames(const Traffic &traffic, uint64_t repeats)
{
    Board board;
    board.play(Traffic::start_up(Plan::baseline_seed));
    Run run = timed([&] {
        Checksum sum;
        for (uint64_t repeat = 0; repeat < repeats; repeat++) {
            for (const Step &step : traffic.steps) {
                board.play(step);
                sum.add((board.chip->outputs.pins & HT1621_PIN_DATA) != 0);
                if (step.pins & HT1621_PIN_CS)
                    sum.add(digest(board.chip->outputs));
            }
        }
        return sum.value;
    });
    board.require_no_finding();
    return run;
}

Figures serial_row(const Plan &plan)
{
    uint64_t repeats = plan.size(2);
    Traffic theirs = Traffic::back_to_back(Plan::baseline_seed, serial_rounds);
    Traffic ours = Traffic::back_to_back(plan.our_seed(), serial_rounds);
    return {race(
        "serial", plan.pairs(11), [&] { return rtl_takes_frames(theirs, repeats); },
        [&] { return board_takes_frames(ours, repeats); })};
}

} // namespace bench
