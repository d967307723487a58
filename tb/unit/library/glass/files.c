/* Glass files: good ones however they are saved, and bad ones. */
#include "support/shell.h"

#include <ht1621/ht1621.h>

#include <stdio.h>
#include <stdlib.h>

#define HEAD "bias 1/3\ncommons 4\nfield main 7-segment 1\nicon bell\n"
#define TABLE HEAD "pin COM0 COM1\n"

static struct ht1621_glass *parse(const char *text, size_t size)
{
    struct ht1621_error error;
    struct ht1621_glass *glass = ht1621_glass_parse("some/t.glass", text, size, &error);
    cr_assert(glass, "%s, in:\n%s", error.message, text);
    return glass;
}

/* A 7 on SEG2 COM0, SEG2 COM2 and SEG5 COM1, and a bell on SEG5 COM2. */
static void expect_seven_and_bell(const char *text, size_t size)
{
    struct ht1621_glass *glass = parse(text, size);
    const struct ht1621_view seven = {.lit = {1 << 2, 1 << 5, 1 << 2}};
    const struct ht1621_view bell = {.lit = {0, 0, 1 << 5}};
    cr_expect(ht1621_glass_shows(glass, &seven, 0, "7") && ht1621_glass_shows(glass, &bell, 0, ""),
              "%s", text);
    cr_expect(ht1621_glass_icon_lit(glass, &bell, 0) && !ht1621_glass_icon_lit(glass, &seven, 0));
    cr_expect_eq(ht1621_glass_wiring(glass, 0), 1 << 2, "%s", text);
    cr_expect_eq(ht1621_glass_wiring(glass, 2), 1 << 2 | 1 << 5, "%s", text);
    cr_expect(ht1621_glass_bias(glass) == 3 && ht1621_glass_commons(glass) == 4);
    ht1621_glass_free(glass);
}

Test(glass_files, every_way_of_saving_gives_the_same_glass)
{
    static const char *const forms[] = {
        HEAD "pin COM0 COM1 COM2\nSEG2 1A - 1B\nSEG5 - 1C bell\n",
        HEAD "pin SEG5 SEG2\nCOM2 bell 1B\nCOM1 1C /\nCOM0 \u2014 1A",
        HEAD "pin COM0\nSEG2 1A\npin COM2 COM1\nSEG2 1B --\nSEG5 bell 1C # a, b\n",
        HEAD "\tCOM0\tCOM1\tCOM2\tCOM3\nSEG2\t1A\t\t1B\t\nSEG5\t\t1C\tbell\t\n",
        HEAD "pin\t\tCOM0\tCOM1\tCOM2\nSEG2\t\t1A\t-\t\t1B\n\tSEG5\t\t-\t1C\tbell\n",
        HEAD "pin, COM0, COM1, COM2\rSEG2, 1A, , 1B\rSEG5, , 1C, bell\r",
        "\ufeff# caf\xe9\r\nFormat 1\r\nBIAS 3\r\nCommons 4\r\nFIELD Main 7_Segment 01\r\n"
        "ICON Bell\r\nPin com0 com1 com2\r\nseg02 1a - 1b\r\nseg5\u00a0-\u00a01c BELL",
        "sep=;\n\"# a; "
        "b\";;;\nbias;1/3;;\ncommons;4;;\n;;;\nfield;main;7-segment;1\nicon;bell;\"a;b\";\n"
        ";pin;COM0;COM1;COM2;;\n;\"SEG2\";\"1A\";\"\";\"1B\";;\n;SEG5;;1C;bell;;\n",
    };
    for (size_t i = 0; i < sizeof forms / sizeof *forms; i++)
        expect_seven_and_bell(forms[i], strlen(forms[i]));

    char utf16[400] = "\xff\xfe";
    for (size_t i = 0; forms[3][i]; i++)
        utf16[2 + 2 * i] = forms[3][i];
    expect_seven_and_bell(utf16, 2 + 2 * strlen(forms[3]));
}

