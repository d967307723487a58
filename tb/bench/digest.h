// All the outputs as one number, for the checksums.
#ifndef HT1621_BENCH_DIGEST_H
#define HT1621_BENCH_DIGEST_H

#include <ht1621/state.h>

#include <cstring>

namespace bench
{

inline uint64_t digest(const ht1621_outputs &outputs)
{
    uint64_t words[2];
    static_assert(sizeof words == sizeof outputs);
    std::memcpy(words, &outputs, sizeof words);
    return words[0] * UINT64_C(0xbf58476d1ce4e5b9) ^ words[1];
}

// The RTL's outputs as it packs them, which is the cheapest form to read and compare.
struct RtlOutputs {
    uint32_t seg[3], com;
    uint8_t irq_n, bz, bz_n;

    bool operator!=(const RtlOutputs &other) const
    {
        return (seg[0] ^ other.seg[0]) | (seg[1] ^ other.seg[1]) | (seg[2] ^ other.seg[2]) |
               (com ^ other.com) | (irq_n ^ other.irq_n) | (bz ^ other.bz) | (bz_n ^ other.bz_n);
    }
};

// At 1/3 bias, a lit SEG or a selected COM is at level 0 or 3, and any other at 1 or 2. Pins of one
// kind that differ give a level that the model never has.
struct TwoLevels {
    uint32_t at_rail = 0;
    uint8_t levels[2] = {unseen, unseen}; // off a rail, and at one

    static constexpr uint8_t unseen = 0xff, mixed = 0xfe;

    void add(unsigned pin, unsigned level)
    {
        bool rail = level == 0 || level == 3;
        at_rail |= uint32_t(rail) << pin;
        levels[rail] = levels[rail] == unseen || levels[rail] == level ? uint8_t(level) : mixed;
    }
};

// For a display that is on, with DATA released. It is needed once in hundreds of evaluations.
inline uint64_t digest(const RtlOutputs &rtl)
{
    uint64_t low = uint64_t(rtl.seg[1]) << 32 | rtl.seg[0];
    uint64_t high = (uint64_t(rtl.seg[2]) << 32 | rtl.seg[1]) >> 16;
    TwoLevels segs, coms;
    for (unsigned pin = 0; pin < 16; pin++) {
        segs.add(pin, low >> 3 * pin & 7);
        segs.add(pin + 16, high >> 3 * pin & 7);
    }
    for (unsigned pin = 0; pin < 4; pin++)
        coms.add(pin, rtl.com >> 3 * pin & 7);
    unsigned pins = HT1621_PIN_DATA | rtl.irq_n * HT1621_PIN_IRQ | rtl.bz * HT1621_PIN_BZ |
                    rtl.bz_n * HT1621_PIN_BZ_N;
    return digest(ht1621_outputs{segs.at_rail, uint16_t(coms.at_rail), uint16_t(pins),
                                 segs.levels[1], segs.levels[0], coms.levels[1], coms.levels[0]});
}

} // namespace bench

#endif
