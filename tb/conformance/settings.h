// What the commands so far have set, as far as the datasheets say. A command changes only what its
// description names. Where they can be read in two ways, the setting becomes unknown, and nothing
// that depends on it is judged until a later command decides it.
#ifndef HT1621_CONFORMANCE_SETTINGS_H
#define HT1621_CONFORMANCE_SETTINGS_H

#include "conformance/sheet.h"

namespace conformance
{

enum class State {
    off,
    on,
    unknown
};

enum class IrqSource {
    none,
    timer,
    watchdog,
    unknown
};

struct Settings {
    // At power-on. With nothing on OSCI, osci is the RC oscillator again.
    Settings(const Sheet &part_sheet, const Clock &board_rc, const Clock &board_osci);

    void apply(const Command &command);

    // False only if no design has a setting that this command would change. A clear changes none.
    bool changed_by(const Command &command) const;

    std::string text() const;

    const Clock &clock() const
    {
        return on_osci ? osci : rc;
    }

    // Of the time base.
    double period_s() const
    {
        return rate->period_s(clock());
    }

    // On whichever clock is slower.
    double longest_frame_s() const;

    const Sheet *sheet;
    Clock rc, osci;
    bool on_osci = false;
    State system = State::off, lcd = State::off;
    const Drive *drive; // nullptr while unknown
    bool tone = false;
    unsigned tone_khz = 0; // 0 while unknown
    bool irq = false;
    IrqSource irq_source;
    const Rate *rate = &f128;

private:
    void disable_system();
    void choose_clock(Code code);
    void choose_irq_source(Code code);
    void doubt_system();

    bool sys_dis_ignored_ = false; // the last of SYS DIS and SYS EN was a SYS DIS on EXT
    bool timer_may_be_on_, watchdog_may_be_on_;
    bool timer_needs_clear_ = false;
};

} // namespace conformance

#endif
