// IRQ. The counters cannot be seen, so this keeps the earliest and the latest time at which any
// design that follows the datasheets could act.
#include "conformance/watch.h"

#include <algorithm>
#include <cmath>

namespace conformance
{

constexpr double never = INFINITY;

// In periods of the time base. The divider before it has any phase, and a clear or a change of
// any setting may restart it.
constexpr double one_count = 1.0 / 256;

class IrqWatch : public Watch
{
public:
    IrqWatch(const Knowledge &known, ClearDelay &delay) : Watch(known), delay_(delay)
    {
    }

    void follow(const Sent &sent) override
    {
        Code kind = sent.command.kind;
        const Sheet &sheet = *now_.sheet;
        bool changes = sent.changes_a_setting();

        // Power-down may clear the counts, and so may each further SYS DIS.
        bool powers_down = kind == sys_dis && now_.system != State::on;
        if (!changes && !powers_down && !sheet.may_clear_a_count(sent.command))
            return;
        Effect effect;
        effect.retimed = now_.system != sent.before.system || now_.rate != sent.before.rate;
        effect.restarted = effect.retimed || now_.irq_source != sent.before.irq_source;
        effect.clears_base =
            kind == clr_timer || (kind == clr_wdt && !sheet.states(independent_timers));
        effect.may_clear_base = sheet.may_clear_time_base(sent.command);
        effect.stretch = now_.period_s() / sent.before.period_s();
        effect.slip_s = changes || effect.may_clear_base ? one_count * now_.period_s() : 0;
        if (kind == sys_en || sent.command.chooses_clock())
            effect.slip_s += (sent.settled_s() - sent.start_s) * std::max(1.0, effect.stretch);

        // A divider may finish its count at the old rate, even the slowest.
        if (effect.retimed || (effect.stretch != 1 && steady_s_ > sent.start_s))
            steady_s_ = sent.settled_s() + one_count * f1.period_s(now_.clock());
        if (now_.system != State::on && sent.before.system == State::on)
            stopped_s_ = sent.end_s + settling_frames * now_.longest_frame_s();
        if (now_.irq != sent.before.irq || (now_.irq && !undisturbed(sent, effect)))
            look_away(sent.settled_s());
        follow_timer(sent, effect);
        follow_watchdog(sent, effect);
    }

private:
    struct Effect {
        bool retimed;   // the rate has changed, or the clock has started or stopped
        bool restarted; // that, or the source of IRQ
        bool clears_base, may_clear_base;
        double stretch; // of the period; a change of clock leaves the counts as they are
        double slip_s;
    };

    bool runs(IrqSource source) const
    {
        return now_.system == State::on && now_.irq_source == source;
    }

    // True if no design may make an edge on IRQ because of this command.
    bool undisturbed(const Sent &sent, const Effect &effect) const
    {
        if (effect.restarted || effect.stretch != 1)
            return false;
        if (runs(IrqSource::watchdog))
            return sent.command.kind != clr_wdt || quiet_until_s() > sent.settled_s();
        return runs(IrqSource::timer) && !effect.may_clear_base;
    }

    void follow_timer(const Sent &sent, const Effect &effect)
    {
        double acted_s = std::max(sent.settled_s(), steady_s_);
        if (effect.restarted || effect.may_clear_base) {
            beat_.restart(now_.period_s(), acted_s);
            clear_.reset();
        } else if (effect.stretch != 1) {
            beat_.stretch(effect.stretch, sent.start_s);
            clear_.reset();
        }
        if (effect.clears_base && runs(IrqSource::timer))
            clear_ = {(sent.start_s + acted_s) / 2, (acted_s - sent.start_s) / 2};
        if (clear_)
            clear_->error_s += effect.slip_s;
        beat_.allow(effect.slip_s, sent.settled_s());
        beat_.hide(std::max(from_s_, steady_s_));
    }

    double quiet_until_s() const
    {
        return cleared_s_ + periods_to_go_ * shortest_period_s_;
    }

