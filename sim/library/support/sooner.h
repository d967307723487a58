/* The earlier of two times, in nanoseconds or in cycles. */
#ifndef HT1621_SUPPORT_SOONER_H
#define HT1621_SUPPORT_SOONER_H

#include <stdint.h>

static inline uint64_t sooner(uint64_t a, uint64_t b)
{
    return a < b ? a : b;
}

#endif
