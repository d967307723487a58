// The scoreboard's watches. Each follows one group of pins from power-on to the end of a board,
// and looks away only while a command that bears on those pins may still be taking effect.
#ifndef HT1621_CONFORMANCE_WATCH_H
#define HT1621_CONFORMANCE_WATCH_H

#include "conformance/rig.h"
#include "conformance/settings.h"

namespace conformance
{

// What the scoreboard and its watches share.
struct Knowledge {
    Rig &rig;
    Settings settings;
    std::vector<std::optional<uint8_t>> ram; // unknown until written or read
    std::vector<double> written_s;           // when each SEG's bits last changed

    void fail(const std::string &text) const
    {
        rig.fail(text + "\n      settings: " + settings.text());
    }
};

// A command, which has been applied to the settings. It may act at any time during its frame.
struct Sent {
    const Command &command;
    const Settings &before;
    double start_s, end_s;

    // A design may restart its divider or its scan at such a command. If it did so at any other,
    // a main loop that repeats the command would stop them.
    bool changes_a_setting() const
    {
        return before.changed_by(command);
    }

    double settled_s() const
    {
        return end_s + settling_s;
    }
};

class Watch
{
public:
    explicit Watch(const Knowledge &known) : known_(known), now_(known.settings)
    {
    }
    virtual ~Watch() = default;

    // Judges the pins since the last call. It comes before each frame, and after each wait.
    void catch_up();

    virtual void follow(const Sent &sent) = 0;

    // True if a few more frames of the glass would decide something.
    virtual bool in_doubt() const
    {
        return false;
    }

protected:
    virtual void judge(const Trace &trace) = 0;

    void look_away(double until_s)
    {
        from_s_ = std::max(from_s_, until_s);
    }

    // Fails with "WHAT at TIME, WHY" if the signal is ever true.
    void forbid(const Trace &trace, const Signal &signal, const char *what, const char *why) const;

    const Knowledge &known_;
    const Settings &now_;
    double from_s_ = 0;
};

// A signal that must begin a pulse once a period, in any phase.
class Beat
{
public:
    void restart(double period_s, double from_s);

    // Pulses before this time cannot be seen, but the beat goes on.
    void hide(double until_s);

    // From that time it runs so many times as slowly.
    void stretch(double ratio, double from_s);

    // Until that time the beat may slip by so much.
    void allow(double slip_s, double until_s);

    // What is wrong with the pulses that begin at these times, or nothing.
    std::string hear(const char *name, const std::vector<double> &onsets, double end_s);

private:
    double period_s_ = 0, seen_from_s_ = 0, slip_s_ = 0, slips_until_s_ = 0;
    std::optional<double> last_s_;
};

// How long after a clear the timer pulls IRQ low, in periods. No datasheet says, but a design must
// keep to one figure, so the first clear tells it and it outlasts the board.
struct ClearDelay {
    double periods = 0, error = 1;
};

std::unique_ptr<Watch> watch_oscillator(const Knowledge &known);
std::unique_ptr<Watch> watch_tone(const Knowledge &known);
std::unique_ptr<Watch> watch_glass(const Knowledge &known);
std::unique_ptr<Watch> watch_irq(const Knowledge &known, ClearDelay &delay);

} // namespace conformance

#endif