    // In power-down the watchdog "loses its functions", so a clear then may be lost. Clearing only
    // the time base costs it up to a period, or in a ripple counter gains it one.
    void follow_watchdog(const Sent &sent, const Effect &effect)
    {
        bool cleared = sent.command.kind == clr_wdt;
        if (cleared && now_.system == State::on) {
            cleared_s_ = sent.start_s;
            clear_settled_s_ = sent.settled_s();
            shortest_period_s_ = now_.period_s();
            periods_to_go_ = (effect.clears_base ? 4 : 3) - one_count;
        } else if (now_.system != State::on && sent.start_s < clear_settled_s_) {
            cleared_s_ = -never;
        } else if (effect.may_clear_base) {
            periods_to_go_--;
        }
        periods_to_go_ -= one_count;
        shortest_period_s_ = std::min(shortest_period_s_, now_.period_s());

        bool timed_out = low_from_s_ <= sent.start_s;
        if (!runs(IrqSource::watchdog))
            low_from_s_ = never;
        else if (cleared || (effect.restarted && !timed_out))
            low_from_s_ = std::max(sent.settled_s(), steady_s_) + (4 + one_count) * now_.period_s();
        else if (!timed_out && effect.may_clear_base)
            low_from_s_ += now_.period_s() + sent.settled_s() - sent.start_s;
        else if (!timed_out)
            low_from_s_ =
                sent.start_s + (low_from_s_ - sent.start_s) * effect.stretch + effect.slip_s;
    }

    void judge(const Trace &trace) override
    {
        double end_s = seconds(trace.end_ns);
        if (!now_.irq) {
            forbid(trace, irq_low, "IRQ is low", "although it is disabled");
            return;
        }
        if (now_.irq_source == IrqSource::watchdog)
            judge_watchdog(trace);
        if (runs(IrqSource::timer))
            judge_timer(trace);

        // The datasheets do not give the level at which IRQ then rests.
        if (now_.irq_source == IrqSource::none && trace.moves(irq_low))
            known_.fail("IRQ moves after " + time_text(from_s_) + ", although it has no source");
        double still_s = std::max(from_s_, stopped_s_);
        if (now_.system == State::off && still_s < end_s &&
            known_.rig.since(still_s).moves(irq_low))
            known_.fail("IRQ moves after " + time_text(still_s) +
                        ", although the system is disabled");
    }

    void judge_watchdog(const Trace &trace)
    {
        double end_s = seconds(trace.end_ns), fall_s = trace.first(irq_low).value_or(never);
        if (fall_s < quiet_until_s())
            known_.fail("IRQ is low at " + time_text(fall_s) + ", but CLR WDT at " +
                        time_text(cleared_s_) + " should keep it high until " +
                        time_text(quiet_until_s()));
        if (!runs(IrqSource::watchdog))
            return;
        low_from_s_ = std::min(low_from_s_, fall_s);
        if (low_from_s_ > end_s)
            return;
        if (auto high_s = known_.rig.since(std::max(from_s_, low_from_s_)).first(negation(irq_low)))
            known_.fail("IRQ is high at " + time_text(*high_s) + ", but a time-out was due by " +
                        time_text(low_from_s_) + " and should hold it low until CLR WDT");
    }

    void judge_timer(const Trace &trace)
    {
        std::vector<double> falls = trace.onsets(irq_low);
        falls.erase(falls.begin(), std::lower_bound(falls.begin(), falls.end(), steady_s_));
        std::string wrong = beat_.hear("IRQ", falls, seconds(trace.end_ns));
        if (!wrong.empty())
            known_.fail(wrong);
        if (!clear_ || falls.empty())
            return;

        double period_s = now_.period_s(), periods = (falls[0] - clear_->time_s) / period_s;
        ClearDelay seen = {periods - std::floor(periods), clear_->error_s / period_s + one_count};
        if (std::abs(std::remainder(seen.periods - delay_.periods, 1)) > seen.error + delay_.error)
            known_.fail("IRQ falls at " + time_text(falls[0]) + ", " +
                        time_text(seen.periods * period_s) + " into a period that began with the " +
                        "clear near " + time_text(clear_->time_s) +
                        "; going by an earlier clear, " + "that should be " +
                        time_text(delay_.periods * period_s));
        if (seen.error < delay_.error)
            delay_ = seen;
        clear_.reset();
    }

    double steady_s_ = 0;  // from when the counters surely have their present clock
    double stopped_s_ = 0; // or surely have none

    // The timer, and a clear of it that no fall of IRQ has followed yet.
    struct Clear {
        double time_s, error_s;
    };
    Beat beat_;
    std::optional<Clear> clear_;
    ClearDelay &delay_;

    // The watchdog. No datasheet gives its count at power-on.
    double cleared_s_ = -never, clear_settled_s_ = 0, shortest_period_s_ = 0, periods_to_go_ = 0;
    double low_from_s_ = never;
};

std::unique_ptr<Watch> watch_irq(const Knowledge &known, ClearDelay &delay)
{
    return std::make_unique<IrqWatch>(known, delay);
}

} // namespace conformance
