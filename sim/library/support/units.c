#include "library/support/units.h"

#include <ht1621/api.h>

#include <inttypes.h>
#include <string.h>

#include "library/support/words.h"

#define DIGITS "0123456789"

struct unit {
    const char *name;
    uint64_t scale;
    bool printed;
};

/* The micro sign is also typed as u or Greek mu, or saved in Latin-1. */
#define MICRO(letter, scale)                                                                       \
    {"\u00b5" letter, scale, true}, {"u" letter, scale, false}, {"\u03bc" letter, scale, false},   \
    {                                                                                              \
        "\xb5" letter, scale, false                                                                \
    }

static const struct quantity {
    const char *name, *example;
    struct unit units[11]; /* smallest first */
} quantities[] = {
    [HT1621_TIME] = {"time",
                     "a number and ns, us, ms, s, min or h, such as 10ms",
                     {{"ns", 1, true},
                      MICRO("s", HT1621_US),
                      {"ms", HT1621_MS, true},
                      {"s", HT1621_S, true},
                      {"min", 60 * HT1621_S, false},
                      {"h", 3600 * HT1621_S, false}}},
    [HT1621_FREQUENCY] =
        {"frequency",
         "a number and Hz, kHz or MHz, such as 32.768kHz",
         {{"Hz", 1, true}, {"", 1, false}, {"kHz", 1000, true}, {"MHz", 1000000, true}}},
    [HT1621_VOLTAGE] = {"voltage",
                        "volts, such as 3.3",
                        {{"mV", 1, true}, {"V", 1000, true}, {"", 1000, false}}},
    [HT1621_CURRENT] = {"current",
                        "a number and nA, uA or mA, such as 10uA",
                        {{"nA", 1, true}, MICRO("A", 1000), {"mA", 1000000, true}}},
};

static const struct unit *find_unit(const char *name, enum ht1621_quantity quantity)
{
    for (const struct unit *unit = quantities[quantity].units; unit->name; unit++) {
        if (ht1621_same_name(name, unit->name))
            return unit;
    }
    return NULL;
}

static bool read_digits(const char *digits, size_t count, unsigned base, uint64_t largest,
                        uint64_t *value)
{
    *value = 0;
    for (size_t i = 0; i < count; i++) {
        unsigned digit = ht1621_hex_value(digits[i]);
        if (digit > largest || *value > (largest - digit) / base)
            return false;
        *value = *value * base + digit;
    }
    return true;
}

bool ht1621_parse_number(const char *text, uint64_t largest, uint64_t *value)
{
    bool hex = text[0] == '0' && (text[1] == 'x' || text[1] == 'X');
    const char *digits = hex ? text + 2 : text;
    size_t count = strspn(digits, hex ? DIGITS "abcdefABCDEF" : DIGITS);
    return count && !digits[count] && read_digits(digits, count, hex ? 16 : 10, largest, value);
}

/* From the last digit back, which needs no more range than the scale. False if it is not whole. */
static bool scale_fraction(const char *digits, size_t count, uint64_t scale, uint64_t *value)
{
    for (*value = 0; count--; *value /= 10) {
        *value += (uint64_t)(digits[count] - '0') * scale;
        if (*value % 10)
            return false;
    }
    return true;
}

bool ht1621_parse_quantity(const char *text, enum ht1621_quantity quantity, uint64_t *value,
                           struct ht1621_error *error)
{
    const struct quantity *kind = &quantities[quantity];
    size_t whole_digits = strspn(text, DIGITS);
    char point = text[whole_digits];
    const char *fraction = text + whole_digits + (point == '.' || point == ',');
    size_t fraction_digits = strspn(fraction, DIGITS);
    const char *unit_name = fraction + fraction_digits;
    const struct unit *unit = find_unit(unit_name + strspn(unit_name, " "), quantity);

    if (strcmp(text, "0") == 0)
        unit = kind->units;
    if (!unit || whole_digits + fraction_digits == 0)
        return ht1621_fail(error, NULL, 0, "'%.60s' is not a %s; write %s", text, kind->name,
                           kind->example);
    if (point == ',' && fraction_digits == 3 && *text != '0')
        return ht1621_fail(error, NULL, 0,
                           "the comma in '%.60s' could mark decimals or thousands; use a point for "
                           "decimals, and nothing for thousands",
                           text);

    uint64_t whole = 0;
    uint64_t part = 0;
    if (!scale_fraction(fraction, fraction_digits, unit->scale, &part))
        return ht1621_fail(error, NULL, 0, "'%.60s' is not a whole number of %s; round it", text,
                           kind->units[0].name);
    if (!read_digits(text, whole_digits, 10, (HT1621_TIME_MAX - part) / unit->scale, &whole))
        return ht1621_fail(error, NULL, 0, "'%.60s' is too large%s", text,
                           quantity == HT1621_TIME ? "; time ends after 292 years" : "");
    *value = whole * unit->scale + part;
    return true;
}

struct ht1621_label ht1621_label(uint64_t value, enum ht1621_quantity quantity)
{
    const struct unit *best = quantities[quantity].units;
    for (const struct unit *unit = best; unit->name; unit++) {
        if (unit->printed && unit->scale <= value)
            best = unit;
    }
    struct ht1621_label label;
    snprintf(label.text, sizeof label.text, "%" PRIu64 "%s", value / best->scale,
             value % best->scale ? "." : "");
    for (uint64_t rest = value % best->scale; rest; rest = rest * 10 % best->scale)
        ht1621_append(label.text, sizeof label.text, "%" PRIu64, rest * 10 / best->scale);
    ht1621_append(label.text, sizeof label.text, " %s", best->name);
    return label;
}
