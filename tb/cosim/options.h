// The options that ht1621cosim has beyond those of "ht1621sim run".
#ifndef HT1621_COSIM_OPTIONS_H
#define HT1621_COSIM_OPTIONS_H

#include "cosim/device.h"

#include <ht1621/error.h>

#include <string>

namespace cosim
{

struct Options {
    std::string program;
    std::vector<char *> rest; // what is left for "run"

    const DeviceKind *device = nullptr; // nullptr: the smallest that the part fits
    unsigned variant = 0;
    std::string mismatch_vcd = "ht1621cosim-mismatch.vcd";

    bool random = false;
    uint64_t first_seed = 1, last_seed = 1;
    uint64_t cycles = 1000000; // for each seed, over all its parts
    const struct ht1621_part *part = nullptr;
    bool directed = false, json = false, coverage = false;

    // nullptr if there is none.
    const DeviceKind *device_for(const struct ht1621_part &wanted) const;

    // As --device takes it.
    std::string device_name(const DeviceKind &kind) const;

    // " --device NAME" if one was chosen.
    std::string device_option() const;
};

extern const char program_name[], usage[];

bool parse_options(int argc, char **argv, Options &options, ht1621_error *error);

// Always false.
bool fail_no_device(const char *place, const struct ht1621_part &part, ht1621_error *error);

// So that a shell takes it as one word.
std::string shell_word(const std::string &text);

} // namespace cosim

#endif
