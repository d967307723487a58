/* The AVRs that can be simulated, and what simavr does not know about them. */
#ifndef HT1621_AVR_DEVICE_H
#define HT1621_AVR_DEVICE_H

#include "sources/mcu/cpu.h"

struct sleep_control {
    uint8_t address;
    uint8_t enable, mode, sm0; /* masks */
};

/* MCUs whose peripherals have the same registers, vectors and pins. Tables name sets of them. */
enum layout {
    MEGA8 = 1 << 0,
    MEGA16 = 1 << 1,
    MEGA32 = 1 << 2,
    MEGA128 = 1 << 3,
    MEGA328 = 1 << 4,
    MEGA644 = 1 << 5,
    MEGA1284 = 1 << 6,
    MEGA2560 = 1 << 7,
    MEGA128RF = 1 << 8,
    MEGA32U4 = 1 << 9,
    USB162 = 1 << 10,
    TINY13 = 1 << 11,
    TINY84 = 1 << 12,
    TINY85 = 1 << 13,
    TINY2313 = 1 << 14,
    TINY2313A = 1 << 15,
    EARLY_MEGAS = MEGA8 | MEGA16 | MEGA32 | MEGA128,
    LATER_MEGAS = MEGA328 | MEGA644 | MEGA1284 | MEGA2560 | MEGA128RF | MEGA32U4 | USB162,
    TINIES = TINY13 | TINY84 | TINY85 | TINY2313 | TINY2313A
};

/* Lists of pins are written "B5B3B4". */
struct device {
    const char *names; /* parted by spaces; the first is simavr's */
    const struct sleep_control *sleep;
    const char *spi_pins;     /* SCK, MOSI, MISO, SS */
    const char *adc_pins;     /* from channel 0 on; "--" where a channel has no pin */
    const char *missing_pins; /* of the ports that it has */
    unsigned traits, layout;
    const struct arduino *arduino;
};

enum device_trait {
    PIN_REGISTER_READ_ONLY = 1 << 0,
    WATCHDOG_PRESCALER_UNLOCKED = 1 << 1,
    INT2_ON_PB2 = 1 << 2,      /* simavr has it on PB3 */
    PCINT2_ON_PORT_K = 1 << 3, /* simavr lacks it */
};

/* NULL on failure. The error has no place yet. */
const struct device *device_named(const char *name, struct ht1621_error *error);

int listed_pin(const char *list, size_t index);

/* Where a list has a pin, or -1. A NULL list is empty. */
int find_listed_pin(const char *list, int pin);

/* Of a port that it has. */
uint16_t device_port_pins(const struct device *device, unsigned port);
void device_arduino_pins(const struct device *device, struct arduino_pins *pins);

#endif
