/* The chip's pins by their roles, and the names that a user gives to what is wired to them. */
#ifndef HT1621_RUN_PIN_NAMES_H
#define HT1621_RUN_PIN_NAMES_H

#include "library/support/fail.h"

#define PIN_NAME_SIZE 256

enum pin_role {
    ROLE_CS,
    ROLE_WR,
    ROLE_RD,
    ROLE_DATA,
    ROLE_IRQ,
    ROLE_BZ,
    PIN_ROLES
};

/* "cs", "wr" and so on. Role n is the pin 1 << n of enum ht1621_pin. */
extern const char *const pin_role_names[PIN_ROLES];

/* No bus does without these. */
#define NEEDED_ROLES 3
extern const enum pin_role needed_roles[NEEDED_ROLES];

/* Capture channels or MCU pins; "" where none was given. */
struct pin_names {
    char of[PIN_ROLES][PIN_NAME_SIZE];
};

/* "cs=D0,wr=D1", parted by commas or spaces. */
bool parse_pin_names(const char *text, struct pin_names *names, struct ht1621_error *error);

#endif
