/* What a timer's control registers mean. */
#ifndef HT1621_AVR_TIMER_MODE_H
#define HT1621_AVR_TIMER_MODE_H

#include "sources/mcu/avr/timer_table.h"

#define CRYSTAL_HZ 32768

/* The high-speed timers' other registers. */
enum {
    TINY_PLLCSR = 0x47,
    USB_PLLCSR = 0x49,
    USB_PLLFRQ = 0x52,
    USB_TC4H = 0xbf,
    USB_TCCR4D = 0xc3
};

enum pll_bit {
    PLOCK = 0x01,
    PLLE = 0x02
};

enum timer_source {
    SOURCE_NONE,
    SOURCE_PRESCALER,
    SOURCE_FALLING_EDGE,
    SOURCE_RISING_EDGE
};

struct timer_mode {
    struct waveform wave;
    enum timer_source source;
    unsigned shift;   /* the prescaler divides by 2 to this power */
    uint32_t hz;      /* of what feeds the prescaler; 0 for the CPU's clock */
    uint8_t inverted; /* a mask of the channels that also drive their inverted pin */
    bool captures_rising;
};

struct timer_mode timer_mode_of(const struct timer_row *row, const uint8_t *data);

/* FOCnx. */
struct register_bits timer_force_bit(const struct timer_row *row, unsigned channel);

static inline bool bits_set(const uint8_t *data, struct register_bits bits)
{
    return data[bits.address] & bits.mask;
}

#endif
