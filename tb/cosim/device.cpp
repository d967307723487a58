#include "cosim/device.h"

#include <algorithm>
#include <type_traits>

namespace cosim
{

static_assert(std::has_unique_object_representations_v<Outputs>);

// A pin's bits may lie across two words.
unsigned level(const uint32_t *pins, unsigned pin)
{
    unsigned word = pin * level_bits / 32, shift = pin * level_bits % 32;
    uint32_t bits = pins[word] >> shift;
    if (shift + level_bits > 32)
        bits |= pins[word + 1] << (32 - shift);
    return bits & ((1U << level_bits) - 1);
}

void set_level(uint32_t *pins, unsigned pin, unsigned value)
{
    unsigned word = pin * level_bits / 32, shift = pin * level_bits % 32;
    uint32_t change = level(pins, pin) ^ value;
    pins[word] ^= change << shift;
    if (shift + level_bits > 32)
        pins[word + 1] ^= change >> (32 - shift);
}

static std::vector<DeviceKind> &registry()
{
    static std::vector<DeviceKind> kinds;
    return kinds;
}

Registration::Registration(const DeviceKind &kind)
{
    auto larger = std::find_if(registry().begin(), registry().end(), [&](const DeviceKind &other) {
        return other.segments * other.commons > kind.segments * kind.commons;
    });
    registry().insert(larger, kind);
}

const std::vector<DeviceKind> &device_kinds()
{
    return registry();
}

} // namespace cosim
