/* Settings: each is both an option and a scenario line. */
#ifndef HT1621_RUN_SETTINGS_H
#define HT1621_RUN_SETTINGS_H

#include <ht1621/config.h>

#include "support/words.h"

#define PATH_SIZE 4096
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

/* Capture channels or MCU pins; "" where none was given. */
struct pin_names {
    char of[PIN_ROLES][PIN_NAME_SIZE];
};

/* Zero is the default throughout. */
struct settings {
    struct ht1621_config chip;
    char glass[PATH_SIZE];
    struct pin_names pins;
    char mcu[64];
    uint32_t mcu_hz;
    uint64_t allowed; /* bit n: finding code n */
    bool strict;
    uint32_t given; /* bit n: row n of the table */
};

struct setting {
    const char *name;
    const char *values; /* NULL for a switch */
    const char *help;
    bool (*parse)(struct settings *settings, const char *value, struct ht1621_error *error);
    bool adds_up; /* a second value joins the first */
};

#define SETTING_COUNT 15

/* NULL past the last, or if there is no such name. */
const struct setting *setting_at(size_t index);
const struct setting *setting_named(const char *name);
size_t setting_index(const struct setting *setting);

/* Errors have no place yet: the caller adds it. */
bool settings_set(struct settings *settings, const struct setting *setting, const char *value,
                  struct ht1621_error *error);
bool settings_has(const struct settings *settings, const struct setting *setting);

/* Whether the part comes in the package. */
bool settings_check(const struct settings *settings, struct ht1621_error *error);

/* "cs=D0,wr=D1", parted by commas or spaces. */
bool parse_pin_names(const char *text, struct pin_names *names, struct ht1621_error *error);

/* The index of a word in a list that ends with NULL; else -1, and an error that calls it what. */
int parse_choice(const char *word, const char *what, const char *const *choices,
                 struct ht1621_error *error);

/* The same for a finding's code. */
int parse_finding_code(const char *word, struct ht1621_error *error);

#endif
