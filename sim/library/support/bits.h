/* Sets that are kept as bits. */
#ifndef HT1621_SUPPORT_BITS_H
#define HT1621_SUPPORT_BITS_H

#include <stdint.h>

/* The index of the lowest bit that is set. At least one must be. */
static inline unsigned lowest_bit(uint64_t bits)
{
#ifdef __GNUC__
    return (unsigned)__builtin_ctzll(bits);
#else
    unsigned index = 0;
    while (!(bits >> index & 1))
        index++;
    return index;
#endif
}

static inline unsigned count_bits(uint64_t bits)
{
    unsigned count = 0;
    for (; bits; bits &= bits - 1)
        count++;
    return count;
}

#endif
