// The coverage plan: every bin that a part must reach, and how often each has been reached.
#ifndef HT1621_COSIM_BINS_H
#define HT1621_COSIM_BINS_H

#include <ht1621/chip.h>

#include <cstdio>
#include <map>
#include <string>

namespace cosim
{

// A bin is a part, a group and up to three numbers.
enum class Group {
    command,       // command, clock source, IRQ source
    code,          // the eight bits
    display,       // bias, commons, half slot in the frame
    cut,           // phase; a later field, or a read's address; bits of it so far
    time_out,      // rate shift
    wrap,          // reading, high-address, the address left
    coincidence,   // enum Coincidence, and what it says
    source_switch, // from, to, prescaler not 0
    id,            // the three bits
    pulse,         // WR or RD, phase
    conflict,      // the host's level, the chip's
    board,         // enum Setting, its value
};

enum Coincidence {
    with_clock, // pin, level
    with_pin,   // first pin, second pin
    nibble_with_tick,
    command_with_tick,
    command_with_count,
};

enum Setting {
    setting_package,
    setting_osci,
    setting_fill,
    setting_warm,
    setting_power_cycle,
};

struct Tally {
    uint64_t reached = 0, total = 0;
};

class Bins
{
public:
    // Puts a part's bins in the plan, unless they are there.
    void declare_part(const struct ht1621_part &part);

    // One that is not in the plan is ignored.
    void hit(unsigned part, Group group, unsigned a, unsigned b, unsigned c);

    Tally tally() const;

    // A line for each group, and the first few of the bins not reached.
    void print(FILE *file) const;

private:
    struct Bin {
        Group group;
        std::string name;
        bool reached;
    };

    void declare(Group group, unsigned a, unsigned b, unsigned c, const std::string &name);
    bool has_pin(unsigned pin) const;
    void declare_commands();
    void declare_display();
    void declare_frames();
    void declare_cuts();
    void declare_coincidences();
    void declare_boards();

    std::map<uint64_t, Bin> bins_;
    const struct ht1621_part *part_ = nullptr; // being declared
    uint32_t parts_ = 0;
};

} // namespace cosim

#endif
