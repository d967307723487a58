#include "run/settings.h"

#include <ht1621/finding.h>

#include <ctype.h>
#include <string.h>

#include "support/units.h"

#define MAX_VOLTS 100
#define SEPARATORS ", ;"

const char *const pin_role_names[PIN_ROLES] = {"cs", "wr", "rd", "data", "irq", "bz"};

/* Gives the name at an index of a list, and NULL past its end. */
typedef const char *name_source(const void *list, size_t index);

static int find_name(const char *word, const char *what, name_source *name_at, const void *list,
                     struct ht1621_error *error)
{
    struct ht1621_suggestion suggestion = {.word = word};
    const char *name = NULL;
    for (size_t i = 0; (name = name_at(list, i)) != NULL; i++) {
        if (ht1621_same_name(word, name))
            return (int)i;
        ht1621_suggestion_offer(&suggestion, name);
    }
    ht1621_fail(error, NULL, 0, "unknown %s '%.60s'; %s", what, word,
                ht1621_suggestion_advice(&suggestion));
    return -1;
}

static const char *choice_at(const void *list, size_t index)
{
    return ((const char *const *)list)[index];
}

static const char *part_at(const void *list, size_t index)
{
    (void)list;
    const struct ht1621_part *part = ht1621_part((enum ht1621_part_id)index);
    return part ? part->name : NULL;
}

static const char *package_at(const void *list, size_t index)
{
    (void)list;
    const struct ht1621_package *package = ht1621_package(HT1621_PACKAGE_SSOP48 + index);
    return package ? package->name : NULL;
}

static const char *finding_at(const void *list, size_t index)
{
    (void)list;
    const struct ht1621_finding_kind *kind = ht1621_finding_kind((enum ht1621_finding_code)index);
    return kind ? kind->name : NULL;
}

static const char *role_at(const void *list, size_t index)
{
    (void)list;
    return index < PIN_ROLES ? pin_role_names[index] : NULL;
}

int parse_choice(const char *word, const char *what, const char *const *choices,
                 struct ht1621_error *error)
{
    return find_name(word, what, choice_at, choices, error);
}

int parse_finding_code(const char *word, struct ht1621_error *error)
{
    return find_name(word, "finding", finding_at, NULL, error);
}

static bool copy_text(char *to, size_t size, const char *from, size_t length,
                      struct ht1621_error *error)
{
    if (length >= size)
        return ht1621_fail(error, NULL, 0, "'%.40s...' is longer than %zu bytes", from, size - 1);
    memcpy(to, from, length);
    to[length] = '\0';
    return true;
}

