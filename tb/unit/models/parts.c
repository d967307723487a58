#include <string.h>

#include "fixture.h"

Test(parts, ram_size_and_map)
{
    static const struct {
        const char *name;
        unsigned segments, commons, address_bits;
    } sizes[PARTS] = {
        {"ht1621", 32, 4, 6},  {"gn1621", 32, 4, 6},  {"gn1621-256", 32, 4, 6},
        {"tm1621", 32, 4, 6},  {"ht1620", 32, 4, 6},  {"ht1622", 32, 8, 6},
        {"ht16220", 32, 8, 6}, {"ht1623", 48, 8, 7},  {"ht1625", 64, 8, 7},
        {"ht1626", 48, 16, 8}, {"ht1621b", 32, 4, 6}, {"tm1621d", 23, 4, 6},
    };
    cr_expect_null(ht1621_part(PARTS));
    for (unsigned id = 0; id < PARTS; id++) {
        const struct ht1621_part *part = ht1621_part(id);
        unsigned per_seg = sizes[id].commons / 4;
        cr_assert(strcmp(part->name, sizes[id].name) == 0 && part->id == id);
        cr_assert(part->nibbles == sizes[id].segments * per_seg &&
                  part->address_bits == sizes[id].address_bits);
        /* The TM1621D lacks the pins for this, and has a test of its own. */
        for (unsigned address = 0; id != HT1621_PART_TM1621D && address < part->nibbles;
             address++) {
            struct ht1621_chip chip = CHIP(.part = id, .warm = true);
            struct ht1621_view view;
            uint64_t expected[HT1621_MAX_COMMONS] = {0};
            chip_write(&chip, address, "4");
            ht1621_chip_view(&chip, &view);
            expected[address % per_seg * 4 + 2] = UINT64_C(1) << address / per_seg;
            cr_assert_arr_eq(view.lit, expected, sizeof expected, "%s, address %u", part->name,
                             address);
            cr_assert_eq(chip_read(&chip, address), 4);
        }
    }
}

Test(parts, writes_beyond_the_ram_of_the_larger_parts_are_dropped)
{
    struct ht1621_chip chip = CHIP(.part = HT1621_PART_HT1623);
    chip_write(&chip, 96, "f");
    chip_write(&chip, 127, "f7");
    cr_expect(chip_read(&chip, 96) == 0 && chip_read(&chip, 0) == 7 && chip_read(&chip, 31) == 0);
}

/* Its RAM ends at address 22, and only SEG9 to SEG22 have pins. */
Test(parts, the_tm1621d_has_23_nibbles)
{
    struct ht1621_chip chip = CHIP(.part = HT1621_PART_TM1621D, .warm = true);
    struct ht1621_view view;
    chip_write(&chip, 8, "111111111111111111111111");
    ht1621_chip_view(&chip, &view);
    cr_expect_eq(view.lit[0], 0x7ffe00);
    cr_expect(ht1621_chip_nibble(&chip, 8) == 1 && ht1621_chip_nibble(&chip, 23) == 0);
    chip_write(&chip, 32 + 9, "5");
    cr_expect_eq(ht1621_chip_nibble(&chip, 9), 5);
}

#define RD HT1621_PIN_RD
#define IRQ HT1621_PIN_IRQ
#define BZ HT1621_PIN_BZ
#define BZ_N HT1621_PIN_BZ_N
#define OSCI HT1621_PIN_OSCI

