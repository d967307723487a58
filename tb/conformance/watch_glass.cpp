// The glass: no voltage while it is off, and while it is on the RAM's picture in every frame.
#include "conformance/watch.h"

#include <algorithm>
#include <cmath>

namespace conformance
{

class GlassWatch : public Watch
{
public:
    using Watch::Watch;

    // No datasheet says which commands restart the scan, so any change may.
    void follow(const Sent &sent) override
    {
        if (!sent.changes_a_setting() ||
            (blank(now_) && blank(sent.before) && now_.drive == sent.before.drive))
            return;
        Code kind = sent.command.kind;
        bool bears_on_glass = kind <= lcd_on || kind == any_bias || sent.command.chooses_clock();
        look_away(bears_on_glass ? sent.end_s + settling_frames * now_.longest_frame_s()
                                 : sent.settled_s());
        if (!now_.drive)
            return;
        frame_s_ = now_.sheet->com_period_s(now_.clock(), *now_.drive);
        frame_start_s_ = from_s_;
        beat_.restart(frame_s_, from_s_);
        columns_.assign(segments, {});
    }

    bool in_doubt() const override
    {
        return std::any_of(columns_.begin(), columns_.end(),
                           [](const Column &column) { return column.frames > 0; });
    }

private:
    // The segments of one SEG pin, over the frames since they last had no mean voltage.
    struct Column {
        unsigned frames = 0;
        double sums[HT1621_MAX_COMMONS] = {};
    };

    static bool blank(const Settings &settings)
    {
        return settings.system == State::off || settings.lcd == State::off;
    }

    void judge(const Trace &trace) override
    {
        if (blank(now_))
            forbid(trace,
                   negation(glass_rests(now_.drive ? now_.drive->commons : now_.sheet->commons)),
                   "the glass has a voltage", "although the LCD or the system is off");
        if (now_.system != State::on || now_.lcd != State::on || !now_.drive)
            return;
        double end_s = seconds(trace.end_ns);
        std::string wrong = beat_.hear("COM0", trace.onsets(com0_selected), end_s);
        if (!wrong.empty())
            known_.fail(wrong);
        while (frame_start_s_ + frame_s_ <= end_s) {
            judge_frame();
            frame_start_s_ += frame_s_;
        }
    }

    void judge_frame()
    {
        unsigned commons = now_.drive->commons;
        std::vector<Voltage> cells =
            known_.rig.between(frame_start_s_, frame_start_s_ + frame_s_).glass(commons);
        double settled_by_s = frame_start_s_ - settling_frames * now_.longest_frame_s();
        for (unsigned seg = 0; seg < segments; seg++) {
            Column &column = columns_[seg];
            if (known_.written_s[seg] > settled_by_s) {
                column = {};
                continue;
            }
            column.frames++;
            bool balanced = true;
            for (unsigned com = 0; com < commons; com++) {
                judge_rms(seg, com, cells[seg * commons + com].rms);
                double mean = (column.sums[com] += cells[seg * commons + com].mean) / column.frames;
                if (std::abs(mean) <= voltage_tolerance)
                    continue;
                balanced = false;
                if (column.frames == frames_without_dc)
                    fail(seg, com, mean, "of DC over the eight frames up to", "none");
            }
            if (balanced)
                column = {};
        }
    }

    // A segment whose bit is unknown may be on or off.
    void judge_rms(unsigned seg, unsigned com, double rms) const
    {
        unsigned address = now_.sheet->address_of(seg, com);
        const std::optional<uint8_t> &nibble = known_.ram[address];
        const Drive &drive = *now_.drive;
        bool lit = nibble ? *nibble >> com % 4 & 1 : rms > (drive.on_rms + drive.off_rms) / 2;
        double wanted = lit ? drive.on_rms : drive.off_rms;
        if (std::abs(rms - wanted) > voltage_tolerance)
            fail(seg, com, rms, "RMS in the frame up to",
                 fraction(wanted) + (nibble ? ": address " + std::to_string(address) + " holds " +
                                                  ht1621_hex_digit(*nibble)
                                            : ""));
    }

    static std::string fraction(double voltage)
    {
        char text[16];
        snprintf(text, sizeof text, "%.3f", voltage);
        return text;
    }

    void fail(unsigned seg, unsigned com, double voltage, const char *of_what,
              const std::string &wanted) const
    {
        known_.fail("SEG" + std::to_string(seg) + " to COM" + std::to_string(com) + " has " +
                    fraction(voltage) + " VLCD " + of_what + " " +
                    time_text(frame_start_s_ + frame_s_) + ", and should have " + wanted);
    }

    Beat beat_;
    double frame_s_ = 0, frame_start_s_ = 0;
    std::vector<Column> columns_;
};

std::unique_ptr<Watch> watch_glass(const Knowledge &known)
{
    return std::make_unique<GlassWatch>(known);
}

} // namespace conformance
