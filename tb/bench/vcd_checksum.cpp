// It shares nothing with the capture reader, so that it is a check on the writer alone.
#include "bench/vcd_checksum.h"

#include "bench/measure.h"

#include <array>
#include <fstream>
#include <map>

namespace bench
{

constexpr unsigned first_com = 8, first_seg = first_com + 4, pin_count = first_seg + 32;

// Where a signal's value goes: its pin, or the first pin of a vector of levels. -1 if nowhere.
static int pin_named(const std::string &name)
{
    static const char *const wires[first_com][2] = {
        {"cs_n", "cs_ni"},        {"wr_n", "wr_ni"},   {"rd_n", "rd_ni"}, {"data", "data_i"},
        {"data_oe", "data_oe_o"}, {"irq_n", "irq_no"}, {"bz", "bz_o"},    {"bz_n", "bz_no"}};
    for (unsigned pin = 0; pin < first_com; pin++) {
        if (name == wires[pin][0] || name == wires[pin][1])
            return int(pin);
    }
    for (auto [prefix, first] : {std::pair("com", first_com), std::pair("seg", first_seg)}) {
        if (name == std::string(prefix) + "_o")
            return int(first);
        if (name.rfind(prefix, 0) == 0 && isdigit(name[3]))
            return int(first) + std::stoi(name.substr(3));
    }
    return -1;
}

static std::map<std::string, int> read_declarations(std::istream &file)
{
    std::map<std::string, int> pins;
    std::string word, type, width, id, name;
    while (file >> word && word != "$enddefinitions") {
        if (word == "$var" && file >> type >> width >> id >> name && pin_named(name) >= 0)
            pins[id] = pin_named(name);
    }
    return pins;
}

using Levels = std::array<uint8_t, pin_count>;

static void set_levels(Levels &levels, size_t pin, const std::string &value)
{
    if (value[0] == 'b') {
        for (size_t end = value.size(); end > 3; end -= 3)
            levels.at(pin++) = uint8_t(std::stoi(value.substr(end - 3, 3), nullptr, 2));
    } else {
        levels.at(pin) = uint8_t(std::stoi(value.substr(value[0] == 'r')));
    }
}

uint64_t vcd_checksum(const std::string &path)
{
    std::ifstream file(path);
    std::map<std::string, int> pins = read_declarations(file);
    if (pins.empty())
        throw std::runtime_error(path + " declares no pins");

    Checksum sum;
    Levels levels = {}, summed = {};
    uint64_t time_ns = 0;
    auto end_instant = [&] {
        for (size_t pin = 0; pin < pin_count; pin++) {
            if (levels[pin] != summed[pin])
                sum.add(time_ns << 12 | pin << 4 | levels[pin]);
        }
        summed = levels;
    };
    for (std::string line; std::getline(file, line);) {
        if (line.empty() || line[0] == '$' || line[0] == ' ')
            continue;
        if (line[0] == '#') {
            end_instant();
            time_ns = std::stoull(line.substr(1));
            continue;
        }
        size_t space = line.find(' ');
        bool scalar = space == std::string::npos;
        auto pin = pins.find(line.substr(scalar ? 1 : space + 1));
        if (pin != pins.end())
            set_levels(levels, size_t(pin->second), line.substr(0, scalar ? 1 : space));
    }
    end_instant();
    return sum.value;
}

} // namespace bench
