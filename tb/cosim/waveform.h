// The waveform of a mismatch: the shared wires, and each side's pins in a scope of its own.
#ifndef HT1621_COSIM_WAVEFORM_H
#define HT1621_COSIM_WAVEFORM_H

#include "cosim/testbench.h"

#include <ht1621/error.h>

namespace cosim
{

bool write_waveform(const std::string &path, const struct ht1621_part &part,
                    const std::vector<Sample> &samples, ht1621_error *error,
                    bool with_model = true);

} // namespace cosim

#endif
