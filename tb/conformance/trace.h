// The device's pins over a stretch of time, and what instruments would read from them.
#ifndef HT1621_CONFORMANCE_TRACE_H
#define HT1621_CONFORMANCE_TRACE_H

#include "conformance/sheet.h"
#include "cosim/testbench.h"

#include <functional>

namespace conformance
{

// Times are in seconds from power-on.
uint64_t nanoseconds(double seconds);
double seconds(uint64_t nanoseconds);
std::string time_text(double seconds);

using Signal = std::function<bool(const cosim::Outputs &pins)>;

Signal glass_rests(unsigned commons);
Signal negation(const Signal &signal);
bool com0_selected(const cosim::Outputs &pins);
bool bz_high(const cosim::Outputs &pins);
bool differential(const cosim::Outputs &pins);
bool irq_low(const cosim::Outputs &pins);
bool drives_data(const cosim::Outputs &pins);

// Where a datasheet gives no level for a tone that is off, the buzzer still must have no voltage.
Signal buzzer_rests(const Sheet &sheet);

// As fractions of VLCD.
struct Voltage {
    double mean, rms;
};

struct Trace {
    std::vector<cosim::Sample> samples; // one at the start, then one at each change
    uint64_t end_ns;

    std::optional<double> first(const Signal &signal) const;
    bool ever(const Signal &signal) const;
    bool always(const Signal &signal) const;
    bool moves(const Signal &signal) const;

    // When it became true.
    std::vector<double> onsets(const Signal &signal) const;

    // Across each segment: element seg * commons + com.
    std::vector<Voltage> glass(unsigned commons) const;
};

} // namespace conformance

#endif
