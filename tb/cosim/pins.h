// The output pins by name, for reports and waveforms.
#ifndef HT1621_COSIM_PINS_H
#define HT1621_COSIM_PINS_H

#include "cosim/device.h"

#include <string>

namespace cosim
{

struct Pin {
    std::string name;
    unsigned width;
    unsigned index;
    unsigned (*read)(const Outputs &outputs, unsigned index);

    static constexpr unsigned released = 'z' - '0';

    // A digit, or 'z'.
    char value(const Outputs &outputs) const
    {
        return static_cast<char>('0' + read(outputs, index));
    }
};

// Causes come before their effects: a wrong bias explains a wrong level.
inline std::vector<Pin> output_pins(unsigned segments, unsigned commons)
{
    using Out = const Outputs &;
    std::vector<Pin> pins = {
        {"source", 2, 0, [](Out out, unsigned) -> unsigned { return out.source; }},
        {"osc_en", 1, 0, [](Out out, unsigned) -> unsigned { return out.osc_en; }},
        {"bias", 3, 0, [](Out out, unsigned) -> unsigned { return out.bias; }},
        {"data", 1, 0, [](Out out, unsigned) { return out.data_oe ? out.data : Pin::released; }},
        {"irq_n", 1, 0, [](Out out, unsigned) -> unsigned { return out.irq_n; }},
        {"bz", 1, 0, [](Out out, unsigned) -> unsigned { return out.bz; }},
        {"bz_n", 1, 0, [](Out out, unsigned) -> unsigned { return out.bz_n; }},
    };
    auto com_level = [](Out out, unsigned com) { return level(out.com, com); };
    auto seg_level = [](Out out, unsigned seg) { return level(out.seg, seg); };
    for (unsigned com = 0; com < commons; com++)
        pins.push_back({"com" + std::to_string(com), level_bits, com, com_level});
    for (unsigned seg = 0; seg < segments; seg++)
        pins.push_back({"seg" + std::to_string(seg), level_bits, seg, seg_level});
    return pins;
}

} // namespace cosim

#endif
