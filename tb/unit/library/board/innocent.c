/* What working products commonly do must give nothing above a note. */
#include "fixture.h"

static void start_with_glass(void)
{
    START();
    cr_assert(ht1621_board_load_glass(board, "pdc-6x1", NULL));
}

static void show_a_number(void)
{
    board_commands(board, CODES(RC, BIAS_3_4COM, SYS_EN, LCD_ON));
    board_write(board, 0, "afad7cf5c760");
}

static void expect_innocent(const char *notes)
{
    pass_time(HT1621_S);
    ht1621_board_finish(board);
    expect_found(notes);
    cr_expect(ht1621_board_passed(board, true));
    cr_expect(ht1621_board_shows(board, NULL, "123.456"));
}

Test(innocent, spi_padding)
{
    start_with_glass();
    show_a_number();
    board_play(board, "[10000000 00100000] [10100000 00101000]");
    expect_innocent("trailing-bits");
}

Test(innocent, chained_commands)
{
    start_with_glass();
    board_play(board, "[100 00011000 0 00101001 1 00000001 0 00000011 1]");
    board_write(board, 0, "afad7cf5c760");
    expect_innocent("");
}

Test(innocent, pins_being_set_up_at_reset_by_a_fast_mcu)
{
    start_with_glass();
    static const enum ht1621_pin order[] = {HT1621_PIN_CS, HT1621_PIN_WR, HT1621_PIN_RD,
                                            HT1621_PIN_DATA};
    for (size_t i = 0; i < 4; i++)
        set_then_wait(order[i], false, 10);
    for (size_t i = 4; i--;)
        set_then_wait(order[i], true, 10);
    set_then_wait(HT1621_PIN_CS, false, 10);
    show_a_number();
    expect_innocent("stray-clocks");
}

Test(innocent, pins_becoming_outputs_at_once_with_cs_then_low_until_the_first_frame)
{
    start_with_glass();
    ht1621_board_set_pins(board, HT1621_PIN_RD | HT1621_HOST_DRIVES_DATA);
    pass_time(100 * HT1621_US);
    board_play(board, "100 00000001 0]");
    show_a_number();
    expect_innocent("");
}

Test(innocent, rd_left_low_for_ever)
{
    start_with_glass();
    ht1621_board_set_pin(board, HT1621_PIN_RD, false);
    show_a_number();
    expect_innocent("");
}

Test(innocent, wr_idling_low)
{
    start_with_glass();
    show_a_number();
    set_then_wait(HT1621_PIN_WR, false, HT1621_S);
    set_then_wait(HT1621_PIN_CS, false, 200);
    for (const char *bit = "100000000110"; *bit; bit++) {
        set_then_wait(HT1621_PIN_DATA, *bit == '1', bit[1] && bit[2] ? 4000 : 3340);
        set_then_wait(HT1621_PIN_WR, true, 4000);
        ht1621_board_set_pin(board, HT1621_PIN_WR, false);
    }
    ht1621_board_set_pin(board, HT1621_PIN_CS, true);
    expect_innocent("");
}

Test(innocent, the_display_switched_on_just_before_ram_is_cleared_and_bias_is_sent)
{
    start_with_glass();
    board_commands(board, CODES(XTAL, SYS_EN, LCD_ON, RC));
    pass_time(90 * HT1621_MS);
    board_write(board, 0, "afad7cf5c760");
    board_commands(board, CODES(BIAS_3_4COM));
    expect_innocent("");
}

Test(innocent, cs_idling_low_with_a_pulse_before_each_frame)
{
    start_with_glass();
    show_a_number();
    board_play(board, "[100 00000011 0");
    pass_time(HT1621_S);
    set_then_wait(HT1621_PIN_CS, true, 250);
    set_then_wait(HT1621_PIN_CS, false, 50);
    set_then_wait(HT1621_PIN_CS, true, 50);
    ht1621_board_set_pin(board, HT1621_PIN_CS, false);
    board_play(board, "100 00000011 0");
    expect_innocent("");
}
