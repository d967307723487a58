// A display that is rewritten and read back ten times a second, recorded as a VCD. The result is
// what the file says of the pins.
#include "bench/ours.h"
#include "bench/rows.h"
#include "bench/rtl.h"
#include "bench/vcd_checksum.h"

#include "Vtraced.h"

#include <ht1621/waveform.h>

#include <verilated_vcd_c.h>

namespace bench
{

static Traffic updates(uint32_t seed, uint64_t count)
{
    Traffic traffic = Traffic::start_up(seed);
    while (count--) {
        traffic.rest(100 * HT1621_MS);
        traffic.write_ram();
        traffic.read_ram();
    }
    return traffic;
}

// It traces only the pins, and calls the tracer only when one has changed.
static void rtl_traces(const Traffic &traffic, const std::string &path)
{
    Rtl<Vtraced> rtl;
    VerilatedVcdC vcd;
    rtl.model.trace(&vcd, 1);
    vcd.open(path.c_str());
    RtlOutputs last = rtl.outputs();
    // A step may share its instant with a clock edge, and a time can be dumped only once.
    uint64_t step_ns = 0;
    auto dump_changes = [&](uint64_t time_ns) {
        if (rtl.outputs() != last && time_ns != step_ns) {
            last = rtl.outputs();
            vcd.dump(time_ns);
        }
    };
    vcd.dump(uint64_t(0));
    for (const Step &step : traffic.steps) {
        step_ns += step.delay_ns;
        rtl.play(step, dump_changes);
        last = rtl.outputs();
        vcd.dump(step_ns);
    }
    vcd.close();
}

// Ours also holds the decoded frames, the RAM and the chip's state.
static void board_traces(const Traffic &traffic, const std::string &path)
{
    Board board;
    ht1621_error error;
    ht1621_waveform_options options = {};
    options.no_gtkw = true;
    ht1621_waveform *waveform = ht1621_waveform_open(board.get(), path.c_str(), &options, &error);
    if (!waveform)
        throw std::runtime_error(error.message);
    board.play(traffic);
    if (!ht1621_waveform_close(waveform, &error))
        throw std::runtime_error(error.message);
    board.require_no_finding();
}

Figures trace_row(const Plan &plan)
{
    Scratch scratch;
    std::string path = scratch.path("trace.vcd");
    auto side = [&](void (*trace)(const Traffic &, const std::string &), uint32_t seed) -> Side {
        return [&path, trace, traffic = updates(seed, plan.size(50))] {
            std::remove(path.c_str());
            double start = cpu_seconds();
            trace(traffic, path);
            return Run{cpu_seconds() - start, vcd_checksum(path)};
        };
    };
    return {race("trace", plan.pairs(7), side(rtl_traces, Plan::baseline_seed),
                 side(board_traces, plan.our_seed()))};
}

} // namespace bench
