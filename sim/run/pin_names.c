#include "run/pin_names.h"

#include <string.h>

#include "run/choices.h"

static const char *role_at(const void *list, size_t index)
{
    (void)list;
    return index < PIN_ROLES ? ht1621_role_names[index] : NULL;
}

static bool take_name(void *context, const struct pin_item *item, struct ht1621_error *error)
{
    struct pin_names *names = context;
    if (parse_listed_name(item->role_name, "pin", role_at, NULL, error) < 0)
        return false;
    if (!*item->pin)
        return ht1621_fail(error, NULL, 0, "nothing follows '%s='; add its value", item->role_name);
    memcpy(names->of[item->role], item->pin, strlen(item->pin) + 1);
    return true;
}

bool parse_pin_names(const char *text, struct pin_names *names, struct ht1621_error *error)
{
    *names = (struct pin_names){0};
    return ht1621_read_pin_list(text, take_name, names, error);
}