Test(parts, packages)
{
    static const struct {
        const char *name;
        unsigned parts; /* bit n: part n */
        uint32_t segments;
        unsigned commons, other_pins;
    } rows[] = {
        {"ssop48", 0x40f, 0xffffffff, 0xf, RD | IRQ | BZ | BZ_N | OSCI},
        {"lqfp48", 0x403, 0xffffffff, 0xf, RD | IRQ | BZ | BZ_N | OSCI},
        {"qfp44", 0x2, 0xffffffff, 0xf, RD | IRQ},
        {"lqfp44", 0x4, 0xffffffff, 0xf, BZ | BZ_N},
        {"sop28", 0x6, 0x7c0fe03f, 0xf, 0},
        {"sop24", 0x80a, 0x007ffe00, 0xf, 0},
        {"ssop24", 0x6, 0x007ffe00, 0xf, 0},
        {"sop16", 0x2, 0x000aaa00, 0xf, 0},
        {"skdip28", 0x1, 0xaaaaaaaa, 0x7, RD | IRQ | BZ},
        {"die", 0x7f9, 0xffffffff, 0xffff, RD | IRQ | BZ | BZ_N | OSCI},
        {"lqfp52", 0x20, 0xffffffff, 0xff, RD | IRQ | OSCI},
        {"lqfp64", 0x20, 0xffffffff, 0xff, RD | IRQ | BZ | BZ_N | OSCI},
        {"sop28c", 0x8, 0x7c0fe03f, 0xf, 0},
        {"lqfp44", 0x401, 0xffffffff, 0xf, RD | BZ},
        {"lqfp44", 0x20, 0x00ffffff, 0xff, RD | IRQ | OSCI},
        {"sop28", 0x8, 0xaaaaaaaa, 0x7, RD | IRQ | BZ},
    };
    const unsigned count = sizeof rows / sizeof *rows;
    cr_expect_null(ht1621_package(HT1621_PACKAGE_SSOP48 + count));
    for (unsigned i = 0; i < count; i++) {
        const struct ht1621_package *package = ht1621_package(HT1621_PACKAGE_SSOP48 + i);
        cr_expect_str_eq(package->name, rows[i].name);
        cr_expect_eq((uint32_t)package->segments, rows[i].segments, "%s", package->name);
        cr_expect_eq(package->commons, rows[i].commons, "%s", package->name);
        cr_expect_eq(package->pins,
                     rows[i].other_pins | HT1621_PIN_CS | HT1621_PIN_WR | HT1621_PIN_DATA);
        for (unsigned part = 0; part < PARTS; part++)
            cr_expect_eq(ht1621_part_package(ht1621_part(part), package->id) == package,
                         rows[i].parts >> part & 1);
    }
}

Test(parts, a_package_is_the_parts_own_of_that_name_or_its_default)
{
    static const struct {
        enum ht1621_part_id part;
        enum ht1621_package_id asked, given;
    } rows[] = {
        {HT1621_PART_GN1621_256, HT1621_PACKAGE_LQFP44, HT1621_PACKAGE_LQFP44},
        {HT1621_PART_HT1621B, HT1621_PACKAGE_LQFP44, HT1621_PACKAGE_LQFP44_OF_HT1621},
        {HT1621_PART_HT1622, HT1621_PACKAGE_LQFP44, HT1621_PACKAGE_LQFP44_OF_HT1622},
        {HT1621_PART_TM1621, HT1621_PACKAGE_SOP28, HT1621_PACKAGE_SOP28_OF_TM1621},
        {HT1621_PART_TM1621, HT1621_PACKAGE_DEFAULT, HT1621_PACKAGE_SSOP48},
        {HT1621_PART_HT1621B, HT1621_PACKAGE_DEFAULT, HT1621_PACKAGE_SSOP48},
        {HT1621_PART_HT1622, HT1621_PACKAGE_DEFAULT, HT1621_PACKAGE_DIE},
        {HT1621_PART_TM1621D, HT1621_PACKAGE_DEFAULT, HT1621_PACKAGE_SOP24},
    };
    for (size_t i = 0; i < sizeof rows / sizeof *rows; i++)
        cr_expect_eq(CHIP(.part = rows[i].part, .package = rows[i].asked).package->id,
                     rows[i].given, "row %zu", i);
}

/* Page 6 of Holtek's Rev. 3.21. */
Test(parts, the_ht1621b_has_holteks_minimums_and_both_have_its_rc_range)
{
    const struct ht1621_part *part = ht1621_part(HT1621_PART_HT1621B);
    for (uint32_t vdd_mv = 3000; vdd_mv <= 5000; vdd_mv += 2000) {
        const struct ht1621_ratings *rated = ht1621_part_ratings(part, vdd_mv);
        cr_expect(rated->data_setup_ns == 60 && rated->data_hold_ns == 250);
        cr_expect(rated->cs_setup_ns == 500 && rated->cs_hold_ns == 250);
        cr_expect(rated->cs_pulse_ns == 250 && rated->power_on_ns == 1000000);
        cr_expect_eq(rated->wr_pulse_ns, vdd_mv == 3000 ? 3340 : 1670);
    }
    cr_expect(part->rc_min_hz == 192000 && part->rc_max_hz == 320000);
    part = ht1621_part(HT1621_PART_HT1621);
    cr_expect(part->rc_min_hz == 192000 && part->rc_max_hz == 320000);
}

