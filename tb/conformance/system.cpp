// Power-on, power-down, the clock sources and the form of commands.
#include "conformance/features.h"

namespace conformance
{

static void require_rest(Rig &rig, const char *when)
{
    Trace trace = rig.watch(2 * f128.time_out_s(rc));
    rig.require(trace.always(glass_rests), "the glass is driven %s", when);
    rig.require(trace.always(buzzer_rests), "BZ or /BZ is high %s", when);
}

static void power_on_defaults(Rig &rig)
{
    rig.power_on();
    rig.require(!rig.pins().osc_en, "the oscillator runs before SYS EN");
    require_rest(rig, "at power-on");
    if (rig.sheet().ram_starts_zero)
        require_ram(rig, rig.read(0, segments), Nibbles(segments), "at power-on");
    rig.command({sys_en, rig.sheet().clr_timer, timer_en});
    require_rest(rig, "after SYS EN alone");
    rig.require(!rig.since(0).ever(irq_low), "IRQ is low before IRQ EN");
    rig.command({irq_en});
    rig.wait(settling_s);
    rig.require_period("IRQ at the default rate and clock", irq_low, f128.period_s(rc));
}

static void start_everything(Rig &rig, const Clock &clock)
{
    rig.command({tone_4k, tone_on});
    start_timer(rig, f128);
    show(rig, clock, usual_drive, test_pattern());
}

static void require_everything(Rig &rig, const Clock &clock, const std::string &when)
{
    rig.wait(2 * rig.sheet().com_period_s(clock, usual_drive));
    rig.require_period("BZ " + when, bz_high, tone_period_s(clock, 4));
    rig.require_period("IRQ " + when, irq_low, f128.period_s(clock));
    rig.require_period("COM0 " + when, com0_selected, rig.sheet().com_period_s(clock, usual_drive));
}

static void power_down(Rig &rig)
{
    for (const Clock &clock : {rc, crystal}) {
        rig.start(clock);
        start_everything(rig, clock);
        rig.command({sys_dis});
        rig.wait(2 * rig.sheet().com_period_s(clock, usual_drive));
        rig.require(!rig.pins().osc_en, "%s runs on after SYS DIS", clock.name);
        require_rest(rig, "after SYS DIS");
        rig.command({sys_en});
        start_everything(rig, clock);
        require_everything(rig, clock, "after SYS DIS and SYS EN");
    }
}

static void no_power_down_on_external_clock(Rig &rig)
{
    rig.start(external);
    start_everything(rig, external);
    rig.command({sys_dis});
    require_everything(rig, external, "after SYS DIS on an external clock");
}

// The crystal's 32,768 Hz can be told from the RC oscillator's 32,000 Hz.
static void clock_switch(Rig &rig)
{
    rig.start(crystal);
    rig.command({tone_2k, tone_on});
    for (const Clock &clock : {rc, crystal}) {
        rig.command({clock.code});
        rig.wait(settling_s);
        rig.require_period(std::string("BZ after a switch to ") + clock.name, bz_high,
                           tone_period_s(clock, 2));
    }
}

// All of start_everything() in one frame, with each don't-care bit at this level.
static void start_in_one_frame(Rig &rig, bool dont_care)
{
    const std::pair<unsigned, unsigned> codes_and_free_bits[] = {
        {xtal_32k, 0x03},         {sys_en, 0},     {tone_4k, 0x1f}, {tone_on, 0},
        {f128.code, 0x18},        {clr_wdt, 0x01}, {timer_en, 0},   {irq_en, 0x17},
        {usual_drive.code, 0x02}, {lcd_on, 0},
    };
    rig.power_on(crystal);
    rig.write(0, test_pattern());
    rig.command({tone_2k, f32.code, drives[0].code});
    rig.set_cs(false);
    rig.send(id_command, 3);
    for (auto [code, free_bits] : codes_and_free_bits)
        rig.send(dont_care ? (code | free_bits) << 1 | 1 : code << 1, 9);
    rig.set_cs(true);
    require_everything(rig, crystal,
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
