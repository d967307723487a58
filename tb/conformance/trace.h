// The device's pins over a stretch of time, and what instruments would read from them.
#ifndef HT1621_CONFORMANCE_TRACE_H
#define HT1621_CONFORMANCE_TRACE_H

#include "cosim/testbench.h"

namespace conformance
{

using Signal = bool (*)(const cosim::Outputs &pins);

// As fractions of VLCD.
struct Voltage {
    double mean, rms;
};

struct Trace {
    std::vector<cosim::Sample> samples; // one at the start, then one at each change
    uint64_t end_ns;

    bool ever(Signal signal) const;
    bool always(Signal signal) const;

    // When it became true, in seconds from the start.
    std::vector<double> onsets(Signal signal) const;

    Voltage across(unsigned seg, unsigned com) const;
};

} // namespace conformance

#endif
