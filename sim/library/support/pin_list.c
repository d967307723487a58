#include "library/support/pin_list.h"

#include <string.h>

#include "library/support/words.h"

#define BLANKS " \t\r\n"
#define SEPARATORS ",;" BLANKS

const char *const ht1621_role_names[PIN_ROLES] = {"cs", "wr", "rd", "data", "irq", "bz"};
const enum pin_role ht1621_needed_roles[NEEDED_ROLES] = {ROLE_CS, ROLE_WR, ROLE_DATA};

static bool copy_trimmed(char to[PIN_NAME_SIZE], const char *from, const char *end,
                         struct ht1621_error *error)
{
    from += strspn(from, BLANKS);
    while (end > from && strchr(SEPARATORS, end[-1]))
        end--;
    return ht1621_copy_text(to, PIN_NAME_SIZE, from, end > from ? (size_t)(end - from) : 0, error);
}

/* A channel's name may hold spaces, so it runs up to the word before the next '='. */
static const char *end_of_pin_name(const char *name)
{
    const char *end = strchr(name, '=');
    if (!end)
        return name + strlen(name);
    while (end > name && strchr(BLANKS, end[-1]))
        end--;
    while (end > name && !strchr(SEPARATORS, end[-1]))
        end--;
    return end;
}

static enum pin_role role_named(const char *name)
{
    enum pin_role role = 0;
    while (role < PIN_ROLES && !ht1621_same_name(name, ht1621_role_names[role]))
        role++;
    return role;
}

bool ht1621_read_pin_list(const char *text, pin_item_taker *take, void *context,
                          struct ht1621_error *error)
{
    unsigned given = 0;
    text += strspn(text, SEPARATORS);
    do {
        struct pin_item item;
        const char *equals = strchr(text, '=');
        if (!equals)
            return ht1621_fail(error, NULL, 0, "'%.60s' has no '='; write it as cs=..., wr=...",
                               text);
        if (!copy_trimmed(item.role_name, text, equals, error))
            return false;
        item.role = role_named(item.role_name);
        if (item.role < PIN_ROLES && given >> item.role & 1)
            return ht1621_fail(error, NULL, 0, "%s is given twice; keep one", item.role_name);
        given |= 1U << item.role;
        text = end_of_pin_name(equals + 1);
        if (!copy_trimmed(item.pin, equals + 1, text, error) || !take(context, &item, error))
            return false;
    } while (*text);
    return true;
}
