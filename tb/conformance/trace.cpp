#include "conformance/trace.h"

#include "cosim/support.h"

#include <algorithm>
#include <cmath>

namespace conformance
{

uint64_t nanoseconds(double seconds)
{
    return static_cast<uint64_t>(std::llround(seconds * HT1621_S));
}

double seconds(uint64_t nanoseconds)
{
    return double(nanoseconds) / HT1621_S;
}

std::string time_text(double seconds)
{
    return HT1621_TIME_TEXT(nanoseconds(seconds));
}

Signal glass_rests(unsigned commons)
{
    return [commons](const cosim::Outputs &pins) {
        for (unsigned pin = 0; pin < segments; pin++) {
            if (cosim::level(pins.seg, pin) != cosim::level(pins.com, 0) ||
                (pin < commons && cosim::level(pins.com, pin) != cosim::level(pins.com, 0)))
                return false;
        }
        return true;
    };
}

Signal negation(const Signal &signal)
{
    return [signal](const cosim::Outputs &pins) { return !signal(pins); };
}

// Only a selected common goes to either end of the ladder.
bool com0_selected(const cosim::Outputs &pins)
{
    unsigned level = cosim::level(pins.com, 0);
    return level == 0 || level == pins.bias;
}

bool bz_high(const cosim::Outputs &pins)
{
    return pins.bz;
}

bool differential(const cosim::Outputs &pins)
{
    return pins.bz != pins.bz_n;
}

bool irq_low(const cosim::Outputs &pins)
{
    return !pins.irq_n;
}

bool drives_data(const cosim::Outputs &pins)
{
    return pins.data_oe;
}

Signal buzzer_rests(const Sheet &sheet)
{
    return [low = sheet.states(tone_rests_low)](const cosim::Outputs &pins) {
        return pins.bz == pins.bz_n && !(low && pins.bz);
    };
}

std::optional<double> Trace::first(const Signal &signal) const
{
    for (const cosim::Sample &sample : samples) {
        if (signal(sample.device))
            return seconds(sample.time_ns);
    }
    return std::nullopt;
}

bool Trace::ever(const Signal &signal) const
{
    return first(signal).has_value();
}

bool Trace::always(const Signal &signal) const
{
    return !ever(negation(signal));
}

bool Trace::moves(const Signal &signal) const
{
    return ever(signal) && !always(signal);
}

std::vector<double> Trace::onsets(const Signal &signal) const
{
    std::vector<double> times;
    bool was = true;
    for (const cosim::Sample &sample : samples) {
        bool is = signal(sample.device);
        if (is && !was)
            times.push_back(seconds(sample.time_ns));
        was = is;
    }
    return times;
}

static bool same_glass(const cosim::Outputs &a, const cosim::Outputs &b)
{
    return a.bias == b.bias && std::memcmp(a.com, b.com, sizeof a.com) == 0 &&
           std::memcmp(a.seg, b.seg, sizeof a.seg) == 0;
}

std::vector<Voltage> Trace::glass(unsigned commons) const
{
    std::vector<Voltage> cells(size_t{segments} * commons);
    for (size_t i = 0, next = 0; i < samples.size(); i = next) {
        const cosim::Outputs &pins = samples[i].device;
        while (next < samples.size() && same_glass(pins, samples[next].device))
            next++;
        uint64_t until_ns = next < samples.size() ? samples[next].time_ns : end_ns;
        double share = double(until_ns - samples[i].time_ns) / double(end_ns - samples[0].time_ns);
        double step = 1.0 / std::max<unsigned>(pins.bias, 1), com_levels[HT1621_MAX_COMMONS];
        for (unsigned com = 0; com < commons; com++)
            com_levels[com] = cosim::level(pins.com, com);
        for (unsigned seg = 0; seg < segments; seg++) {
            double seg_level = cosim::level(pins.seg, seg);
            for (unsigned com = 0; com < commons; com++) {
                double voltage = (seg_level - com_levels[com]) * step;
                cells[seg * commons + com].mean += share * voltage;
                cells[seg * commons + com].rms += share * voltage * voltage;
            }
        }
    }
    for (Voltage &cell : cells)
        cell.rms = std::sqrt(cell.rms);
    return cells;
}

} // namespace conformance
