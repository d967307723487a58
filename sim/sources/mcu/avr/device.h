/* The AVRs that can be simulated, and what simavr does not know about them. */
#ifndef HT1621_AVR_DEVICE_H
#define HT1621_AVR_DEVICE_H

#include "library/support/fail.h"

/* A pin's number is 8 * port + bit, with port A as 0. */
#define PORT_COUNT 12
#define PIN_COUNT (8 * PORT_COUNT)
#define NO_PIN (-1)

struct sleep_control {
    uint8_t address;
    uint8_t enable, mode, sm0; /* masks */
};

/* Lists of pins are written "B5B3B4". */
struct device {
    const char *names; /* parted by spaces; the first is simavr's */
    const struct sleep_control *sleep;
    const char *spi_pins;     /* SCK, MOSI, MISO */
    const char *missing_pins; /* of the ports that it has */
    unsigned traits;
    const struct arduino *arduino;
};

enum device_trait {
    PIN_REGISTER_READ_ONLY = 1 << 0,
    WATCHDOG_PRESCALER_UNLOCKED = 1 << 1,
    INT2_ON_PB2 = 1 << 2,      /* simavr has it on PB3 */
    PCINT2_ON_PORT_K = 1 << 3, /* simavr lacks it */
};

struct arduino {
    const char *pins; /* from number 0 on */
    unsigned first_analog;
};

/* NULL on failure. The error has no place yet. */
const struct device *device_named(const char *name, struct ht1621_error *error);

int listed_pin(const char *list, size_t index);

/* Where a list has a pin, or -1. A NULL list is empty. */
int find_listed_pin(const char *list, int pin);

#endif
