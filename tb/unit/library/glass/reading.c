/* What a person reads off a glass. */
#include "support/bus.h"
#include "support/shell.h"

#include <stdio.h>

#define SEVEN "A B C D E F G P COL"
#define FOURTEEN "A B C D E F G1 G2 H J K L M N P COL"
#define SIXTEEN "A1 A2 B C D1 D2 E F G1 G2 H J K L M N P COL"

/* A built-in glass on a running chip. */
static struct ht1621_glass *show(const char *name, enum ht1621_part_id part, unsigned address,
                                 const char *nibbles, struct ht1621_view *view)
{
    struct ht1621_chip chip;
    ht1621_chip_init(&chip, &(struct ht1621_config){.part = part, .warm = true});
    chip_write(&chip, address, nibbles);
    ht1621_chip_view(&chip, view);
    struct ht1621_error error;
    struct ht1621_glass *glass = ht1621_glass_load(name, &error);
    cr_assert(glass, "%s", error.message);
    cr_assert(ht1621_glass_fits(glass, chip.part, NULL));
    return glass;
}

static void expect_reading(struct ht1621_glass *glass, const struct ht1621_view *view, size_t field,
                           const char *wanted, const char *wanted_icons)
{
    char text[HT1621_TEXT_SIZE];
    ht1621_glass_text(glass, view, field, text);
    cr_expect_str_eq(text, wanted, "read '%s', not '%s'", text, wanted);
    char icons[200] = "";
    for (size_t i = 0; ht1621_glass_icon_name(glass, i); i++) {
        if (ht1621_glass_icon_lit(glass, view, i))
            sprintf(icons + strlen(icons), " %s", ht1621_glass_icon_name(glass, i));
    }
    cr_expect_str_eq(icons, wanted_icons, "lit:%s, not%s", icons, wanted_icons);
    ht1621_glass_free(glass);
}

static void expect_builtin(const char *name, unsigned address, const char *nibbles, size_t field,
                           const char *text, const char *icons)
{
    struct ht1621_view view;
    enum ht1621_part_id part = strcmp(name, "dm8ba10") ? HT1621_PART_HT1621 : HT1621_PART_HT1622;
    expect_reading(show(name, part, address, nibbles, &view), &view, field, text, icons);
}

Test(glass_reading, pdc_6x1)
{
    expect_builtin("pdc-6x1", 0, "afad7cf5c760", 0, "123.456", " battery1");
    expect_builtin("pdc-6x1", 0, "ffffffffffff", 0, "888.8.8.8", " battery1 battery2 battery3");
    expect_builtin("PDC_6X1", 0, "e0", 0, "     7", "");
    expect_builtin("pdc-6x1", 8, "1004", 0, "-     ", " battery2");
}

Test(glass_reading, sonoff_powr3)
{
    expect_builtin("sonoff-powr3", 16, "05d39f2f", 0, "123.4", " celsius");
    expect_builtin("sonoff-powr3", 16, "b6fe1d67", 0, "567.H", " fahrenheit");
    expect_builtin("sonoff-powr3", 24, "f4f96b50", 1, "123.4", " kwh watts");
    expect_builtin("sonoff-powr3", 24, "7d58bfbd", 1, "5679", " volts humidity amps");
}

/* Words as a driver for the DM8BA10 sends them, highest bit first, from the left. */
static void expect_dm8ba10(const uint16_t words[10], const char *text)
{
    char nibbles[41] = "";
    for (unsigned i = 0; i < 40; i++) {
        unsigned sent = words[9 - i / 4] >> (12 - 4 * (i % 4));
        nibbles[i] = "084c2a6e195d3b7f"[sent & 15];
    }
    expect_builtin("dm8ba10", 0, nibbles, 0, text, "");
}

Test(glass_reading, dm8ba10)
{
    expect_dm8ba10((const uint16_t[]){0xabb3, 0x0032, 0x93a9, 0x81ab, 0x302a, 0xb18b, 0xb38b,
                                      0x80a2, 0xb3ab, 0xb1ab},
                   "0123456789");
    expect_dm8ba10((const uint16_t[]){0x3214, 0x6232, 0x2a26, 0xa3a7, 0x85eb, 0x8991, 0x3700,
                                      0x1b00, 0xb440, 0x1448},
                   "KMWQBZbeq+");
    expect_builtin("dm8ba10", 0x29, "20408", 0, " .    .    . ", "");
}

Test(glass_reading, every_builtin_has_its_name_and_a_description)
{
    size_t count = 0;
    for (const char *name; (name = ht1621_glass_builtin(count)); count++) {
        struct ht1621_glass *glass = ht1621_glass_load(name, NULL);
        cr_assert(glass, "%s", name);
        cr_expect_str_eq(ht1621_glass_name(glass), name);
        cr_expect_str_not_empty(ht1621_glass_description(glass));
        ht1621_glass_free(glass);
    }
    cr_expect_eq(count, 3);
}

/* A glass with a digit for each part of a pattern such as "B C|A B G E D", with those lit. Digit n
 * is on COM n. */
