/* An MCU's pins as people name them: "PB5", "P3.2" or "P32", or Arduino's "13", "D13" and "A0". */
#ifndef HT1621_FIRMWARE_PIN_LABELS_H
#define HT1621_FIRMWARE_PIN_LABELS_H

#include "library/support/units.h"
#include "sources/mcu/cpu.h"

struct ht1621_label pin_label(const struct cpu *cpu, int pin);

/* -1 if it has none. */
int arduino_number(const struct cpu *cpu, int pin);

/* Else NO_PIN, and an error that lists the pins and says what this one was wanted for. The error
 * has no place yet. */
int parse_mcu_pin(const struct cpu *cpu, const char *name, const char *wanted_for,
                  struct ht1621_error *error);

/* Says that no ADC has this pin. Returns false. */
bool fail_no_adc(const struct cpu *cpu, int pin, struct ht1621_error *error);

#endif
