/* The AVRs that can be simulated, and what simavr does not know about them. */
#ifndef HT1621_AVR_DEVICE_H
#define HT1621_AVR_DEVICE_H

#include "sources/mcu/cpu.h"

struct sleep_control {
    uint8_t address;
    uint8_t enable, mode, sm0; /* masks */
};

/* Lists of pins are written "B5B3B4". */
struct device {
    const char *names; /* parted by spaces; the first is simavr's */
    const struct sleep_control *sleep;
    const char *spi_pins;     /* SCK, MOSI, MISO */
    const char *adc_pins;     /* from channel 0 on; "--" where a channel has no pin */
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

/* NULL on failure. The error has no place yet. */
const struct device *device_named(const char *name, struct ht1621_error *error);

int listed_pin(const char *list, size_t index);

/* Where a list has a pin, or -1. A NULL list is empty. */
int find_listed_pin(const char *list, int pin);

/* Of a port that it has. */
uint16_t device_port_pins(const struct device *device, unsigned port);
void device_arduino_pins(const struct device *device, struct arduino_pins *pins);

#endif