static struct ht1621_glass *light(const char *segments, const char *pattern,
                                  struct ht1621_view *view)
{
    unsigned digits = 1;
    for (const char *bar = pattern; (bar = strchr(bar, '|')); bar++)
        digits++;
    unsigned kind = strcmp(segments, SEVEN) == 0 ? 7 : strcmp(segments, FOURTEEN) == 0 ? 14 : 16;
    char file[4000];
    char *end =
        file + sprintf(file, "bias 1/5\ncommons 16\nfield f %u-segment 0-%u\n", kind, digits - 1);
    *view = (struct ht1621_view){0};
    for (unsigned digit = 0; digit < digits; digit++, pattern += strcspn(pattern, "|") + 1) {
        char lit[80];
        char name[8];
        char word[12];
        sprintf(lit, " %.*s ", (int)strcspn(pattern, "|"), pattern);
        end += sprintf(end, "pin COM%u\n", digit);
        const char *next = segments;
        for (int seg = 0, used = 0; sscanf(next, "%7s%n", name, &used) == 1; seg++, next += used) {
            end += sprintf(end, "SEG%d %u%s\n", seg, digit, name);
            sprintf(word, " %s ", name);
            view->lit[digit] |= (uint64_t)(strstr(lit, word) != NULL) << seg;
        }
    }
    struct ht1621_error error;
    struct ht1621_glass *glass = ht1621_glass_parse("test", file, strlen(file), &error);
    cr_assert(glass, "%s", error.message);
    return glass;
}

static void expect_pattern(const char *segments, const char *pattern, const char *text)
{
    struct ht1621_view view;
    expect_reading(light(segments, pattern, &view), &view, 0, text, "");
}

Test(glass_reading, seven_segments)
{
    expect_pattern(SEVEN, "A C D E F G|C D E F G|A B C|A B C F|A B C D F G|A B C F G", "667799");
    expect_pattern(SEVEN, "G|A B D E G P|A C D F G|A B F G|A D E F", "-2.5°C");
    expect_pattern(SEVEN, "A D E F G|E G|E G|C D E G|E G", "Error");
    expect_pattern(SEVEN, "C D E F G|A B C E F G|D E F G||A B C E F G|C D E F G", "bAt Ab");
    expect_pattern(SEVEN, "B C E F G|A D E F G|D E F|A B E F G|B C D E F|B C D E G", "HELPUd");
    expect_pattern(SEVEN, "B C COL|P|A C G", "1: .?");
}

Test(glass_reading, fourteen_and_sixteen_segments)
{
    expect_pattern(FOURTEEN, "B C E F H K|A D J M|H K L N|A B C D J M|E F K L|A J M", "MIXDVT");
    expect_pattern(FOURTEEN, "A B C D E F K L|A B C D E F|A C D F G1 G2|G1 G2 J M|H", "005+`");
    expect_pattern(SIXTEEN, "A1 F G1 J|A1 A2 D1 D2 E F|D1 E G1 M|A1 K", "°Co?");
}

static bool shows(const char *segments, const char *pattern, const char *text)
{
    struct ht1621_view view;
    struct ht1621_glass *glass = light(segments, pattern, &view);
    bool result = ht1621_glass_shows(glass, &view, 0, text);
    cr_expect_not(ht1621_glass_shows(glass, &view, 1, text), "there is no second field");
    ht1621_glass_free(glass);
    return result;
}

Test(glass_reading, look_alikes_match)
{
    const char *sos = "A C D F G|A B C D E F|A C D F G";
    cr_expect(shows(SEVEN, sos, "505") && shows(SEVEN, sos, "SOS"));
    cr_expect_not(shows(SEVEN, sos, "SoS") || shows(SEVEN, sos, "585"));
    cr_expect(shows(SEVEN, "C D E F G", "b") && shows(SEVEN, "C D E F G", "6"));
    cr_expect(shows(SEVEN, "A B F G", "°") && !shows(SEVEN, "A B F G", "\xc2"));
    /* Fourteen segments tell these apart. */
    cr_expect_not(shows(FOURTEEN, "A B C D E F G1 G2", "B"));
    cr_expect_not(shows(FOURTEEN, "A B C D E F K L", "O"));
}

Test(glass_reading, only_blanks_at_the_ends_may_be_left_out)
{
    const char *pattern = "||B C P||A B C|";
    const char *const same[] = {"1. 7", "  1. 7 ", " 1. 7", "1. 7 "};
    const char *const other[] = {"", "1.", "7", "1 7", "1.7", "   1. 7", "1. 7  ", "1. 77"};
    for (size_t i = 0; i < sizeof same / sizeof *same; i++)
        cr_expect(shows(SEVEN, pattern, same[i]), "%s", same[i]);
    for (size_t i = 0; i < sizeof other / sizeof *other; i++)
        cr_expect_not(shows(SEVEN, pattern, other[i]), "%s", other[i]);
    cr_expect(shows(SEVEN, "||", ""));
}
