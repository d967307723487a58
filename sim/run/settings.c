#include "run/settings.h"

#include <ctype.h>
#include <string.h>

#include "library/glass/builtin.h"
#include "library/support/units.h"
#include "run/choices.h"

#define MAX_VOLTS 100

/* The packages after these repeat their names, and the model finds the part's own by the name. */
static const char *package_at(const void *list, size_t index)
{
    (void)list;
    enum ht1621_package_id id = HT1621_PACKAGE_SSOP48 + index;
    return id < HT1621_PACKAGE_LQFP44_OF_HT1621 ? ht1621_package(id)->name : NULL;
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
static bool parse_hz(const char *text, uint32_t largest, uint32_t *hz, struct ht1621_error *error)
{
    if (!parse_within(text, HT1621_FREQUENCY, largest, hz, error))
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
    if (!ht1621_copy_text(name, sizeof name, value, length, error))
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

/* A marking chooses its package unless one is given, and to a TM1621C "sop28" means its own. */
static void choose_marked_package(struct settings *settings)
{
    enum ht1621_package_id marked =
        settings->marking ? settings->marking->package : HT1621_PACKAGE_DEFAULT;
    if (!settings_has(settings, setting_named("package")) ||
        (marked == HT1621_PACKAGE_SOP28C && settings->chip.package == HT1621_PACKAGE_SOP28))
        settings->chip.package = marked;
}

PARSER(set_chip)
{
    const struct ht1621_part *part = parse_part(value, &settings->marking, error);
    if (!part)
        return false;
    settings->chip.part = part->id;
    choose_marked_package(settings);
    return true;
}

PARSER(set_package)
{
    int package = parse_listed_name(value, "package", package_at, NULL, error);
    settings->chip.package = HT1621_PACKAGE_SSOP48 + package;
    choose_marked_package(settings);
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
    return parse_hz(value, HT1621_MAX_CLOCK_HZ, &settings->chip.rc_hz, error);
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
    return !frequency || parse_hz(frequency, HT1621_MAX_CLOCK_HZ, &settings->chip.osci_hz, error);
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
    if (!settings_has(settings, setting_named("chip")))
        settings->chip.part = ht1621_glass_default_part(value);
    return ht1621_copy_text(settings->glass, sizeof settings->glass, value, strlen(value), error);
}

PARSER(set_board)
{
    return ht1621_copy_text(settings->board, sizeof settings->board, value, strlen(value), error);
}

PARSER(set_library)
{
    if (strlen(settings->libraries) + strlen(value) + 1 >= sizeof settings->libraries)
        return ht1621_fail(error, NULL, 0, "the paths are too long; name a folder of libraries");
    ht1621_append(settings->libraries, sizeof settings->libraries, "%s\n", value);
    return true;
}

PARSER(set_pins)
{
    return parse_pin_names(value, &settings->pins, error);
}

PARSER(set_mcu)
{
    return ht1621_copy_text(settings->mcu, sizeof settings->mcu, value, strlen(value), error);
}

#define MAX_MCU_HZ 1000000000

PARSER(set_mcu_clock)
{
    return parse_hz(value, MAX_MCU_HZ, &settings->mcu_hz, error);
}

PARSER(set_mcu_start)
{
    return ht1621_parse_quantity(value, HT1621_TIME, &settings->mcu_start_ns, error);
}

PARSER(set_held_pins)
{
    return parse_held_pins(value, &settings->held, error);
}

PARSER(set_eeprom)
{
    return ht1621_copy_text(settings->eeprom, sizeof settings->eeprom, value, strlen(value), error);
}

PARSER(set_allow)
{
    do {
        char name[64];
        size_t length = strcspn(value, LIST_SEPARATORS);
        int code = ht1621_copy_text(name, sizeof name, value, length, error)
                       ? parse_finding_code(name, error)
                       : -1;
        if (code < 0)
            return false;
        settings->allowed |= UINT64_C(1) << code;
        value += length + strspn(value + length, LIST_SEPARATORS);
    } while (*value);
    return true;
}

PARSER(set_strict)
{
    return parse_switch(value, &settings->strict, error);
}

static const struct setting table[SETTING_COUNT] = {
    {"chip", "PART", "the part, or a clone's name (ht1621, or the glass's)", set_chip},
    {"package", "NAME", "its package (the one with the most pins)", set_package},
    {"vdd", "VOLTS", "the supply (3.3)", set_vdd},
    {"vlcd", "VOLTS", "the voltage across the glass (VDD)", set_vlcd},
    {"rc", "FREQ", "the RC oscillator (the part's typical)", set_rc},
    {"osci", "WHAT", "none, crystal, crystal:FREQ or clock:FREQ", set_osci},
    {"ram-fill", "FILL", "RAM never written: zeros, ones or random:SEED", set_ram_fill},
    {"high-address", "HOW", "addresses 32 to 63: alias or ignore", set_high_address},
    {"warm", NULL, "start with the display on, for a capture begun mid-run", set_warm},
    {"glass", "GLASS", "a built-in glass or a glass file", set_glass},
    {"board", "FQBN", "what a sketch is built for (arduino:avr:uno)", set_board},
    {"library", "FOLDER", "a library for a sketch, or a folder of them", set_library, true},
    {"pins", "LIST", "channels or MCU pins: cs=D0,wr=D1,data=D2; rd, irq, bz", set_pins},
    {"mcu", "NAME", "the MCU (from the image); chips lists them", set_mcu},
    {"mcu-clock", "FREQ", "its oscillator (from the image, or 16MHz)", set_mcu_clock},
    {"mcu-start", "TIME", "from power-on to its first instruction (not judged)", set_mcu_start},
    {"set", "LIST", "hold its inputs: PD2=0,PB3=1,A0=1.65V", set_held_pins, true},
    {"eeprom", "FILE", "its EEPROM at the start, as HEX or raw", set_eeprom},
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
        if (part->packages >> id & 1)
            ht1621_append_item(names, sizeof names, ht1621_package(id)->name);
    }
    return ht1621_fail(error, NULL, 0, "the %s does not come in the package %s; use one of: %s",
                       part->name, ht1621_package(settings->chip.package)->name, names);
}

void settings_allow_findings(const struct settings *settings, struct ht1621_board *board)
{
    for (enum ht1621_finding_code code = 0; ht1621_finding_kind(code); code++) {
        if (settings->allowed >> code & 1)
            ht1621_board_allow(board, code);
    }
}
