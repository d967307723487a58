/* What the world outside does to an MCU: a button, a sensor, or bytes for its UART. Errors have no
 * place yet: the caller adds it. */
#ifndef HT1621_RUN_MCU_INPUTS_H
#define HT1621_RUN_MCU_INPUTS_H

#include "library/support/fail.h"

#define MCU_PIN_NAME_SIZE 16
#define MAX_HELD_PINS 64

enum mcu_input_kind {
    MCU_PIN_LOW,
    MCU_PIN_HIGH,
    MCU_PIN_RELEASED,
    MCU_PIN_VOLTS,
    MCU_UART_BYTES
};

struct mcu_input {
    enum mcu_input_kind kind;
    char pin[MCU_PIN_NAME_SIZE];
    uint32_t mv;
    const char *bytes;
    size_t size;
};

/* The latest input for each pin, the oldest first. */
struct held_pins {
    size_t count;
    struct mcu_input of[MAX_HELD_PINS];
};

bool hold_pin(struct held_pins *held, const struct mcu_input *input, struct ht1621_error *error);

/* The value is 0, 1, z, or volts with their unit. */
bool parse_mcu_input(const char *pin, const char *value, struct mcu_input *input,
                     struct ht1621_error *error);

/* Adds "PD2=0,A0=1.65V". */
bool parse_held_pins(const char *text, struct held_pins *held, struct ht1621_error *error);

/* Text for a UART has the escapes \n, \r, \t, \\ and \xNN. This turns it into its bytes, in place.
 */
bool unescape_bytes(char *text, size_t *size, struct ht1621_error *error);
void append_quoted_bytes(char *text, size_t size, const char *bytes, size_t count);

#endif
