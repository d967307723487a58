/* The names that a user gives to what is wired to the chip's pins. */
#ifndef HT1621_RUN_PIN_NAMES_H
#define HT1621_RUN_PIN_NAMES_H

#include "library/support/pin_list.h"

/* Capture channels or MCU pins; "" where none was given. */
struct pin_names {
    char of[PIN_ROLES][PIN_NAME_SIZE];
};

/* "cs=D0,wr=D1", parted by commas or spaces. */
bool parse_pin_names(const char *text, struct pin_names *names, struct ht1621_error *error);

#endif
