/* The names that a user gives to what is wired to the chip's pins. */
#ifndef HT1621_RUN_PIN_NAMES_H
#define HT1621_RUN_PIN_NAMES_H

#include "library/support/pin_list.h"
#include "library/support/units.h"
#include "run/mcu_inputs.h"

#define MAX_TAPS 16

struct lcd_pin {
    bool is_common; /* or else a segment */
    unsigned number;
};

/* A COM or a SEG that also goes to an MCU's ADC. */
struct lcd_tap {
    struct lcd_pin from;
    char pin[MCU_PIN_NAME_SIZE];
};

/* Capture channels or MCU pins; "" where none was given. */
struct pin_names {
    char of[PIN_ROLES][PIN_NAME_SIZE];
    size_t tap_count;
    struct lcd_tap taps[MAX_TAPS];
};

/* "cs=D0,wr=D1", parted by commas or spaces. */
bool parse_pin_names(const char *text, struct pin_names *names, struct ht1621_error *error);

/* Whether any of CS, WR and DATA is given. */
bool pin_names_have_bus(const struct pin_names *names);

/* "com0" */
struct ht1621_label lcd_pin_name(struct lcd_pin pin);

struct pin_names_text {
    char text[512];
};

/* As they would be written for --pins. */
struct pin_names_text pin_names_text(const struct pin_names *names);

#endif
