// What all watches share, and the two simple ones.
#include "conformance/watch.h"

#include <cmath>

namespace conformance
{

// Every period is a whole number of clocks, and this shows one count too few in 256.
constexpr double period_tolerance = 0.001;

void Watch::catch_up()
{
    if (from_s_ >= known_.rig.now_s())
        return;
    judge(known_.rig.since(from_s_));
    from_s_ = known_.rig.now_s();
}

void Watch::forbid(const Trace &trace, const Signal &signal, const char *what,
                   const char *why) const
{
    if (auto time_s = trace.first(signal))
        known_.fail(std::string(what) + " at " + time_text(*time_s) + ", " + why);
}

void Beat::restart(double period_s, double from_s)
{
    *this = Beat();
    period_s_ = period_s;
    seen_from_s_ = from_s;
}

void Beat::hide(double until_s)
{
    seen_from_s_ = std::max(seen_from_s_, until_s);
}

void Beat::stretch(double ratio, double from_s)
{
    period_s_ *= ratio;
    slip_s_ *= ratio;
    if (last_s_)
        last_s_ = from_s + (*last_s_ - from_s) * ratio;
}

void Beat::allow(double slip_s, double until_s)
{
    slip_s_ += slip_s;
    slips_until_s_ = std::max(slips_until_s_, until_s);
}

std::string Beat::hear(const char *name, const std::vector<double> &onsets, double end_s)
{
    for (size_t i = 0; i <= onsets.size(); i++) {
        double time_s = i < onsets.size() ? onsets[i] : end_s;
        if (time_s - seen_from_s_ > period_s_ * (1 + period_tolerance) + slip_s_)
            return std::string(name) + " begins no pulse in the " +
                   time_text(time_s - seen_from_s_) + " after " + time_text(seen_from_s_) +
                   ", and should have a period of " + time_text(period_s_);
        if (i == onsets.size())
            break;
        double gap_s = time_s - last_s_.value_or(time_s - period_s_);
        double wanted_s = std::max(1.0, std::round(gap_s / period_s_)) * period_s_;
        if (std::abs(gap_s - wanted_s) > wanted_s * period_tolerance + slip_s_)
            return std::string(name) + " begins a pulse at " + time_text(time_s) + ", " +
                   time_text(gap_s) + " after the last, and should have a period of " +
                   time_text(period_s_);
        last_s_ = seen_from_s_ = time_s;
        if (time_s > slips_until_s_)
            slip_s_ = 0;
    }
    return "";
}

class OscillatorWatch : public Watch
{
public:
    using Watch::Watch;

    // A design may finish its frames before it stops the clock.
    void follow(const Sent &sent) override
    {
        if (now_.system == sent.before.system && now_.on_osci == sent.before.on_osci)
            return;
        if (now_.system == State::on) {
            from_s_ = sent.settled_s();
        } else {
            look_away(sent.end_s + settling_frames * now_.longest_frame_s());
        }
    }

private:
    void judge(const Trace &trace) override
    {
        auto enabled = [](const cosim::Outputs &pins) { return pins.osc_en != 0; };
        auto on_osci = [](const cosim::Outputs &pins) { return pins.source != HT1621_SOURCE_RC; };
        if (now_.system == State::off)
            forbid(trace, enabled, "the oscillator runs", "although the system is disabled");
        if (now_.system != State::on)
            return;
        if (now_.on_osci)
            forbid(trace, negation(on_osci), "the source is RC", "and should be OSCI");
        else
            forbid(trace, on_osci, "the source is OSCI", "and should be RC");
        if (now_.clock().osci != HT1621_OSCI_CLOCK)
            forbid(trace, negation(enabled), "the oscillator is stopped",
                   "although the system is enabled");
    }
};

class ToneWatch : public Watch
{
public:
    using Watch::Watch;

    // No datasheet says which commands restart the divider, so any change may break the beat.
    void follow(const Sent &sent) override
    {
        if (!sent.changes_a_setting())
            return;
        if (!resting(now_) || !resting(sent.before))
            look_away(sent.settled_s());
        if (now_.system == State::off && !resting(now_))
            look_away(sent.end_s + settling_frames * now_.longest_frame_s());
        if (now_.tone_khz)
            beat_.restart(now_.clock().tone_period_s(now_.tone_khz), from_s_);
    }

private:
    static bool resting(const Settings &settings)
    {
        return !settings.tone ||
               (settings.system == State::off && settings.sheet->states(tone_rests_low));
    }

    void judge(const Trace &trace) override
    {
        if (resting(now_)) {
            forbid(trace, negation(buzzer_rests(*now_.sheet)), "BZ or /BZ is high",
                   "although the tone or the system is off");
        } else if (now_.system == State::off && trace.moves(bz_high)) {
            known_.fail("BZ moves after " + time_text(from_s_) +
                        ", although the system is disabled");
        } else if (now_.system == State::on) {
            forbid(trace, negation(differential), "BZ and /BZ are alike",
                   "and should be opposite while the tone is on");
            std::string wrong =
                now_.tone_khz ? beat_.hear("BZ", trace.onsets(bz_high), seconds(trace.end_ns)) : "";
            if (!wrong.empty())
                known_.fail(wrong);
        }
    }

    Beat beat_;
};

std::unique_ptr<Watch> watch_oscillator(const Knowledge &known)
{
    return std::make_unique<OscillatorWatch>(known);
}

std::unique_ptr<Watch> watch_tone(const Knowledge &known)
{
    return std::make_unique<ToneWatch>(known);
}

} // namespace conformance
