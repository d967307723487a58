#include "run/pin_names.h"

#include <string.h>

#include "library/support/words.h"
#include "run/choices.h"

static const char *role_at(const void *list, size_t index)
{
    (void)list;
    return index < PIN_ROLES ? ht1621_role_names[index] : NULL;
}

static bool parse_lcd_pin(const char *name, struct lcd_pin *pin)
{
    uint64_t number = 0;
    pin->is_common = ht1621_starts_with(name, "com");
    bool parsed = (pin->is_common || ht1621_starts_with(name, "seg")) &&
                  ht1621_parse_number(name + strlen("com"), UINT8_MAX, &number);
    pin->number = (unsigned)number;
    return parsed;
}

static bool take_name(void *context, const struct pin_item *item, struct ht1621_error *error)
{
    struct pin_names *names = context;
    struct lcd_pin from;
    bool is_tap = parse_lcd_pin(item->role_name, &from);
    if (!is_tap && parse_listed_name(item->role_name, "pin", role_at, NULL, error) < 0)
        return false;
    if (!*item->pin)
        return ht1621_fail(error, NULL, 0, "nothing follows '%s='; add its value", item->role_name);
    if (is_tap) {
        if (names->tap_count == MAX_TAPS)
            return ht1621_fail(error, NULL, 0, "more than %d COMs and SEGs are wired; wire fewer",
                               MAX_TAPS);
        struct lcd_tap *tap = &names->taps[names->tap_count++];
        tap->from = from;
        return ht1621_copy_text(tap->pin, sizeof tap->pin, item->pin, strlen(item->pin), error);
    }
    memcpy(names->of[item->role], item->pin, strlen(item->pin) + 1);
    return true;
}

bool pin_names_have_bus(const struct pin_names *names)
{
    return *names->of[ROLE_CS] || *names->of[ROLE_WR] || *names->of[ROLE_DATA];
}

struct ht1621_label lcd_pin_name(struct lcd_pin pin)
{
    struct ht1621_label label;
    snprintf(label.text, sizeof label.text, "%s%u", pin.is_common ? "com" : "seg", pin.number);
    return label;
}

struct pin_names_text pin_names_text(const struct pin_names *names)
{
    struct pin_names_text out = {""};
    for (enum pin_role role = 0; role < PIN_ROLES; role++) {
        if (*names->of[role])
            ht1621_append(out.text, sizeof out.text, "%s%s=%s", *out.text ? "," : "",
                          ht1621_role_names[role], names->of[role]);
    }
    for (const struct lcd_tap *tap = names->taps; tap < names->taps + names->tap_count; tap++)
        ht1621_append(out.text, sizeof out.text, ",%s=%s", lcd_pin_name(tap->from).text, tap->pin);
    return out;
}

bool parse_pin_names(const char *text, struct pin_names *names, struct ht1621_error *error)
{
    *names = (struct pin_names){0};
    return ht1621_read_pin_list(text, take_name, names, error);
}
