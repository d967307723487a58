/* Real time, for what a person watches. Nothing simulated depends on it. */
#ifndef HT1621_REPORT_WALL_CLOCK_H
#define HT1621_REPORT_WALL_CLOCK_H

#include <ht1621/api.h>

#include <time.h>

static inline uint64_t wall_clock_ns(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * HT1621_S + (uint64_t)now.tv_nsec;
}

#endif
