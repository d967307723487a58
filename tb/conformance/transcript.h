// What the host has sent, for the report of a failure.
#ifndef HT1621_CONFORMANCE_TRANSCRIPT_H
#define HT1621_CONFORMANCE_TRANSCRIPT_H

#include "conformance/sheet.h"

namespace conformance
{

// The clock pulses from one edge of CS to the next.
struct Frame {
    double start_s;
    bool selected;
    std::string bits; // 0 and 1 on WR, and L and H on RD
};

// The last few frames in words, a line each.
std::string transcript(const Sheet &sheet, const std::vector<Frame> &frames);

} // namespace conformance

#endif