static bool copy_trimmed(char *to, size_t size, const char *from, const char *end,
                         struct ht1621_error *error)
{
    from += strspn(from, " ");
    while (end > from && strchr(SEPARATORS, end[-1]))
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
    while (end > name && !strchr(SEPARATORS, end[-1]))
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
        int role = find_name(role_name, "pin", role_at, NULL, error);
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

static bool parse_within(const char *text, enum ht1621_quantity quantity, uint32_t largest,
                         uint32_t *value, struct ht1621_error *error)
{
    uint64_t parsed = 0;
    if (!ht1621_parse_quantity(text, quantity, &parsed, error))
        return false;
    if (parsed == 0 || parsed > largest)
        return ht1621_fail(error, NULL, 0,
                           "'%.60s' is out of range; give more than 0 and at most %s", text,
                           ht1621_label(largest, quantity).text);
    *value = (uint32_t)parsed;
    return true;
}

/* A bare 256 is more likely a slip than 256 Hz. */
static bool parse_hz(const char *text, uint32_t *hz, struct ht1621_error *error)
{
    if (!parse_within(text, HT1621_FREQUENCY, HT1621_MAX_CLOCK_HZ, hz, error))
        return false;
    return *hz >= 1000 || isalpha((unsigned char)text[strlen(text) - 1]) ||
           ht1621_fail(error, NULL, 0, "'%.60s' has no unit; add Hz, kHz or MHz", text);
}

/* "name" or "name:detail". The detail is NULL if there is none. */
static int parse_choice_with_detail(const char *value, const char *what, const char *const *choices,
                                    const char **detail, struct ht1621_error *error)
{
    char name[64];
    size_t length = strcspn(value, ": ");
    *detail = value[length] ? value + length + strspn(value + length, ": ") : NULL;
    if (!copy_text(name, sizeof name, value, length, error))
        return -1;
    return parse_choice(name, what, choices, error);
}

static bool parse_switch(const char *value, bool *on, struct ht1621_error *error)
{
    int choice =
        *value ? parse_choice(value, "value", (const char *[]){"off", "on", NULL}, error) : 1;
    *on = choice == 1;
    return choice >= 0;
}

#define PARSER(name)                                                                               \
    static bool name(struct settings *settings, const char *value, struct ht1621_error *error)

PARSER(set_chip)
{
    int part = find_name(value, "chip", part_at, NULL, error);
    settings->chip.part = (enum ht1621_part_id)part;
    return part >= 0;
}

PARSER(set_package)
{
    int package = find_name(value, "package", package_at, NULL, error);
    settings->chip.package = HT1621_PACKAGE_SSOP48 + package;
    return package >= 0;
}

PARSER(set_vdd)
{
    return parse_within(value, HT1621_VOLTAGE, MAX_VOLTS * 1000, &settings->chip.vdd_mv, error);
}

PARSER(set_vlcd)
{
    return parse_within(value, HT1621_VOLTAGE, MAX_VOLTS * 1000, &settings->chip.vlcd_mv, error);
}

PARSER(set_rc)
{
    return parse_hz(value, &settings->chip.rc_hz, error);
}

PARSER(set_osci)
{
    static const char *const choices[] = {"none", "crystal", "clock", NULL};
    const char *frequency = NULL;
    int choice = parse_choice_with_detail(value, "osci", choices, &frequency, error);
    if (choice < 0)
        return false;
    settings->chip.osci = HT1621_OSCI_NONE + choice;
    settings->chip.osci_hz = 0;
    if (settings->chip.osci == HT1621_OSCI_NONE && frequency)
        return ht1621_fail(error, NULL, 0, "'none' takes no frequency; remove it");
    if (settings->chip.osci == HT1621_OSCI_CLOCK && !frequency)
        return ht1621_fail(error, NULL, 0, "a clock needs its frequency; write clock:256kHz");
    return !frequency || parse_hz(frequency, &settings->chip.osci_hz, error);
}

PARSER(set_ram_fill)
{
    static const char *const choices[] = {"zeros", "ones", "random", NULL};
    const char *seed_text = NULL;
    uint64_t seed = 0;
    int choice = parse_choice_with_detail(value, "fill", choices, &seed_text, error);
    if (choice < 0)
        return false;
    if (seed_text && choice != HT1621_FILL_RANDOM)
        return ht1621_fail(error, NULL, 0, "only 'random' takes a seed; remove it");
    if (choice == HT1621_FILL_RANDOM &&
        !(seed_text && ht1621_parse_number(seed_text, UINT32_MAX, &seed)))
        return ht1621_fail(error, NULL, 0,
                           "'random' needs a seed of up to 32 bits; write random:1");
    settings->chip.ram_fill = (enum ht1621_fill)choice;
    settings->chip.ram_seed = (uint32_t)seed;
    return true;
}

PARSER(set_high_address)
{
    int choice = parse_choice(value, "value", (const char *[]){"alias", "ignore", NULL}, error);
    settings->chip.high_address = (enum ht1621_high_address)choice;
    return choice >= 0;
}

PARSER(set_warm)
{
    return parse_switch(value, &settings->chip.warm, error);
}

PARSER(set_glass)
{
    return copy_text(settings->glass, sizeof settings->glass, value, strlen(value), error);
}

PARSER(set_pins)
{
    return parse_pin_names(value, &settings->pins, error);
}

PARSER(set_mcu)
{
    return copy_text(settings->mcu, sizeof settings->mcu, value, strlen(value), error);
}

PARSER(set_mcu_clock)
{
    return parse_hz(value, &settings->mcu_hz, error);
}

PARSER(set_allow)
{
    do {
        char name[64];
        size_t length = strcspn(value, SEPARATORS);
        int code = copy_text(name, sizeof name, value, length, error)
                       ? parse_finding_code(name, error)
                       : -1;
        if (code < 0)
            return false;
        settings->allowed |= UINT64_C(1) << code;
        value += length + strspn(value + length, SEPARATORS);
    } while (*value);
    return true;
}

PARSER(set_strict)
{
    return parse_switch(value, &settings->strict, error);
}

static const struct setting table[SETTING_COUNT] = {
    {"chip", "PART", "the part (ht1621)", set_chip},
    {"package", "NAME", "its package (the one with every pin)", set_package},
    {"vdd", "VOLTS", "the supply (3.3)", set_vdd},
    {"vlcd", "VOLTS", "the voltage across the glass (VDD)", set_vlcd},
    {"rc", "FREQ", "the RC oscillator (the part's typical)", set_rc},
    {"osci", "WHAT", "none, crystal, crystal:FREQ or clock:FREQ", set_osci},
    {"ram-fill", "FILL", "RAM never written: zeros, ones or random:SEED", set_ram_fill},
    {"high-address", "HOW", "addresses 32 to 63: alias or ignore", set_high_address},
    {"warm", NULL, "start with the display on, for a capture begun mid-run", set_warm},
    {"glass", "GLASS", "a built-in glass or a glass file", set_glass},
    {"pins", "LIST", "channels or MCU pins: cs=D0,wr=D1,data=D2; rd, irq, bz", set_pins},
    {"mcu", "NAME", "the AVR (from the image, or atmega328p)", set_mcu},
    {"mcu-clock", "FREQ", "its clock (from the image, or 16MHz)", set_mcu_clock},
    {"allow", "CODES", "findings that do not fail the run", set_allow, true},
    {"strict", NULL, "warnings fail the run", set_strict},
};

const struct setting *setting_at(size_t index)
{
    return index < SETTING_COUNT ? &table[index] : NULL;
}

const struct setting *setting_named(const char *name)
{
    for (size_t i = 0; i < SETTING_COUNT; i++) {
        if (ht1621_same_name(name, table[i].name))
            return &table[i];
    }
    return NULL;
}

size_t setting_index(const struct setting *setting)
{
    return (size_t)(setting - table);
}

bool settings_has(const struct settings *settings, const struct setting *setting)
{
    return settings->given >> setting_index(setting) & 1;
}

bool settings_set(struct settings *settings, const struct setting *setting, const char *value,
                  struct ht1621_error *error)
{
    if (setting->values && !*value)
        return ht1621_fail(error, NULL, 0, "%s needs a value: %s", setting->name, setting->help);
    settings->given |= 1U << setting_index(setting);
    return setting->parse(settings, value, error);
}

bool settings_check(const struct settings *settings, struct ht1621_error *error)
{
    const struct ht1621_part *part = ht1621_part(settings->chip.part);
    if (ht1621_part_package(part, settings->chip.package))
        return true;
    char names[256] = "";
    for (enum ht1621_package_id id = HT1621_PACKAGE_SSOP48; ht1621_package(id); id++) {
        if (ht1621_part_package(part, id))
            ht1621_append_item(names, sizeof names, ht1621_package(id)->name);
    }
    return ht1621_fail(error, NULL, 0, "the %s does not come in the package %s; use one of: %s",
                       part->name, ht1621_package(settings->chip.package)->name, names);
}
