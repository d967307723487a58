/* The chip's pins by their roles, and lists of them such as "cs=13,wr=12,data=7". */
#ifndef HT1621_SUPPORT_PIN_LIST_H
#define HT1621_SUPPORT_PIN_LIST_H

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
extern const char *const ht1621_role_names[PIN_ROLES];

/* No bus does without these. */
#define NEEDED_ROLES 3
extern const enum pin_role ht1621_needed_roles[NEEDED_ROLES];

/* One item of a list. The role is PIN_ROLES if there is none of that name. */
struct pin_item {
    enum pin_role role;
    char role_name[PIN_NAME_SIZE], pin[PIN_NAME_SIZE];
};

typedef bool pin_item_taker(void *context, const struct pin_item *item, struct ht1621_error *error);

/* Gives each item to the taker, which says what it cannot use. Commas, semicolons or spaces part
 * the items, and a role may come only once. Errors have no place yet: the caller adds it. */
bool ht1621_read_pin_list(const char *text, pin_item_taker *take, void *context,
                          struct ht1621_error *error);

#endif
