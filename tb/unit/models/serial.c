#include "fixture.h"

Test(serial, ram_is_written_and_read_with_the_oscillator_stopped)
{
    struct ht1621_chip chip = CHIP();
    chip_play(&chip, "[101 000101 1000 0111]");
    cr_expect_eq(ht1621_chip_nibble(&chip, 5), 0x1, "D0 comes first");
    cr_expect_eq(ht1621_chip_nibble(&chip, 6), 0xe);
    cr_expect_eq(chip_play(&chip, "[110 000101 rrrr rrrr]"), 0xe1);
    cr_expect_not(ht1621_chip_step(&chip));
}

Test(serial, read_modify_write_repeats_for_the_following_addresses)
{
    struct ht1621_chip chip = CHIP();
    chip_write(&chip, 2, "39");
    cr_expect_eq(chip_play(&chip, "[101 000010 rrrr 0010 rrrr 0110]"), 0x93);
    cr_expect_eq(chip_read(&chip, 2), 4);
    cr_expect_eq(chip_read(&chip, 3), 6);
}

Test(serial, reads_in_a_write_frame_go_round_one_nibble)
{
    struct ht1621_chip chip = CHIP();
    chip_write(&chip, 0, "3c");
    cr_expect_eq(chip_play(&chip, "[101 000000 rrrr rrrr]"), 0x33);
}

Test(serial, a_command_acts_at_its_ninth_edge_and_chains)
{
    struct ht1621_chip chip = CHIP();
    chip_play(&chip, "[100 00000001");
    cr_expect_not(chip.control.sys_en);
    chip_play(&chip, "1");
    cr_expect(chip.control.sys_en);
    chip_play(&chip, "00000011 0]");
    cr_expect(chip.control.lcd_on);
}

Test(serial, what_is_unfinished_is_dropped_when_cs_rises)
{
    struct ht1621_chip chip = CHIP();
    chip_play(&chip, "[100 00000001] [1] [101 000000 1111 111]");
    cr_expect_not(chip.control.sys_en);
    cr_expect(ht1621_chip_nibble_known(&chip, 0) && !ht1621_chip_nibble_known(&chip, 1));
}

Test(serial, a_bad_id_or_a_high_cs_takes_nothing)
{
    struct ht1621_chip chip = CHIP();
    cr_expect_eq(chip_play(&chip, "[111 100 000000010 r] [000 101 000000 1111 r] 100 000000010 r"),
                 7);
    cr_expect(!chip.control.sys_en && !ht1621_chip_nibble_known(&chip, 0));
}

Test(serial, rd_does_nothing_before_the_address_and_wr_nothing_after_it_in_a_read)
{
    struct ht1621_chip chip = CHIP();
    chip_write(&chip, 1, "a");
    cr_expect_eq(chip_play(&chip, "[r 110 000r001 1111 rrrr]"), 0xa << 2 | 3);
    cr_expect_eq(ht1621_chip_nibble(&chip, 1), 0xa);
}

Test(serial, the_chip_drives_data_from_falling_rd_to_falling_wr_or_rising_cs)
{
    struct ht1621_chip chip = CHIP();
    chip_play(&chip, "[101 000000 r");
    cr_expect(is_high(&chip, HT1621_CHIP_DRIVES_DATA) && !is_high(&chip, HT1621_PIN_DATA));
    ht1621_chip_set_pin(&chip, HT1621_PIN_WR, false);
    cr_expect(!is_high(&chip, HT1621_CHIP_DRIVES_DATA) && is_high(&chip, HT1621_PIN_DATA));
    chip_play(&chip, "r]");
    cr_expect_not(is_high(&chip, HT1621_CHIP_DRIVES_DATA));
}

Test(serial, a_zero_from_either_side_wins)
{
    struct ht1621_chip chip = CHIP();
    chip_write(&chip, 0, "10");
    chip_play(&chip, "[110 000000 r");
    ht1621_chip_set_pin(&chip, HT1621_PIN_DATA, false);
    cr_expect_not(is_high(&chip, HT1621_PIN_DATA));

    chip_play(&chip, "] [101 000001");
    ht1621_chip_set_pin(&chip, HT1621_PIN_WR, false);
    chip_play(&chip, "r");
    ht1621_chip_set_pin(&chip, HT1621_PIN_WR, true);
    chip_play(&chip, "111]");
    cr_expect_eq(ht1621_chip_nibble(&chip, 1), 0xe, "WR took the chip's 0");
}

Test(serial, edges_of_one_instant_are_cs_falling_data_wr_rd_cs_rising)
{
    struct ht1621_chip chip = CHIP();
    ht1621_chip_set_pins(&chip, HT1621_PIN_CS | HT1621_PIN_RD);
    ht1621_chip_set_pins(&chip, HT1621_PIN_WR | HT1621_PIN_RD | HT1621_PIN_DATA);
    chip_play(&chip, "01 000000 000");
    ht1621_chip_set_pins(&chip, HT1621_PIN_RD);
    ht1621_chip_set_pins(&chip, HT1621_PIN_CS | HT1621_PIN_WR | HT1621_PIN_DATA);
    cr_expect_eq(ht1621_chip_nibble(&chip, 0), 8);
    cr_expect_not(is_high(&chip, HT1621_CHIP_DRIVES_DATA));
}

Test(serial, high_addresses_alias_or_are_ignored_and_63_is_followed_by_0)
{
    struct ht1621_chip alias = CHIP();
    chip_write(&alias, 31, "12");
    cr_expect(chip_read(&alias, 0) == 2 && chip_read(&alias, 63) == 1);

    struct ht1621_chip ignore =
        CHIP(.high_address = HT1621_HIGH_IGNORE, .ram_fill = HT1621_FILL_ONES);
    chip_write(&ignore, 63, "12");
    cr_expect(chip_read(&ignore, 0) == 2 && chip_read(&ignore, 63) == 0);
    cr_expect(!ht1621_chip_nibble_known(&ignore, 31) && ht1621_chip_nibble_known(&ignore, 63));
}

Test(serial, unknown_ram_holds_the_fill_but_the_gn1621_starts_at_zero)
{
    struct ht1621_chip ones = CHIP(.ram_fill = HT1621_FILL_ONES);
    struct ht1621_chip gn = CHIP(.part = HT1621_PART_GN1621, .ram_fill = HT1621_FILL_ONES);
    cr_expect(chip_read(&ones, 31) == 0xf && !ht1621_chip_nibble_known(&ones, 31));
    cr_expect(chip_read(&gn, 31) == 0 && ht1621_chip_nibble_known(&gn, 31));
}

Test(serial, random_fill_is_splitmix64)
{
    /* Its published first output for the seed 0 is e220a8397b1dcdaf. */
    struct ht1621_chip chip = CHIP(.ram_fill = HT1621_FILL_RANDOM);
    struct ht1621_chip other = CHIP(.ram_fill = HT1621_FILL_RANDOM, .ram_seed = 1);
    cr_expect_eq(chip.ram.bits[0], 0x7b1dcdaf);
    cr_expect_neq(other.ram.bits[0], chip.ram.bits[0]);
}