Test(glass_files, names_and_order)
{
    const char *text =
        "description 20 \xb0 warm\nbias 1/2\ncommons 2\nfield Top_Row 7-segment 2-1\n"
        "icon a\nicon b\npin COM0 COM1\nSEG0 1BC+a 2G\nSEG1 2DP b\n";
    struct ht1621_glass *glass = parse(text, strlen(text));
    cr_expect_str_eq(ht1621_glass_name(glass), "t.glass");
    cr_expect_str_eq(ht1621_glass_description(glass), "20 ° warm");
    cr_expect(ht1621_glass_shows(glass, &(struct ht1621_view){.lit = {3, 1}}, 0, "-.1"));
    cr_expect_eq(ht1621_glass_find_field(glass, "top-row"), 0);
    cr_expect_eq(ht1621_glass_find_icon(glass, "B"), 1);
    cr_expect(ht1621_glass_find_field(glass, "a") == -1 &&
              ht1621_glass_find_icon(glass, "c") == -1);
    cr_expect(!ht1621_glass_field_name(glass, 1) && !ht1621_glass_icon_name(glass, 2));
    ht1621_glass_free(glass);
}

static void expect_refusal(const char *text, const char *message)
{
    struct ht1621_error error = {{0}};
    cr_expect_null(ht1621_glass_parse("t", text, strlen(text), &error), "%.200s", text);
    expect_contains(error.message, message);
    cr_expect_null(ht1621_glass_parse("t", text, strlen(text), NULL));
}

Test(glass_files, each_fault_has_its_line_and_cause)
{
    static const char *const faults[][2] = {
        {"", "t: the glass has nothing on it"},
        {"\n\nfeild main",
         "t:3: 'feild' cannot start a line of a glass file; did you mean 'field'"},
        {"format 2", "t:1: this release reads format 1, not '2'"},
        {"bias 1/6", "t:1: '1/6' is not a bias"},
        {"bias 1", "t:1: '1' is not a bias"},
        {"bias", "t:1: 'bias' has too few words"},
        {"bias 1/3 1/2", "t:1: 'bias' has too many words"},
        {"commons 17", "t:1: '17' is not a number of commons"},
        {"name \"open", "t:1: a quote is not closed"},
        {HEAD "bias 1/2", "t:5: 'bias' is already given at line 1"},
        {HEAD "field MAIN 7-segment 2", "t:5: there is a field 'MAIN' at line 3"},
        {HEAD "field b 7-segment 3-1", "t:5: digit 1 is listed twice"},
        {HEAD "field b 9-segment 2", "t:5: '9-segment' does not fit here"},
        {HEAD "field b 2 3", "t:5: '2' does not fit here"},
        {HEAD "field b 7-segment 2 14-segment", "t:5: '14-segment' does not fit here"},
        {HEAD "field b 7-segment 4294967298", "t:5: '4294967298' does not fit here"},
        {HEAD "battery low bell", "t:5: there is an icon 'bell' at line 4"},
        {HEAD "icon 24h", "t:5: '24h' would mean something else"},
        {HEAD "icon SEG1", "t:5: 'SEG1' would mean something else"},
        {HEAD "icon \xb0x", "t:5: the name '°x' is not printable text"},
        {"pin COM0", "t:1: the number of commons is not given yet"},
        {HEAD "SEG0 1A", "t:5: the row for SEG0 has no heading"},
        {HEAD "pin 1 2 3", "t:5: '1' cannot head a column"},
        {HEAD "pin COM0 SEG1", "t:5: 'SEG1' cannot head a column"},
        {HEAD "pin COM0 COM1 COM0", "t:5: COM0 heads two columns"},
        {HEAD "pin COM1 COM2 COM3 COM4", "t:5: COM4 is out of range"},
        {TABLE "SEG64 1A 1B", "t:6: SEG64 is out of range"},
        {TABLE "SEG4294967296 1A 1B", "t:6: SEG4294967296 is out of range"},
        {TABLE "SEG0 1A", "t:6: the row for SEG0 has 1 cell under a heading of 2"},
        {TABLE "SEG0,1A,1B,1C", "t:6: the row for SEG0 has 3 cells"},
        {TABLE "SEG0,,,1C", "t:6: the row for SEG0 has 1 cell"},
        {HEAD "pin,COM0,,COM1,COM2\nSEG0,1A,,1B,", "t:6: the row for SEG0 has 2 cells"},
        {HEAD ",,COM0,COM1\nSEG0,,1A,", "t:6: the row for SEG0 has 1 cell"},
        {TABLE "SEG3 - 1A\n\nSEG3 1B 1C", "t:8: SEG3 COM1 is used twice, here and at line 6"},
        {TABLE "SEG0 1A -\nSEG1 1A -", "t:7: '1A' is already on SEG0 COM0, at line 6"},
        {TABLE "SEG0 bell bell", "t:6: 'bell' is already on SEG0 COM0"},
        {TABLE "SEG0 2A -", "t:6: '2A' is part of a digit that no field has"},
        {TABLE "SEG0 4294967297A -", "t:6: '4294967297A' is part of a digit that no field has"},
        {TABLE "SEG0 1H -", "t:6: '1H' is no segment of a 7-segment digit"},
        {TABLE "SEG0 1 -", "t:6: '1' is no segment"},
        {TABLE "SEG0 bel -", "t:6: 'bel' is neither a segment nor an icon; did you mean 'bell'"},
        {TABLE "SEG0 DP1 -", "t:6: 'DP1' is neither a segment nor an icon; put the digit first"},
        {TABLE "SEG0 1A+ -", "t:6: '1A+' is not a cell"},
        {TABLE "SEG0 bell -", "t:3: digit 1 is not in the pin table"},
        {TABLE "SEG0 1A -", "t:4: the icon 'bell' is not in the pin table"},
        {"commons 2\nicon a\npin COM0\nSEG0 a", "t: the bias is not given"},
    };
    for (size_t i = 0; i < sizeof faults / sizeof *faults; i++)
        expect_refusal(faults[i][0], faults[i][1]);
}

