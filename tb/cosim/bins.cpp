#include "cosim/bins.h"

#include <cinttypes>
#include <vector>

using std::to_string;

namespace cosim
{

static const char *const group_names[] = {
    "commands by clock and IRQ source",
    "command codes",
    "half slots by bias and duty",
    "frames cut at each bit",
    "watchdog time-outs by F rate",
    "address wraps",
    "coincident edges",
    "source switches in mid-count",
    "frame IDs",
    "WR and RD pulses by phase",
    "bits taken while the chip drives",
    "packages, settings, power cycles",
};
static const char *const source_names[] = {"RC", "XTAL", "EXT"};
static const char *const phase_names[] = {"idle bus", "ID",   "command",      "address",
                                          "write",    "read", "ignored frame"};
static const std::pair<unsigned, std::string> bus_pins[] = {
    {HT1621_PIN_CS, "CS"}, {HT1621_PIN_WR, "WR"}, {HT1621_PIN_RD, "RD"}, {HT1621_PIN_DATA, "DATA"}};

static uint64_t key(unsigned part, Group group, unsigned a, unsigned b, unsigned c)
{
    return uint64_t{part} << 32 | static_cast<unsigned>(group) << 24 | a << 16 | b << 8 | c;
}

void Bins::declare(Group group, unsigned a, unsigned b, unsigned c, const std::string &name)
{
    bins_[key(part_->id, group, a, b, c)] = {group, part_->name + (": " + name), false};
}

void Bins::hit(unsigned part, Group group, unsigned a, unsigned b, unsigned c)
{
    auto found = bins_.find(key(part, group, a, b, c));
    if (found != bins_.end())
        found->second.reached = true;
}

static std::vector<unsigned> sources_of(const struct ht1621_part &part)
{
    if (!(part.traits & HT1621_HAS_RC))
        return {HT1621_SOURCE_XTAL};
    if (part.traits & HT1621_DISPLAY_ONLY)
        return {HT1621_SOURCE_RC, HT1621_SOURCE_XTAL};
    if (part.traits & HT1621_COMMANDS_OF_HT1622)
        return {HT1621_SOURCE_RC,
                part.traits & HT1621_HAS_CRYSTAL ? HT1621_SOURCE_XTAL : HT1621_SOURCE_EXT};
    return {HT1621_SOURCE_RC, HT1621_SOURCE_XTAL, HT1621_SOURCE_EXT};
}

// Whether any of the part's packages has it. No bin is declared for what needs a missing pin.
bool Bins::has_pin(unsigned pin) const
{
    return ht1621_part_package(part_, HT1621_PACKAGE_DEFAULT)->pins & pin;
}

void Bins::declare_commands()
{
    static const char *const irq_names[] = {"none", "timer", "watchdog"};
    unsigned last_irq = has_pin(HT1621_PIN_IRQ) ? HT1621_IRQ_WATCHDOG : HT1621_IRQ_NONE;
    for (unsigned code = 0; code <= UINT8_MAX; code++) {
        ht1621_command command = ht1621_command_decode(part_, static_cast<uint8_t>(code));
        std::string name = ht1621_command_name(command);
        declare(Group::code, code, 0, 0, "code " + to_string(code));
        for (unsigned source : sources_of(*part_)) {
            for (unsigned irq = 0; irq <= last_irq; irq++)
                declare(Group::command, command, source, irq,
                        name + " on " + source_names[source] + ", IRQ source " + irq_names[irq]);
        }
    }
    for (unsigned shift = 0; shift < 8 && has_pin(HT1621_PIN_IRQ); shift++)
        declare(Group::time_out, shift, 0, 0, "time-out at F" + to_string(128 >> shift));
    for (unsigned from : sources_of(*part_)) {
        for (unsigned to : sources_of(*part_)) {
            if (from != to && (from == HT1621_SOURCE_RC || has_pin(HT1621_PIN_OSCI)))
                declare(Group::source_switch, from, to,
                        (part_->traits & HT1621_COMMANDS_OF_HT1621) != 0,
                        source_names[from] + std::string(" to ") + source_names[to]);
        }
    }
}

// With a choice of duty, the half slot after BIAS lowers it may lie beyond the commons.
void Bins::declare_display()
{
    bool fixed = part_->traits & HT1621_COMMANDS_OF_HT1622;
    for (unsigned bias = part_->bias; bias <= (fixed ? part_->bias : 3U); bias++) {
        for (unsigned commons = fixed ? part_->commons : 2; commons <= part_->commons; commons++) {
            std::string mode = "1/" + to_string(bias) + " bias, " + to_string(commons) + " commons";
            for (unsigned half = 0; half < 2 * commons; half++)
                declare(Group::display, bias, commons, half,
                        mode + ", half slot " + to_string(half));
        }
    }
}

void Bins::declare_cuts()
{
    const struct {
        ht1621_phase phase;
        unsigned bits;
        std::vector<std::string> kinds;
    } fields[] = {
        {HT1621_PHASE_ID, 3, {"the ID"}},
        {HT1621_PHASE_COMMAND, 9, {"the first command", "a later command"}},
        {HT1621_PHASE_ADDRESS, part_->address_bits, {"a write's address", "a read's address"}},
        {HT1621_PHASE_WRITE, 4, {"the first nibble written", "a later nibble written"}},
        {HT1621_PHASE_READ, 4, {"the first nibble read", "a later nibble read"}},
        {HT1621_PHASE_IGNORE, 1, {"an ignored frame"}},
    };
    for (const auto &field : fields) {
        if (field.phase == HT1621_PHASE_READ && !has_pin(HT1621_PIN_RD))
            continue;
        for (unsigned kind = 0; kind < field.kinds.size(); kind++) {
            for (unsigned bit = 0; bit < field.bits; bit++)
                declare(Group::cut, field.phase, kind, bit,
                        "CS rises after " + to_string(bit) + " bits of " + field.kinds[kind]);
        }
    }
}

void Bins::declare_frames()
{
    for (unsigned id = 0; id < 8; id++)
        declare(Group::id, id, 0, 0, "ID " + to_string(id));
    for (unsigned phase = 0; phase <= HT1621_PHASE_IGNORE; phase++) {
        declare(Group::pulse, HT1621_PIN_WR, phase, 0, std::string("WR in ") + phase_names[phase]);
        if (has_pin(HT1621_PIN_RD))
            declare(Group::pulse, HT1621_PIN_RD, phase, 0,
                    std::string("RD in ") + phase_names[phase]);
    }
    for (unsigned first = 0; first < 2; first++) {
        for (unsigned second = 0; second < 2; second++) {
            if (has_pin(HT1621_PIN_RD))
                declare(Group::conflict, first, second, 0,
                        "host sends " + to_string(first) + " against " + to_string(second));
            if (first && !has_pin(HT1621_PIN_RD))
                continue;
            for (unsigned last : {part_->nibbles - 1U, (1U << part_->address_bits) - 1})
                declare(Group::wrap, first, second, last,
                        (first ? "read past " : "write past ") + to_string(last) +
                            (second ? ", high-address ignore" : ", high-address alias"));
        }
    }
}

void Bins::declare_coincidences()
{
    for (const auto &[pin, name] : bus_pins) {
        if (!has_pin(pin))
            continue;
        declare(Group::coincidence, with_clock, pin, false, name + " falls with the clock");
        declare(Group::coincidence, with_clock, pin, true, name + " rises with the clock");
        for (const auto &next : bus_pins) {
            if (has_pin(next.first))
                declare(Group::coincidence, with_pin, pin, next.first,
                        name + " then " + next.second + " at one instant");
        }
    }
    declare(Group::coincidence, nibble_with_tick, 0, 0, "a nibble is stored at a tick");
    declare(Group::coincidence, command_with_tick, 0, 0, "a command acts at a tick");
    if (has_pin(HT1621_PIN_IRQ))
        declare(Group::coincidence, command_with_count, 0, 0,
                "a command acts as the time base counts");
}

void Bins::declare_boards()
{
    for (unsigned id = HT1621_PACKAGE_SSOP48; part_->packages >> id; id++) {
        if (part_->packages >> id & 1)
            declare(Group::board, setting_package, id, 0,
                    ht1621_package(static_cast<ht1621_package_id>(id))->name);
    }
    declare(Group::board, setting_osci, HT1621_OSCI_NONE, 0, "nothing on OSCI");
    declare(Group::board, setting_osci, HT1621_OSCI_CRYSTAL, 0, "a crystal on OSCI");
    declare(Group::board, setting_osci, HT1621_OSCI_CLOCK, 0, "a clock on OSCI");
    declare(Group::board, setting_fill, HT1621_FILL_ZEROS, 0, "RAM starts as zeros");
    declare(Group::board, setting_fill, HT1621_FILL_ONES, 0, "RAM starts as ones");
    declare(Group::board, setting_fill, HT1621_FILL_RANDOM, 0, "RAM starts at random");
    declare(Group::board, setting_warm, false, 0, "a cold start");
    declare(Group::board, setting_warm, true, 0, "a warm start");
    declare(Group::board, setting_power_cycle, false, 0, "a power cycle between frames");
    declare(Group::board, setting_power_cycle, true, 0, "a power cycle in a frame");
}

void Bins::declare_part(const struct ht1621_part &part)
{
    if (parts_ >> part.id & 1)
        return;
    parts_ |= 1U << part.id;
    part_ = &part;
    declare_commands();
    declare_display();
    declare_cuts();
    declare_frames();
    declare_coincidences();
    declare_boards();
}

Tally Bins::tally() const
{
    Tally all;
    for (const auto &entry : bins_) {
        all.reached += entry.second.reached;
        all.total++;
    }
    return all;
}

void Bins::print(FILE *file) const
{
    constexpr unsigned most_named = 5;
    for (size_t group = 0; group < std::size(group_names); group++) {
        Tally count;
        std::string missed;
        for (const auto &entry : bins_) {
            const Bin &bin = entry.second;
            if (bin.group != static_cast<Group>(group))
                continue;
            count.total++;
            count.reached += bin.reached;
            if (!bin.reached && count.total - count.reached <= most_named)
                missed += "      not reached: " + bin.name + "\n";
        }
        fprintf(file, "  %-34s %5" PRIu64 " of %" PRIu64 "\n%s", group_names[group], count.reached,
                count.total, missed.c_str());
    }
}

} // namespace cosim
