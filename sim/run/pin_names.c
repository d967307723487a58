#include "run/pin_names.h"

#include <string.h>

#include "run/choices.h"

const char *const pin_role_names[PIN_ROLES] = {"cs", "wr", "rd", "data", "irq", "bz"};
const enum pin_role needed_roles[NEEDED_ROLES] = {ROLE_CS, ROLE_WR, ROLE_DATA};

static const char *role_at(const void *list, size_t index)
{
    (void)list;
    return index < PIN_ROLES ? pin_role_names[index] : NULL;
}

static bool copy_trimmed(char *to, size_t size, const char *from, const char *end,
                         struct ht1621_error *error)
{
    from += strspn(from, " ");
    while (end > from && strchr(LIST_SEPARATORS, end[-1]))
        end--;
    return copy_text(to, size, from, end > from ? (size_t)(end - from) : 0, error);
}

/* A channel's name may hold spaces, so it runs up to the word before the next '='. */
static const char *end_of_pin_name(const char *name)
{
    const char *end = strchr(name, '=');
    if (!end)
        return name + strlen(name);
    while (end > name && end[-1] == ' ')
        end--;
    while (end > name && !strchr(LIST_SEPARATORS, end[-1]))
        end--;
    return end;
}

bool parse_pin_names(const char *text, struct pin_names *names, struct ht1621_error *error)
{
    *names = (struct pin_names){0};
    do {
        const char *equals = strchr(text, '=');
        char role_name[PIN_NAME_SIZE];
        if (!equals)
            return ht1621_fail(error, NULL, 0, "'%.60s' has no '='; write it as cs=..., wr=...",
                               text);
        if (!copy_trimmed(role_name, sizeof role_name, text, equals, error))
            return false;
        int role = parse_listed_name(role_name, "pin", role_at, NULL, error);
        if (role < 0)
            return false;
        if (*names->of[role])
            return ht1621_fail(error, NULL, 0, "%s is given twice; keep one", role_name);
        text = end_of_pin_name(equals + 1);
        if (!copy_trimmed(names->of[role], PIN_NAME_SIZE, equals + 1, text, error))
            return false;
        if (!*names->of[role])
            return ht1621_fail(error, NULL, 0, "nothing follows '%s='; add its value", role_name);
    } while (*text);
    return true;
}
