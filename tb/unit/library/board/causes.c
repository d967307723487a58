/* Findings that must name the true cause. */
#include "fixture.h"

static const char *message_of(enum ht1621_finding_code code)
{
    return ht1621_board_finding(board, code) ? ht1621_board_finding(board, code)->message : "";
}

Test(causes, padding_is_named_only_where_it_changes_written_ram)
{
    static const char *const cases[][3] = {
        {"ffff", "[101 000000 1000 0100 0000 000]", "trailing-bits, padding-nibble"},
        {"0000", "[101 000000 1000 0100 1111 111]", "trailing-bits, padding-nibble"},
        {"ff0f", "[101 000000 1000 0100 0000 000]", "trailing-bits"},
        {"ff", "[101 000000 1000 0100 0000 000]", "trailing-bits"},
        {"ffff", "[101 000000 1000 0100 0010 000]", "trailing-bits"},
        {"ffff", "[101 000000 1000 0100 0000 00]", "trailing-bits"},
        {"ffff", "[101 000000 0000 000]", "trailing-bits"},
        {"ffff", "[101 011110 1000 0100 0000 000]", "padding-nibble, address-range, trailing-bits"},
    };
    for (size_t i = 0; i < HT1621_COUNT(cases); i++) {
        START();
        board_write(board, 0, cases[i][0]);
        board_play(board, cases[i][1]);
        expect_found(cases[i][2]);
    }
    expect_contains(first_message(), "changed address 32 from f to 0");
}

Test(causes, a_harmless_case_hides_no_harmful_one)
{
    START();
    board_play(board, "[100 00000001 0 0000] [101 000000 1000 0100 0000 000] [100 00000001 0 0]");
    expect_contains(first_message(), "in frame 2");
    START(.part = HT1621_PART_GN1621);
    board_play(board, "[110 100000 rrrr] [101 100001 1111]");
    expect_contains(first_message(), "address 33 was written");
}

Test(causes, a_chain_of_short_commands_is_no_padding)
{
    static const char *const cases[][2] = {
        {"[100 00000010 00000011]", "short-command"},
        {"[100 00000010 00000010 01000000]", "short-command"},
        {"[100 000000010 00000010 00000010 00000011]", "short-command"},
        {"[100 000000010 000000110 000]", "trailing-bits"},
        {"[100 000000010 000000110 00101]", "trailing-bits"},
        {"[100 000000010 0000000]", "trailing-bits"},
    };
    for (size_t i = 0; i < HT1621_COUNT(cases); i++) {
        START();
        board_play(board, cases[i][0]);
        cr_expect(strstr(found(), cases[i][1]) == found(), "%zu: %s", i, found());
    }
}

Test(causes, a_bit_is_hidden_where_the_glass_has_nothing)
{
    for (unsigned address = 11; address <= 12; address++) {
        START();
        cr_assert(ht1621_board_load_glass(board, "pdc-6x1", NULL));
        board_commands(board, CODES(BIAS_3_4COM, SYS_EN, LCD_ON));
        board_write(board, address, "4");
        ht1621_board_finish(board);
        expect_found(address == 12 ? "hidden-segment" : "");
    }
    expect_contains(first_message(), "SEG12 and COM2 is set, but the glass has nothing there");
}

static const char *blank_after(const uint8_t *codes, size_t count, const char *nibbles)
{
    START();
    board_commands(board, codes, count);
    board_write(board, 0, nibbles);
    ht1621_board_finish(board);
    return message_of(HT1621_FINDING_DISPLAY_BLANK);
}

Test(causes, codes_that_are_garbled_alike_are_recognised)
{
    expect_contains(blank_after(CODES(0x52, 0x02, 0x06), "f"), "already shifted left");
    expect_contains(blank_after(CODES(0x53, 0x03, 0x07), "f"), "already shifted left");
    expect_contains(blank_after(CODES(0x94, 0x80, 0xc0), "f"), "in reverse order");
    expect_lacks(blank_after(CODES(BIAS_3_4COM, LCD_OFF, TIMER_EN), "f"), "shifted");
    expect_lacks(blank_after(CODES(SYS_EN, LCD_ON, WDT_EN, LCD_OFF), "f"), "shifted");
}

