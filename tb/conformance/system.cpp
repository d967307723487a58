// Power-on, power-down, the clock sources and the form of commands.
#include "conformance/features.h"

namespace conformance
{

// The HT1622's datasheet gives the buzzer pins no level in power-down.
static void require_rest(Rig &rig, const char *when, bool tone_is_on = false)
{
    const Sheet &sheet = rig.sheet();
    Trace trace = rig.watch(2 * f128.time_out_s(sheet.rc()));
    rig.require(trace.always(glass_rests(sheet.commons)), "the glass is driven %s", when);
    if (!tone_is_on || sheet.states(tone_rests_low))
        rig.require(trace.always(buzzer_rests(sheet)), "BZ or /BZ is high %s", when);
}

static void power_on_defaults(Rig &rig)
{
    const Sheet &sheet = rig.sheet();
    rig.power_on(sheet.rc());
    rig.require(!rig.pins().osc_en, "the oscillator runs before SYS EN");
    require_rest(rig, "at power-on");
    if (sheet.states(ram_starts_zero))
        require_ram(rig, rig.read(0, sheet.nibbles()), Nibbles(sheet.nibbles()), "at power-on");
    rig.command({sys_en, clr_timer, timer_en});
    require_rest(rig, "after SYS EN alone");
    rig.require(!rig.since(0).ever(irq_low), "IRQ is low before IRQ EN");
    rig.command({irq_en});
    rig.wait(settling_s);
    rig.require_period("IRQ at the default rate and clock", irq_low, f128.period_s(sheet.rc()));
}

static void start_everything(Rig &rig, const Clock &clock)
{
    rig.command({tone_4k, tone_on});
    start_timer(rig, f128);
    show(rig, clock, rig.sheet().usual_drive(), test_pattern(rig));
}

static void require_everything(Rig &rig, const Clock &clock, const std::string &when)
{
    rig.wait(settling_frames * rig.sheet().longest_frame_s(clock));
    rig.require_period("BZ " + when, bz_high, clock.tone_period_s(4));
    rig.require_period("IRQ " + when, irq_low, f128.period_s(clock));
    rig.require_period("COM0 " + when, com0_selected, rig.sheet().longest_frame_s(clock));
}

static void power_down(Rig &rig)
{
    for (const Clock &clock : rig.sheet().clocks) {
        if (clock.code == ext_256k)
            continue;
        rig.start(clock);
        start_everything(rig, clock);
        rig.command({sys_dis});
        rig.wait(settling_frames * rig.sheet().longest_frame_s(clock));
        rig.require(!rig.pins().osc_en, "%s runs on after SYS DIS", clock.name);
        require_rest(rig, "after SYS DIS", true);
        rig.command({sys_en});
        start_everything(rig, clock);
        require_everything(rig, clock, "after SYS DIS and SYS EN");
    }
}

static void no_power_down_on_external_clock(Rig &rig)
{
    const Clock &external = rig.sheet().clocks.back();
    rig.start(external);
    start_everything(rig, external);
    rig.command({sys_dis});
    require_everything(rig, external, "after SYS DIS on an external clock");
}

// OSCI's 32,768 Hz can be told from the RC oscillator's 32,000 Hz.
static void clock_switch(Rig &rig)
{
    const Sheet &sheet = rig.sheet();
    rig.start(sheet.watch_clock());
    rig.command({tone_2k, tone_on});
    for (const Clock &clock : {sheet.rc(), sheet.watch_clock()}) {
        rig.command({clock.code});
        rig.wait(settling_s);
        rig.require_period(std::string("BZ after a switch to ") + clock.name, bz_high,
                           clock.tone_period_s(2));
    }
}

// All of start_everything() in one frame, with each don't-care bit at this level.
static void start_in_one_frame(Rig &rig, bool dont_care)
{
    const Sheet &sheet = rig.sheet();
    const Clock &clock = sheet.watch_clock();
    const unsigned ids[] = {clock.code, sys_en,    tone_4k,
                            tone_on,    f128.code, clr_wdt,
                            timer_en,   irq_en,    sheet.usual_drive().code,
                            lcd_on};
    rig.power_on(clock);
    rig.write(0, test_pattern(rig));
    rig.command({tone_2k, f32.code, sheet.drives[0].code});
    rig.set_cs(false);
    rig.send(id_command, 3);
    for (unsigned id : ids) {
        if (const Command *command = sheet.command(id))
            rig.send(command->bits | (dont_care ? command->free_bits : 0), 9);
    }
    rig.set_cs(true);
    require_everything(rig, clock,
                       dont_care ? "after commands with their X bits set"
                                 : "after commands in one frame");
}

void add_system_features(Features &features)
{
    features.push_back({"power-on", power_on_defaults});
    features.push_back({"sys-dis", power_down});
    features.push_back({"sys-dis-external", no_power_down_on_external_clock});
    features.push_back({"clock-switch", clock_switch});
    features.push_back({"chained-commands", [](Rig &rig) { start_in_one_frame(rig, false); }});
    features.push_back({"dont-care-bits", [](Rig &rig) { start_in_one_frame(rig, true); }});
}

} // namespace conformance
