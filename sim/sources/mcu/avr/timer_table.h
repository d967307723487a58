/* Where each MCU has its timers' registers, flags, vectors and pins. */
#ifndef HT1621_AVR_TIMER_TABLE_H
#define HT1621_AVR_TIMER_TABLE_H

#include "sources/mcu/avr/counter.h"
#include "sources/mcu/avr/device.h"

/* Each kind lays its control registers out in its own way. */
enum timer_kind {
    TIMER_EARLY_8, /* one control register, and at most one channel */
    TIMER_8,
    TIMER_16,
    TIMER_TINY_FAST, /* the ATtiny85's Timer1 */
    TIMER_USB_FAST   /* the ATmega32U4's Timer4, whose channel D is our third */
};

/* The order of a row's pins. */
enum timer_pin {
    PIN_OUTPUT, /* plus the channel */
    PIN_CLOCK = PIN_OUTPUT + CHANNELS,
    PIN_CAPTURE,
    PIN_INVERTED, /* plus the channel */
    TIMER_PINS = PIN_INVERTED + CHANNELS
};

struct register_bits {
    uint16_t address; /* 0 if there are none */
    uint8_t mask;
};

/* Addresses are in the data space, of the low byte, and 0 for what the timer lacks. */
struct timer_row {
    unsigned layouts;
    char name;
    uint8_t kind;
    uint16_t control[3], count, compare[FIXED_TOP];
    uint16_t flags, enables;
    uint8_t bits[TIMER_FLAGS], vectors[TIMER_FLAGS];
    const char *pins;
    struct register_bits power, reset; /* in PRR; of its prescaler */
    struct register_bits crystal;      /* ASn in ASSR */
    uint16_t third_flags; /* if channel C has its flag elsewhere, with the enables next */
};

/* The MCU's next timer after that one, or its first after NULL. NULL at the end. */
const struct timer_row *next_timer_row(const struct device *device, const struct timer_row *row);

#endif
