#include <math.h>

#include "fixture.h"

struct voltage {
    double rms, mean;
};

/* Across one segment, from the pins at every clock of a number of ticks, as a fraction of VLCD. */
static struct voltage measure(struct ht1621_chip chip, unsigned seg, unsigned com, unsigned clocks)
{
    double sum = 0;
    double squares = 0;
    for (unsigned i = 0; i < clocks; i++, ht1621_chip_step(&chip)) {
        int across =
            (int)ht1621_chip_seg_level(&chip, seg) - (int)ht1621_chip_com_level(&chip, com);
        sum += across;
        squares += across * across;
    }
    return (struct voltage){sqrt(squares / clocks) / chip.control.bias, sum / clocks};
}

/* Between two falls of COM0 to level 0. */
static uint64_t frame_ns(struct ht1621_chip *chip)
{
    uint64_t starts_ns[2];
    for (int i = 0; i < 2; i++) {
        while (ht1621_chip_com_level(chip, 0) == 0)
            cr_assert(ht1621_chip_step(chip));
        while (ht1621_chip_com_level(chip, 0) != 0)
            ht1621_chip_step(chip);
        starts_ns[i] = chip->now_ns;
    }
    return starts_ns[1] - starts_ns[0];
}

Test(lcd, titans_figure)
{
    struct ht1621_chip chip = CHIP(.part = HT1621_PART_TM1621);
    chip_commands(&chip, CODES(BIAS_3_4COM, SYS_EN, LCD_ON));
    chip_write(&chip, 0, "da");
    char seen[4][9] = {""};
    for (unsigned half = 0; half < 8; half++) {
        ht1621_chip_advance(&chip, (2 * half + 1) * HT1621_MS);
        for (unsigned n = 0; n < 2; n++) {
            seen[n][half] = '0' + ht1621_chip_com_level(&chip, n);
            seen[2 + n][half] = '0' + ht1621_chip_seg_level(&chip, n);
        }
    }
    cr_expect_str_eq(seen[0], "03212121");
    cr_expect_str_eq(seen[1], "21032121");
    cr_expect_str_eq(seen[2], "30123030");
    cr_expect_str_eq(seen[3], "12301230");
}

Test(lcd, nxps_rms_table_and_zero_dc)
{
    static const double on[2][3] = {{0.791, 0.707, 0.661}, {0.745, 0.638, 0.577}};
    static const double off[2][3] = {{0.354, 0.408, 0.433}, {0.333, 0.333, 0.333}};
    for (unsigned part = 0; part <= HT1621_PART_HT1620; part++) {
        for (unsigned mode = 0; mode < 6; mode++) {
            unsigned c = mode / 3;
            unsigned ab = mode % 3;
            struct ht1621_chip chip = CHIP(.part = part, .osci = HT1621_OSCI_CRYSTAL);
            chip_commands(&chip, CODES(XTAL, 0x20 | ab << 2 | c, SYS_EN, LCD_ON));
            chip_write(&chip, 7, "5");
            for (unsigned com = 0; com < ab + 2; com++) {
                struct voltage seen = measure(chip, 7, com, 384 * (ab + 2));
                cr_expect_float_eq(seen.rms, com % 2 ? off[c][ab] : on[c][ab], 0.0006);
                cr_expect_eq(seen.mean, 0);
            }
        }
    }
}

Test(lcd, slots_come_at_250_hz_on_rc_and_333_hz_on_the_gn1621)
{
    for (unsigned part = 0; part < PARTS; part++) {
        if (part >= HT1621_PART_HT1620 && part <= HT1621_PART_HT1626)
            continue;
        struct ht1621_chip chip = CHIP(.part = part, .warm = true);
        cr_expect_eq(frame_ns(&chip), (part == HT1621_PART_GN1621 ? 12 : 16) * HT1621_MS);
    }
}

Test(lcd, the_family_has_a_64_hz_frame_on_32768_hz)
{
    for (unsigned part = HT1621_PART_HT1620; part <= HT1621_PART_HT1626; part++) {
        struct ht1621_chip chip = CHIP(.part = part, .osci = HT1621_OSCI_CLOCK, .osci_hz = 32768);
        chip_commands(&chip, CODES(EXT, BIAS_3_4COM, SYS_EN, LCD_ON));
        cr_expect_eq(frame_ns(&chip), HT1621_S / 64, "%s", chip.part->name);
    }
}

Test(lcd, the_familys_rms_levels_follow_the_formula)
{
    for (unsigned part = HT1621_PART_HT1622; part <= HT1621_PART_HT1626; part++) {
        double b = part == HT1621_PART_HT1626 ? 5 : 4;
        double n = part == HT1621_PART_HT1626 ? 16 : 8;
        struct ht1621_chip chip = CHIP(.part = part, .warm = true);
        chip_write(&chip, 0, "5555");
        for (unsigned com = 0; com < n; com++) {
            double selected = com % 2 ? b - 2 : b;
            struct voltage seen = measure(chip, 0, com, 512);
            cr_expect_float_eq(seen.rms, sqrt((selected * selected + n - 1) / (n * b * b)), 1e-9);
            cr_expect_eq(seen.mean, 0);
        }
    }
}

Test(lcd, sys_dis_blanks_the_pins_until_lcd_on_is_sent_again)
{
    struct ht1621_chip chip = CHIP(.warm = true, .ram_fill = HT1621_FILL_ONES);
    chip_commands(&chip, CODES(SYS_DIS, SYS_EN));
    cr_expect_eq(measure(chip, 0, 0, 4096).rms, 0);
    chip_commands(&chip, CODES(LCD_ON));
    cr_expect_gt(measure(chip, 0, 0, 4096).rms, 0.5);
}

Test(lcd, an_index_beyond_new_commons_selects_no_com_until_its_slot_ends)
{
    struct ht1621_chip chip = CHIP(.warm = true);
    ht1621_chip_advance(&chip, 9 * HT1621_MS);
    chip_commands(&chip, CODES(0x21));
    for (unsigned com = 0; com < 4; com++)
        cr_expect_eq(ht1621_chip_com_level(&chip, com), 2);
    ht1621_chip_advance(&chip, 12 * HT1621_MS);
    cr_expect_eq(ht1621_chip_com_level(&chip, 0), 0);
}

Test(lcd, the_view_has_only_what_is_driven)
{
    struct ht1621_chip chip = CHIP(.package = HT1621_PACKAGE_SKDIP28, .warm = true);
    struct ht1621_view view;
    chip_write(&chip, 0, "ff");
    ht1621_chip_view(&chip, &view);
    cr_expect(view.lit[0] == 2 && view.lit[2] == 2 && view.lit[3] == 0);
    cr_expect_eq(view.unknown[0], 0xaaaaaaa8);
    chip_commands(&chip, CODES(XTAL));
    ht1621_chip_view(&chip, &view);
    cr_expect(view.lit[0] == 0 && view.unknown[0] == 0);
}
