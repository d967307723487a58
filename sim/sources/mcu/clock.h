/* A CPU's clock: from cycles to nanoseconds and back, at a rate that may change. */
#ifndef HT1621_MCU_CLOCK_H
#define HT1621_MCU_CLOCK_H

#include <ht1621/api.h>

struct cpu_clock {
    uint32_t hz;
    uint64_t since_cycle, since_ns; /* when it took that rate */
};

/* From the whole count each time, so that rounding never adds up. */
static inline uint64_t clock_time_of(const struct cpu_clock *clock, uint64_t cycle)
{
    uint64_t cycles = cycle - clock->since_cycle;
    return clock->since_ns + cycles / clock->hz * HT1621_S +
           cycles % clock->hz * HT1621_S / clock->hz;
}

static inline uint64_t clock_first_cycle_from(const struct cpu_clock *clock, uint64_t time_ns)
{
    uint64_t run_ns = time_ns > clock->since_ns ? time_ns - clock->since_ns : 0;
    return clock->since_cycle + run_ns / HT1621_S * clock->hz +
           (run_ns % HT1621_S * clock->hz + HT1621_S - 1) / HT1621_S;
}

/* Earlier cycles can no longer be asked about. */
static inline void clock_change_rate(struct cpu_clock *clock, uint64_t cycle, uint32_t hz)
{
    *clock = (struct cpu_clock){hz, cycle, clock_time_of(clock, cycle)};
}

#endif
