#include "conformance/settings.h"

#include <algorithm>
#include <tuple>

namespace conformance
{

// Only the HT1622's datasheet says that the timer and the watchdog start disabled.
Settings::Settings(const Sheet &part_sheet, const Clock &board_rc, const Clock &board_osci)
    : sheet(&part_sheet), rc(board_rc), osci(board_osci),
      drive(sheet->drives.size() == 1 ? &sheet->usual_drive() : nullptr),
      irq_source(sheet->states(independent_timers) ? IrqSource::none : IrqSource::unknown),
      timer_may_be_on_(irq_source == IrqSource::unknown), watchdog_may_be_on_(timer_may_be_on_)
{
}

double Settings::longest_frame_s() const
{
    return std::max(sheet->longest_frame_s(rc), sheet->longest_frame_s(osci));
}

// A SYS DIS may or may not have acted.
void Settings::doubt_system()
{
    system = State::unknown;
    if (lcd == State::on)
        lcd = State::unknown;
}

// The datasheets deny power-down to a clock driven into the crystal's pin too, but no digital
// design can tell that from a crystal.
void Settings::disable_system()
{
    if (clock().code == ext_256k)
        sys_dis_ignored_ = true;
    else if (clock().osci == HT1621_OSCI_CLOCK)
        doubt_system();
    else
        system = lcd = State::off;
}

// They do not say whether a driven clock needs SYS EN, nor whether a SYS DIS that it made void acts
// once another clock is chosen.
void Settings::choose_clock(Code code)
{
    on_osci = code != rc_256k;
    if (clock().osci == HT1621_OSCI_CLOCK && system == State::off)
        system = State::unknown;
    if (code != ext_256k && sys_dis_ignored_) {
        doubt_system();
        sys_dis_ignored_ = false;
    }
}

// The figures show one switch, and the commands suggest an enable bit each. The source is known
// where the two readings agree, or where the text decides.
void Settings::choose_irq_source(Code code)
{
    bool independent = sheet->states(independent_timers);
    if (code == timer_en) {
        timer_may_be_on_ = true;
        watchdog_may_be_on_ &= independent || timer_needs_clear_;
        irq_source =
            watchdog_may_be_on_ || timer_needs_clear_ ? IrqSource::unknown : IrqSource::timer;
    } else if (code == wdt_en) {
        watchdog_may_be_on_ = true;
        timer_needs_clear_ = !independent;
        irq_source = independent && timer_may_be_on_ ? IrqSource::unknown : IrqSource::watchdog;
    } else if (code == timer_dis) {
        timer_may_be_on_ = false;
    } else {
        watchdog_may_be_on_ = false;
        timer_may_be_on_ &= !sheet->states(wdt_dis_stops_timer);
        if (irq_source == IrqSource::watchdog)
            irq_source = IrqSource::unknown;
    }
    if (!timer_may_be_on_ && !watchdog_may_be_on_)
        irq_source = IrqSource::none;
}

void Settings::apply(const Command &command)
{
    switch (command.kind) {
    case sys_dis:
        disable_system();
        break;
    case sys_en:
        system = State::on;
        sys_dis_ignored_ = false;
        break;
    case lcd_off:
    case lcd_on:
        lcd = command.kind == lcd_on ? State::on : State::off;
        break;
    case timer_dis:
    case wdt_dis:
    case timer_en:
    case wdt_en:
        choose_irq_source(command.kind);
        break;
    case tone_off:
    case tone_on:
        tone = command.kind == tone_on;
        break;
    case tone_4k:
    case tone_2k:
        tone_khz = command.kind == tone_4k ? 4 : 2;
        tone |= !sheet->command(tone_on);
        break;
    case xtal_32k:
    case rc_256k:
    case ext_256k:
        choose_clock(command.kind);
        break;
    case any_bias:
        drive = &*std::find_if(sheet->drives.begin(), sheet->drives.end(),
                               [&](const Drive &row) { return row.code == command.id; });
        break;
    case irq_dis:
    case irq_en:
        irq = command.kind == irq_en;
        break;
    case any_rate:
        rate = &rates[command.id - any_rate];
        break;
    case clr_timer:
        timer_needs_clear_ = false;
        break;
    case clr_wdt:
    case normal:
        break;
    }
}

bool Settings::changed_by(const Command &command) const
{
    auto values = [](const Settings &of) {
        return std::tie(of.on_osci, of.system, of.lcd, of.drive, of.tone, of.tone_khz, of.irq,
                        of.irq_source, of.rate, of.sys_dis_ignored_, of.timer_may_be_on_,
                        of.watchdog_may_be_on_);
    };
    Settings after = *this;
    after.apply(command);
    bool chooses_source = command.kind == timer_en || command.kind == wdt_en;
    return values(after) != values(*this) || (chooses_source && irq_source == IrqSource::unknown);
}

std::string Settings::text() const
{
    using std::to_string;
    static const char *const states[] = {"off", "on", "on or off"};
    static const char *const sources[] = {"no source", "the timer", "the watchdog", "any source"};
    std::string text = std::string("system ") + states[int(system)] + " with " + clock().name;
    text += std::string("; LCD ") + states[int(lcd)];
    if (drive)
        text +=
            " at 1/" + to_string(drive->bias) + " bias, " + to_string(drive->commons) + " commons";
    text += std::string("; tone ") + states[tone];
    if (tone_khz)
        text += " at " + to_string(tone_khz) + " kHz";
    return text + "; IRQ " + states[irq] + " with " + sources[int(irq_source)] + " at F" +
           to_string(rate->crystal_hz);
}

} // namespace conformance
