// The baseline: the reference RTL under plain Verilator, on the RC oscillator.
#ifndef HT1621_BENCH_RTL_H
#define HT1621_BENCH_RTL_H

#include "bench/digest.h"
#include "bench/traffic.h"

#include <verilated.h>

namespace bench
{

template <class Model> class Rtl
{
    VerilatedContext context_;

    VerilatedContext *prepared_context()
    {
        context_.threads(1);
        context_.traceEverOn(true); // costs nothing in a model built without --trace
        Verilated::threadContextp(&context_);
        return &context_;
    }

public:
    Model model{prepared_context()};
    uint64_t now_ns = 0;

    Rtl()
    {
        model.cs_ni = model.wr_ni = model.rd_ni = model.data_i = 1;
        for (bool rst_n : {true, false, true}) {
            model.rst_ni = rst_n;
            model.eval();
        }
    }

    RtlOutputs outputs() const
    {
        return {{model.seg_o[0], model.seg_o[1], model.seg_o[2]},
                model.com_o,
                model.irq_no,
                model.bz_o,
                model.bz_no};
    }

    // Calls back after each rising edge of the clock, with its time.
    template <class OnClock> void advance(uint64_t time_ns, OnClock on_clock)
    {
        for (; next_edge_ / edge_units <= time_ns; next_edge_ += edge_period) {
            if (model.clk_i) {
                model.clk_i = 0;
                model.eval();
            }
            model.clk_i = 1;
            model.eval();
            on_clock(next_edge_ / edge_units);
        }
        now_ns = time_ns;
    }

    // One evaluation takes all the pins, and the clock's falling edge with them.
    template <class OnClock> void play(const Step &step, OnClock on_clock)
    {
        advance(now_ns + step.delay_ns, on_clock);
        model.clk_i = 0;
        model.cs_ni = (step.pins & HT1621_PIN_CS) != 0;
        model.wr_ni = (step.pins & HT1621_PIN_WR) != 0;
        model.rd_ni = (step.pins & HT1621_PIN_RD) != 0;
        model.data_i = step.line;
        model.eval();
        if (next_edge_ == HT1621_NEVER && model.osc_en_o)
            next_edge_ = now_ns * edge_units + edge_period;
    }

    void play(const Traffic &traffic)
    {
        for (const Step &step : traffic.steps)
            play(step, [](uint64_t) {});
    }

private:
    // 256 kHz is a whole number of quarters of a nanosecond.
    static constexpr uint64_t edge_units = 4, edge_period = edge_units * HT1621_S / 256000;
    uint64_t next_edge_ = HT1621_NEVER;
};

} // namespace bench

#endif
