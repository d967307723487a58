/* Counts the pulses of a timer's clock as CPU cycles pass. It runs freely, and the timer takes a
 * tick from one of its bits, so the first tick after a start may come early. */
#ifndef HT1621_AVR_PRESCALER_H
#define HT1621_AVR_PRESCALER_H

#include <stdbool.h>
#include <stdint.h>

struct prescaler {
    uint32_t hz, cpu_hz; /* hz is 0 for the CPU's own clock */
    bool stopped;
    uint64_t cycle, pulses; /* as far as it has come */
    uint64_t fraction;      /* of the next pulse, in parts of cpu_hz */
};

static inline void prescaler_advance(struct prescaler *prescaler, uint64_t cycle)
{
    uint64_t cycles = prescaler->stopped ? 0 : cycle - prescaler->cycle;
    prescaler->cycle = cycle;
    if (!prescaler->hz) {
        prescaler->pulses += cycles;
        return;
    }
    uint64_t parts = cycles % prescaler->cpu_hz * prescaler->hz + prescaler->fraction;
    prescaler->pulses += cycles / prescaler->cpu_hz * prescaler->hz + parts / prescaler->cpu_hz;
    prescaler->fraction = parts % prescaler->cpu_hz;
}

/* The first cycle by which so many more pulses have come, if it runs. */
static inline uint64_t prescaler_cycle_after(const struct prescaler *prescaler, uint64_t pulses)
{
    if (!prescaler->hz)
        return prescaler->cycle + pulses;
    return prescaler->cycle +
           (pulses * prescaler->cpu_hz - prescaler->fraction + prescaler->hz - 1) / prescaler->hz;
}

static inline void prescaler_set_rates(struct prescaler *prescaler, uint32_t hz, uint32_t cpu_hz)
{
    if (prescaler->fraction)
        prescaler->fraction = prescaler->fraction * cpu_hz / prescaler->cpu_hz;
    prescaler->hz = hz;
    prescaler->cpu_hz = cpu_hz;
}

#endif