/* The format takes the number of the line, twice. */
static void expect_repeats_refused(const char *format, unsigned count, const char *message)
{
    char *text = calloc(count, 100);
    cr_assert(text);
    char *end = text;
    for (unsigned i = 1; i <= count; i++)
        end += sprintf(end, format, i, i, i);
    expect_refusal(text, message);
    free(text);
}

Test(glass_files, limits)
{
    expect_refusal("field a 7-segment 1-65", "t:1: there are too many digits");
    expect_repeats_refused("field f%u 7-segment %u0-%u9\n", 26, "t:26: there are too many digits");
    expect_repeats_refused("field f%u 7-segment %u\n", 33, "t:33: there are too many fields");
    expect_repeats_refused("icon i%u\n", 1025, "t:1025: there are too many icons");
    expect_repeats_refused("icon i%063u\n", 1, "is over 63 bytes");
    expect_repeats_refused("#%80u\n", 13000, "t: it is over 1 MB");
}

Test(glass_files, a_glass_must_fit_the_part)
{
    const char *wide = TABLE "SEG31 1A -\nSEG32 - bell";
    struct ht1621_error error;
    struct ht1621_glass *glass = parse(wide, strlen(wide));
    cr_expect_not(ht1621_glass_fits(glass, ht1621_part(HT1621_PART_HT1621), &error));
    expect_contains(error.message, "t.glass:7: the glass uses SEG32, but the ht1621 ends at SEG31");
    cr_expect(ht1621_glass_fits(glass, ht1621_part(HT1621_PART_HT1623), &error));
    ht1621_glass_free(glass);

    glass = ht1621_glass_load("dm8ba10", NULL);
    cr_expect_not(ht1621_glass_fits(glass, ht1621_part(HT1621_PART_HT1621), &error));
    expect_contains(error.message, "uses COM4, but the ht1621 ends at COM3");
    ht1621_glass_free(glass);
}

Test(glass_files, loading_by_name_or_path)
{
    struct ht1621_error error;
    write_file("panel", TABLE "SEG0 1A bell");
    struct ht1621_glass *glass = ht1621_glass_load("panel", &error);
    cr_assert(glass, "%s", error.message);
    ht1621_glass_free(glass);
    cr_expect_null(ht1621_glass_load("pdc6x1", &error));
    expect_contains(error.message, "did you mean 'pdc-6x1'?");
    cr_expect_null(ht1621_glass_load("absent.glass", &error));
    expect_contains(error.message, "absent.glass: ");
}