Test(parts, pins_that_a_package_lacks_stay_idle)
{
    struct ht1621_chip chip = CHIP(.part = HT1621_PART_GN1621, .package = HT1621_PACKAGE_SOP16,
                                   .osci = HT1621_OSCI_CLOCK, .warm = true);
    chip_commands(&chip, CODES(TONE_ON, WDT_EN, IRQ_EN));
    cr_expect_eq(ht1621_chip_next_change(&chip, HT1621_EVENT_IRQ | HT1621_EVENT_TONE),
                 HT1621_NEVER);
    ht1621_chip_advance(&chip, HT1621_S);
    ht1621_chip_set_pins(&chip, HT1621_BUS_PINS & ~HT1621_PIN_RD);
    cr_expect_eq(ht1621_chip_pins(&chip), HT1621_BUS_PINS | HT1621_PIN_IRQ);
    cr_expect_eq(chip_read(&chip, 9), 0xf, "only the pull-up answers");
    cr_expect(ht1621_chip_seg_level(&chip, 9) && !ht1621_chip_seg_level(&chip, 10));
    cr_expect(!ht1621_chip_seg_level(&chip, 64) && !ht1621_chip_com_level(&chip, 4));
    chip_commands(&chip, CODES(EXT));
    cr_expect_not(ht1621_chip_step(&chip));

    struct ht1621_chip skdip = CHIP(.package = HT1621_PACKAGE_SKDIP28, .warm = true);
    cr_expect(ht1621_chip_com_level(&skdip, 2) && !ht1621_chip_com_level(&skdip, 3));
}

Test(parts, the_5_v_figures_hold_from_4_5_v)
{
    const struct ht1621_part *part = ht1621_part(HT1621_PART_HT1621);
    cr_expect_eq(ht1621_part_ratings(part, 4499)->wr_pulse_ns, 3340);
    cr_expect_eq(ht1621_part_ratings(part, 4500)->wr_pulse_ns, 1670);
}

Test(parts, defaults)
{
    cr_expect_eq(CHIP().config.vlcd_mv, 3300);
    cr_expect_eq(CHIP(.vdd_mv = 5000, .vlcd_mv = 4000).config.vlcd_mv, 4000);
    cr_expect_eq(CHIP(.part = HT1621_PART_HT1620, .vdd_mv = 2400).config.vlcd_mv, 3600);
    cr_expect_eq(CHIP(.part = HT1621_PART_HT1620).config.vlcd_mv, 4900);
    cr_expect_eq(CHIP(.osci = HT1621_OSCI_CLOCK).config.osci_hz, 256000);
    cr_expect_eq(CHIP(.part = HT1621_PART_HT1622, .osci = HT1621_OSCI_CLOCK).config.osci_hz, 32768);
}

Test(parts, a_bad_configuration_is_refused)
{
    static const struct {
        struct ht1621_config config;
        enum ht1621_status status;
        const char *word;
    } cases[] = {
        {{.part = PARTS}, HT1621_BAD_PART, "part"},
        {{.package = HT1621_PACKAGE_SOP16}, HT1621_BAD_PACKAGE, "package"},
        {{.package = 99}, HT1621_BAD_PACKAGE, "package"},
        {{.rc_hz = HT1621_MAX_CLOCK_HZ + 1}, HT1621_BAD_FREQUENCY, "MHz"},
        {{.osci_hz = HT1621_MAX_CLOCK_HZ + 1}, HT1621_BAD_FREQUENCY, "MHz"},
        {{.osci = 9}, HT1621_BAD_CHOICE, "osci"},
        {{.ram_fill = 9}, HT1621_BAD_CHOICE, "ram_fill"},
        {{.high_address = 9}, HT1621_BAD_CHOICE, "high_address"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        struct ht1621_chip chip = {.now_ns = 77};
        cr_expect_eq(ht1621_chip_init(&chip, &cases[i].config), cases[i].status);
        cr_expect(strstr(ht1621_status_text(cases[i].status), cases[i].word));
        cr_expect_eq(chip.now_ns, 77);
    }
    cr_expect_str_eq(ht1621_status_text(99), "unknown status");
}
