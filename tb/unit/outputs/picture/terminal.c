/* The glass and the RAM grid in characters. */
#include "outputs/picture/terminal.h"
#include "support/bus.h"
#include "support/shell.h"

#include <fcntl.h>
#include <stdlib.h>

/* Frees the glass. The text lasts until the next call. */
static const char *draw(enum ht1621_part_id part, struct ht1621_glass *glass, const char *nibbles,
                        bool colour)
{
    static char text[100000];
    struct ht1621_chip chip;
    ht1621_chip_init(&chip, &(struct ht1621_config){.part = part, .warm = true});
    chip_write(&chip, 0, nibbles);
    FILE *file = fmemopen(text, sizeof text, "w");
    terminal_draw(file, glass, &chip, colour);
    fclose(file);
    ht1621_glass_free(glass);
    return text;
}

static size_t widest_line(const char *text)
{
    size_t widest = 0;
    for (size_t width = 0; *text; text++) {
        if (*text == '\033')
            text = strchr(text, 'm');
        else
            width = *text == '\n' ? 0 : width + ((*text & 0xc0) != 0x80);
        widest = width > widest ? width : widest;
    }
    return widest;
}

Test(terminal, a_glass)
{
    cr_expect_str_eq(draw(0, ht1621_glass_load("pdc-6x1", NULL), "afad7cf5c760", false),
                     "┌──────────────────────────────────────┐\n"
                     "│         ━━    ━━          ━━    ━━   │\n"
                     "│     ┃     ┃     ┃  ┃  ┃  ┃     ┃     │\n"
                     "│         ━━    ━━    ━━    ━━    ━━   │\n"
                     "│     ┃  ┃        ┃     ┃     ┃  ┃  ┃  │\n"
                     "│         ━━    ━━ ●        ━━    ━━   │\n"
                     "└──────────────────────────────────────┘\n"
                     "main: \"123.456\"\n"
                     "icons: battery1\n");
}

Test(terminal, sixteen_segments)
{
    /* From the right: a plus, a K and a T. */
    const char *text =
        draw(HT1621_PART_HT1622, ht1621_glass_load("dm8ba10", NULL), "8221c4821230", false);
    expect_contains(text, "   ━━━                 │\n");
    expect_contains(text, "    ┃    ┃  ╱     ┃    │\n");
    expect_contains(text, "    ┃     ━      ━╋━   │\n");
    expect_contains(text, "    ┃    ┃  ╲     ┃    │\n");
}

Test(terminal, unknown_segments_are_marked)
{
    const char *text = draw(0, ht1621_glass_load("pdc-6x1", NULL), "0000000000", false);
    expect_contains(text, "│   ??         ");
    expect_contains(text, "icons: battery3?\n? marks RAM that was never written\n");
    expect_contains(draw(0, ht1621_glass_load("pdc-6x1", NULL), "000000000000", false),
                    "icons: none lit\n");
}

Test(terminal, the_grid_has_each_bit_under_its_label)
{
    const char *text = draw(0, NULL, "12480", false);
    expect_contains(text, "SEG    0        4        8        12       16");
    expect_contains(text, "\nCOM0   ■ · · ·  · ? ? ?  ? ");
    expect_contains(text, "\nCOM3   · · · ■  · ? ? ?  ? ");
    expect_lacks(text, "COM4");
    text = draw(HT1621_PART_HT1626, NULL, "00000008", false);
    expect_contains(text, "SEG    0        8        16       24       32       40\n");
    expect_contains(text, "\nCOM15  ·■?????? ?");
}

Test(terminal, everything_fits_in_80_columns)
{
    char file[8000] = "bias 1/3\ncommons 4\nfield main 7-segment 1-64\npin COM0 COM1\n";
    for (unsigned i = 0; i < 64; i++)
        sprintf(file + strlen(file), "icon icon-%u\nSEG%u %uABFGP+%uCOL icon-%u\n", i, i, i + 1,
                i + 1, i);
    char ones[129] = "";
    memset(ones, 'f', 128);
    for (int colour = 0; colour <= 1; colour++) {
        for (unsigned part = 0; ht1621_part(part); part++)
            cr_expect_leq(widest_line(draw(part, NULL, "f", colour)), 80);
        struct ht1621_glass *glass = ht1621_glass_parse("wide", file, strlen(file), NULL);
        const char *text = draw(HT1621_PART_HT1625, glass, ones, colour);
        cr_expect_leq(widest_line(text), 80);
        expect_contains(text, " icon-63\n");
        cr_expect_eq(strchr(text, '\033') != NULL, colour);
    }
}

Test(terminal, colour_only_where_it_is_wanted)
{
    int master = posix_openpt(O_RDWR | O_NOCTTY);
    if (master < 0)
        cr_skip_test("there are no pseudo-terminals");
    FILE *terminal = fdopen(master, "w");
    FILE *file = tmpfile();
    setenv("TERM", "xterm", 1);
    setenv("NO_COLOR", "", 1);
    cr_expect(terminal_wants_colour(terminal));
    cr_expect_not(terminal_wants_colour(file));
    setenv("NO_COLOR", "1", 1);
    cr_expect_not(terminal_wants_colour(terminal));
    unsetenv("NO_COLOR");
    setenv("TERM", "dumb", 1);
    cr_expect_not(terminal_wants_colour(terminal));
    fclose(file);
    fclose(terminal);
}
