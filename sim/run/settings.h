/* Settings: each is both an option and a scenario line. */
#ifndef HT1621_RUN_SETTINGS_H
#define HT1621_RUN_SETTINGS_H

#include <ht1621/board.h>

#include "library/support/words.h"
#include "run/markings.h"
#include "run/pin_names.h"

#define PATH_SIZE 4096

/* Zero is the default throughout. */
struct settings {
    struct ht1621_config chip;
    const struct marking *marking; /* if the chip was given by one */
    char glass[PATH_SIZE];
    char board[256];
    char libraries[PATH_SIZE]; /* folders, with a line feed after each */
    struct pin_names pins;
    char mcu[64];
    uint32_t mcu_hz;
    uint64_t mcu_start_ns;
    struct held_pins held;
    char eeprom[PATH_SIZE];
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

#define SETTING_COUNT 20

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

void settings_allow_findings(const struct settings *settings, struct ht1621_board *board);

#endif
