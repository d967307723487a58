/* A segment is lit only where the COM and SEG pins put the on voltage across it. */
#include "support/bus.h"
#include "support/shell.h"

#include <math.h>
#include <stdio.h>

enum {
    SYS_DIS = 0x00,
    SYS_EN = 0x01,
    LCD_OFF = 0x02,
    LCD_ON = 0x03,
    XTAL = 0x14
};
enum {
    BIAS_3_4COM = 0x29
};

/* Every bit that the part has is an icon, numbered com * segments + seg. */
static struct ht1621_glass *glass_of_icons(const struct ht1621_part *part)
{
    static char file[40000];
    char *end = file + sprintf(file, "bias 1/3\ncommons %u\n", part->commons);
    for (unsigned com = 0; com < part->commons; com++) {
        end += sprintf(end, "pin COM%u\n", com);
        for (unsigned seg = 0; seg < part->segments; seg++)
            end += sprintf(end, "icon i%u.%u\nSEG%u i%u.%u\n", com, seg, seg, com, seg);
    }
    struct ht1621_glass *glass = ht1621_glass_parse("icons", file, strlen(file), NULL);
    cr_assert(glass);
    return glass;
}

/* Over one frame, as a fraction of VLCD. Liquid crystal answers only to what alternates, and no
 * current flows through a pin that is not there. */
static double rms_across(struct ht1621_chip chip, unsigned seg, unsigned com)
{
    if (!(chip.package->segments >> seg & 1) || !(chip.package->commons >> com & 1))
        return 0;
    unsigned half_slots = 2U * chip.control.commons;
    double sum = 0;
    double squares = 0;
    for (unsigned i = 0; i < half_slots; i++) {
        ht1621_chip_advance_to_change(&chip, HT1621_EVENT_LCD, chip.now_ns + 100 * HT1621_MS);
        double volts =
            (double)ht1621_chip_seg_level(&chip, seg) - ht1621_chip_com_level(&chip, com);
        sum += volts;
        squares += volts * volts;
    }
    return sqrt(squares / half_slots - pow(sum / half_slots, 2)) / chip.control.bias;
}

/* Returns how many segments are lit. */
static unsigned compare_with_pins(const struct ht1621_chip *chip)
{
    double b = chip->control.bias;
    double n = chip->control.commons;
    double on = sqrt((b * b + n - 1) / (n * b * b));
    struct ht1621_glass *glass = glass_of_icons(chip->part);
    struct ht1621_view view;
    ht1621_chip_view(chip, &view);
    unsigned lit_count = 0;
    for (unsigned i = 0; i < (unsigned)chip->part->commons * chip->part->segments; i++) {
        double rms = rms_across(*chip, i % chip->part->segments, i / chip->part->segments);
        bool lit = ht1621_glass_icon_lit(glass, &view, i);
        if (lit != (rms > on - 1e-6))
            cr_assert_fail("%s: %s has %.3f of VLCD, and on is %.3f", chip->part->name,
                           ht1621_glass_icon_name(glass, i), rms, on);
        lit_count += lit;
    }
    ht1621_glass_free(glass);
    return lit_count;
}

/* Each SEG of a 32 x 4 part holds its own number, modulo 16, so half of each COM's bits are set. */
static struct ht1621_chip counting_chip(enum ht1621_part_id part, enum ht1621_package_id package)
{
    struct ht1621_chip chip;
    cr_assert_eq(ht1621_chip_init(&chip, &(struct ht1621_config){part, package}), HT1621_OK);
    for (unsigned address = 0; address < chip.part->nibbles; address += 16)
        chip_write(&chip, address, "0123456789abcdef");
    chip_commands(&chip, CODES(SYS_EN, BIAS_3_4COM, LCD_ON));
    return chip;
}

Test(glass_drive, every_part)
{
    for (unsigned id = 0; ht1621_part(id); id++) {
        struct ht1621_chip chip = counting_chip(id, HT1621_PACKAGE_DEFAULT);
        /* The TM1621D's SEG9 to SEG22 hold 9 to f and 0 to 6. */
        unsigned lit = id == HT1621_PART_TM1621D ? 19 + 9 : chip.part->nibbles * 2U;
        cr_expect_eq(compare_with_pins(&chip), lit, "%s", chip.part->name);
    }
}

Test(glass_drive, too_few_commons_leave_the_rest_dark)
{
    for (uint8_t commons = 2; commons <= 4; commons++) {
        for (uint8_t third = 0; third <= 1; third++) {
            struct ht1621_chip chip = counting_chip(HT1621_PART_HT1621, HT1621_PACKAGE_DEFAULT);
            chip_commands(&chip, CODES(0x20 | (commons - 2) << 2 | third));
            cr_expect_eq(compare_with_pins(&chip), 16U * commons);
        }
    }
}

Test(glass_drive, nothing_is_lit_when_off_or_unclocked)
{
    const uint8_t stoppers[] = {LCD_OFF, SYS_DIS, XTAL};
    for (size_t i = 0; i < sizeof stoppers; i++) {
        struct ht1621_chip chip = counting_chip(HT1621_PART_HT1621, HT1621_PACKAGE_DEFAULT);
        chip_commands(&chip, &stoppers[i], 1);
        cr_expect_eq(compare_with_pins(&chip), 0, "after command %u", stoppers[i]);
    }
}

Test(glass_drive, unbonded_pins_stay_dark)
{
    /* Odd SEGs, with no COM3: all 16 have D0 set, and 8 each have D1 and D2. */
    struct ht1621_chip chip = counting_chip(HT1621_PART_HT1621, HT1621_PACKAGE_SKDIP28);
    cr_expect_eq(compare_with_pins(&chip), 32);
    /* SEGs 9, 11, 13, 15, 17 and 19 hold 9, b, d, f, 1 and 3. */
    chip = counting_chip(HT1621_PART_GN1621, HT1621_PACKAGE_SOP16);
    cr_expect_eq(compare_with_pins(&chip), 2 + 3 + 3 + 4 + 1 + 2);
}
