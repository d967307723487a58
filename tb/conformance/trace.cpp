#include "conformance/trace.h"

#include <algorithm>
#include <cmath>

namespace conformance
{

bool Trace::ever(Signal signal) const
{
    return std::any_of(samples.begin(), samples.end(),
                       [&](const cosim::Sample &sample) { return signal(sample.device); });
}

bool Trace::always(Signal signal) const
{
    return std::all_of(samples.begin(), samples.end(),
                       [&](const cosim::Sample &sample) { return signal(sample.device); });
}

std::vector<double> Trace::onsets(Signal signal) const
{
    std::vector<double> times;
    for (size_t i = 1; i < samples.size(); i++) {
        if (signal(samples[i].device) && !signal(samples[i - 1].device))
            times.push_back(double(samples[i].time_ns - samples[0].time_ns) / HT1621_S);
    }
    return times;
}

Voltage Trace::across(unsigned seg, unsigned com) const
{
    double sum = 0, sum_of_squares = 0;
    for (size_t i = 0; i < samples.size(); i++) {
        const cosim::Outputs &pins = samples[i].device;
        uint64_t until_ns = i + 1 < samples.size() ? samples[i + 1].time_ns : end_ns;
        double share = double(until_ns - samples[i].time_ns) / double(end_ns - samples[0].time_ns);
        double steps = double(cosim::level(pins.seg, seg)) - cosim::level(pins.com, com);
        double voltage = steps / std::max<unsigned>(pins.bias, 1);
        sum += share * voltage;
        sum_of_squares += share * voltage * voltage;
    }
    return {sum, std::sqrt(sum_of_squares)};
}

} // namespace conformance
