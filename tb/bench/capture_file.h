#ifndef HT1621_BENCH_CAPTURE_FILE_H
#define HT1621_BENCH_CAPTURE_FILE_H

#include <cstdint>
#include <string>

namespace bench
{

// Writes frames back to back as a logic analyser would record them, in a VCD of at least this
// size. Returns how many.
uint64_t write_capture(const std::string &path, uint32_t seed, uint64_t bytes);

} // namespace bench

#endif
