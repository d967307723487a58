// The time base, the watchdog and IRQ. Commands come in the order that the datasheets ask for.
#include "conformance/features.h"

#include <cmath>

namespace conformance
{

// On the HT1622 neither enable command undoes the other, and CLR WDT leaves the time base.
static void on_independent_timers(Rig &rig, Code code)
{
    if (rig.sheet().states(independent_timers))
        rig.command({code});
}

void start_timer(Rig &rig, const Rate &rate)
{
    on_independent_timers(rig, wdt_dis);
    rig.command({rate.code, clr_timer, timer_en, irq_en});
}

static void feed_watchdog(Rig &rig)
{
    on_independent_timers(rig, clr_timer);
    rig.command({clr_wdt});
}

// The wait lets a divider finish its count at the old rate.
static void start_watchdog(Rig &rig, const Rate &rate)
{
    on_independent_timers(rig, timer_dis);
    rig.command({rate.code, clr_wdt, wdt_en, irq_en});
    rig.wait(5 * settling_s);
    feed_watchdog(rig);
}

// Call just after CLR WDT.
static void require_time_out(Rig &rig, const Clock &clock, const Rate &rate)
{
    std::string what = std::string("the time-out on ") + clock.name;
    double cleared_s = rig.now_s();
    Trace trace = rig.watch(1.05 * rate.time_out_s(clock));
    std::vector<double> falls = trace.onsets(irq_low);
    rig.require(!falls.empty(), "%s does not come: IRQ stays %s", what.c_str(),
                trace.ever(irq_low) ? "low" : "high");
    for (double fall_s : falls)
        rig.require_time(what, fall_s - cleared_s, rate.time_out_s(clock));
}

// A 256 kHz clock costs eight times as much to simulate, so slow rates leave it to every-clock.
static std::vector<Clock> clocks_for(const Sheet &sheet, const Rate &rate)
{
    if (rate.crystal_hz < f32.crystal_hz)
        return {sheet.watch_clock()};
    return sheet.clocks;
}

// It follows the opposite rate, so that it passes by no power-on default.
static void start_at_other_rate(Rig &rig, const Clock &clock, const Rate &rate)
{
    rig.start(clock);
    rig.command({rate.code ^ 7});
}

static void timer_rate(Rig &rig, const Rate &rate)
{
    for (const Clock &clock : clocks_for(rig.sheet(), rate)) {
        start_at_other_rate(rig, clock, rate);
        start_timer(rig, rate);
        rig.wait(5 * settling_s);
        rig.require_period(std::string("IRQ on ") + clock.name, irq_low, rate.period_s(clock));
    }
}

static void watchdog_rate(Rig &rig, const Rate &rate)
{
    for (const Clock &clock : clocks_for(rig.sheet(), rate)) {
        start_at_other_rate(rig, clock, rate);
        start_watchdog(rig, rate);
        require_time_out(rig, clock, rate);
    }
}

// No datasheet says how long after a clear IRQ falls, but it cannot depend on the count before.
static void clear_timer(Rig &rig)
{
    const Clock &clock = rig.sheet().watch_clock();
    double period_s = f32.period_s(clock);
    std::vector<double> delays;
    for (double phase : {0.15, 0.35, 0.8}) {
        rig.start(clock);
        start_timer(rig, f32);
        rig.wait(phase * period_s);
        rig.command({clr_timer});
        double cleared_s = rig.now_s();
        rig.wait(settling_s);
        std::vector<double> falls = rig.watch(1.1 * period_s).onsets(irq_low);
        rig.require(!falls.empty(), "IRQ does not fall after CLR TIMER");
        delays.push_back(falls.empty() ? 0 : falls[0] - cleared_s);
        rig.require(std::abs(delays.back() - delays[0]) <= 0.01 * period_s,
                    "the time from CLR TIMER to IRQ depends on the count before it");
    }
}

static void clear_watchdog(Rig &rig)
{
    const Clock &clock = rig.sheet().watch_clock();
    double time_out_s = f32.time_out_s(clock);
    rig.start(clock);
    start_watchdog(rig, f32);
    for (double share : {0.9, 0.6, 0.9, 0.3}) {
        rig.require(!rig.watch(share * time_out_s).ever(irq_low),
                    "the watchdog times out although CLR WDT comes in time");
        feed_watchdog(rig);
    }
    require_time_out(rig, clock, f32);
    rig.require(rig.watch(2.1 * time_out_s).always(irq_low), "IRQ rises again without CLR WDT");
    feed_watchdog(rig);
    require_time_out(rig, clock, f32);
}

// The datasheets do not give the level at which IRQ then rests.
static void timer_disable(Rig &rig)
{
    const Clock &clock = rig.sheet().watch_clock();
    double window_s = 2 * f128.period_s(clock);
    rig.start(clock);
    start_timer(rig, f128);
    rig.require(rig.watch(window_s).moves(irq_low), "IRQ does not move after TIMER EN");
    rig.command({timer_dis});
    rig.wait(settling_s);
    rig.require(!rig.watch(window_s).moves(irq_low), "IRQ still moves after TIMER DIS");
}

static void watchdog_disable(Rig &rig)
{
    const Clock &clock = rig.sheet().watch_clock();
    double window_s = 2 * f128.time_out_s(clock);
    rig.start(clock);
    rig.command({timer_dis}); // or a timer that was on from power-on could come back
    start_watchdog(rig, f128);
    rig.command({wdt_dis});
    rig.wait(settling_s);
    rig.require(!rig.watch(window_s).moves(irq_low), "the watchdog times out after WDT DIS");
    if (!rig.sheet().states(wdt_dis_stops_timer))
        return;
    start_timer(rig, f128);
    rig.command({wdt_dis});
    rig.wait(settling_s);
    rig.require(!rig.watch(window_s).moves(irq_low), "the time base runs on after WDT DIS");
}

static void irq_disable(Rig &rig)
{
    const Clock &clock = rig.sheet().watch_clock();
    double window_s = 2 * f128.time_out_s(clock);
    rig.start(clock);
    for (auto *start : {start_watchdog, start_timer}) {
        start(rig, f128);
        rig.require(rig.watch(window_s).ever(irq_low), "IRQ stays high after IRQ EN");
        rig.command({irq_dis});
        rig.wait(settling_s);
        rig.require(!rig.watch(window_s).ever(irq_low), "IRQ is low after IRQ DIS");
    }
}

static void irq_source(Rig &rig)
{
    const Clock &clock = rig.sheet().watch_clock();
    rig.start(clock);
    start_watchdog(rig, f128);
    start_timer(rig, f128);
    rig.wait(2 * f128.time_out_s(clock));
    rig.require_period("IRQ after a switch to the timer", irq_low, f128.period_s(clock));
    start_watchdog(rig, f128);
    require_time_out(rig, clock, f128);
}

void add_timer_features(Features &features)
{
    for (const Rate &rate : rates)
        features.push_back({"timer-f" + std::to_string(rate.crystal_hz),
                            [&rate](Rig &rig) { timer_rate(rig, rate); }});
    for (const Rate &rate : rates)
        features.push_back({"watchdog-f" + std::to_string(rate.crystal_hz),
                            [&rate](Rig &rig) { watchdog_rate(rig, rate); }});
    features.push_back({"clr-timer", clear_timer});
    features.push_back({"clr-wdt", clear_watchdog});
    features.push_back({"timer-dis", timer_disable});
    features.push_back({"wdt-dis", watchdog_disable});
    features.push_back({"irq-dis", irq_disable});
    features.push_back({"irq-source", irq_source});
}

} // namespace conformance