/* 0x02 and 0x06 are also LCD OFF and TIMER EN, and 0x03 and 0x07 LCD ON and WDT EN. */
Test(causes, codes_that_only_look_garbled_mislead_nobody)
{
    cr_expect_str_empty(blank_after(CODES(0x1c, LCD_OFF, TIMER_EN), "0"));
    expect_contains(blank_after(CODES(BIAS_3_4COM, LCD_ON, WDT_EN), "f"), "SYS EN is missing");
}

Test(causes, a_lost_command_may_explain_a_dark_display_but_a_lost_write_cannot)
{
    START();
    board_play(board, "[100 00000001 0] [100 00000011]");
    board_write(board, 0, "f");
    ht1621_board_finish(board);
    expect_contains(message_of(HT1621_FINDING_DISPLAY_BLANK),
                    "This may follow from the cut-frame in frame 2, so mend that first. Select");
    START();
    board_play(board, "[100 00000001 0] [101 000000 11]");
    board_write(board, 0, "f");
    ht1621_board_finish(board);
    expect_found("cut-frame, display-blank");
    expect_lacks(message_of(HT1621_FINDING_DISPLAY_BLANK), "follow");
}

Test(causes, cs_low_from_boot_is_no_interrupt)
{
    START();
    ht1621_board_set_pins(board, HT1621_PIN_RD | HT1621_HOST_DRIVES_DATA);
    pass_time(50 * HT1621_MS);
    board_play(board, "100 00000001 0]");
    expect_found("slow-clock");
    expect_contains(first_message(), "was never high before the first frame");
}

/* Holtek's Rev. 3.21 asks for 500 ns, where HTCSEMI's sheet has 100. */
Test(causes, an_ht1621_under_holteks_minimum_gets_a_remark_and_no_finding)
{
    for (unsigned i = 0; i < 3; i++) {
        START(.part = i == 2 ? HT1621_PART_GN1621 : HT1621_PART_HT1621);
        set_then_wait(HT1621_PIN_CS, false, i == 1 ? 500 : 499);
        ht1621_board_set_pin(board, HT1621_PIN_WR, false);
        board_play(board, "100 00000001 0]");
        expect_found("");
        cr_expect_eq(ht1621_board_remark(board) != NULL, i == 0);
    }
}

/* The TM1621's access time is 2 us at 3 V. */
Test(causes, a_bit_is_read_too_soon_only_if_the_last_look_was)
{
    static const uint64_t looks_ns[][2] = {{100, 1999}, {100, 2000}};
    for (size_t i = 0; i < 2; i++) {
        START(.part = HT1621_PART_TM1621);
        board_write(board, 0, "5");
        board_play(board, "[110 000000");
        ht1621_board_release_data(board);
        ht1621_board_set_pin(board, HT1621_PIN_RD, false);
        for (size_t look = 0; look < 2; look++)
            ht1621_board_sample_data(board, ht1621_board_now(board) + looks_ns[i][look]);
        pass_time(4000);
        set_then_wait(HT1621_PIN_RD, true, 4000);
        board_play(board, "rrr]");
        expect_found(i ? "" : "read-too-soon");
    }
}

Test(causes, short_commands_padded_to_bytes_are_named_only_if_the_display_never_came_on)
{
    for (int mended = 0; mended < 2; mended++) {
        START();
        board_play(board, "[100 00101001 00000001 00000011 00000]");
        board_write(board, 0, "3");
        if (mended)
            board_commands(board, CODES(SYS_EN, LCD_ON));
        ht1621_board_finish(board);
        expect_found(mended ? "trailing-bits" : "short-command, display-blank, trailing-bits");
        expect_contains(first_message(), "in frame 1,");
    }
}

Test(causes, frames_that_run_together_and_padding_that_makes_a_command_are_told_apart)
{
    START();
    board_play(board, "[100 00101001 0 100 00000001 0 100 00000011 0]");
    expect_contains(message_of(HT1621_FINDING_SHORT_COMMAND), "raise CS between them");
    START();
    board_play(board, "[100 00000001 0 00000011 0 00000000000]");
    expect_contains(first_message(), "they made a SYS DIS");
}
