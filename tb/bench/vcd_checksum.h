#ifndef HT1621_BENCH_VCD_CHECKSUM_H
#define HT1621_BENCH_VCD_CHECKSUM_H

#include <cstdint>
#include <string>

namespace bench
{

// Of the chip's pins over time, in a VCD with one change a line: ours at 3 V, or Verilator's.
uint64_t vcd_checksum(const std::string &path);

} // namespace bench

#endif
