/* What the files of the Arduino layer share. */
#ifndef HT1621_PLATFORM_ARDUINO_H
#define HT1621_PLATFORM_ARDUINO_H

#define HT1621_NATIVE_LIBC
#include <ht1621/arduino/Arduino.h>
#include <ht1621/arduino/ht1621_arduino.h>

#include "adapters/arduino/early.h"

void ht1621_arduino_reset_pins(void);
void ht1621_arduino_reset_random(void);
void ht1621_arduino_reset_serial(void);
void ht1621_arduino_reset_spi(void);

/* Sets the pins that were set since the last host, while there was none. */
void ht1621_arduino_restore_pins(void);

/* What a peripheral does with a pin that it has taken from the port. */
struct pin_use {
    enum {
        PIN_READ,
        PIN_HELD_HIGH,
        PIN_DRIVEN /* if pinMode() has made it an output */
    } role;
    const char *reason; /* why a write has no effect */
};

/* These need a host. A NULL use gives the pin back. */
void ht1621_arduino_lend_pin(uint8_t pin, const struct pin_use *use);
bool ht1621_arduino_is_output(uint8_t pin);
void ht1621_arduino_make_output(uint8_t pin); /* for a peripheral that is about to drive it */

#endif
