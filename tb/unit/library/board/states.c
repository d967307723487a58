/* Findings that need 100 ms, or the end of the run. */
#include "fixture.h"

/* Leaves the board at the very edge where the last command acts. */
static void send_last(const char *bits)
{
    board_play(board, "[100");
    board_play(board, bits);
}

static void expect_after_100_ms(const char *codes)
{
    pass_time(100 * HT1621_MS - 1);
    expect_found("");
    pass_time(1);
    expect_found(codes);
}

static void start_cleared(bool with_glass)
{
    START();
    cr_assert(!with_glass || ht1621_board_load_glass(board, "pdc-6x1", NULL));
    board_write(board, 0, "000000000000");
    board_commands(board, CODES(SYS_EN));
}

#define LCD_ON_BITS "00000011 0"

Test(states, no_clock)
{
    START(.osci = HT1621_OSCI_CRYSTAL);
    send_last("00011100 0");
    expect_after_100_ms("no-clock");
    expect_contains(first_message(), "EXT, which cannot drive the crystal");
    pass_time(HT1621_S);
    cr_expect_eq(ht1621_board_finding_at(board, 0)->count, 1);
}

Test(states, bias_unset)
{
    start_cleared(false);
    send_last(LCD_ON_BITS);
    expect_after_100_ms("bias-unset");
}

Test(states, glass_mismatch_by_bias_or_by_duty)
{
    static const uint8_t codes[] = {0x28, 0x25, BIAS_3_4COM};
    for (size_t i = 0; i < HT1621_COUNT(codes); i++) {
        start_cleared(true);
        board_commands(board, codes + i, 1);
        send_last(LCD_ON_BITS);
        expect_after_100_ms(codes[i] == BIAS_3_4COM ? "" : "glass-mismatch");
    }
}

Test(states, unknown_ram_counts_only_where_the_glass_has_segments)
{
    START();
    cr_assert(ht1621_board_load_glass(board, "pdc-6x1", NULL));
    board_write(board, 0, "00000000000");
    board_commands(board, CODES(SYS_EN, BIAS_3_4COM));
    send_last(LCD_ON_BITS);
    expect_after_100_ms("unknown-ram");
    expect_contains(first_message(), "address 11");
}

Test(states, with_no_glass_unknown_ram_is_on_show_only_if_none_was_written)
{
    for (int written = 0; written < 2; written++) {
        START();
        if (written)
            board_write(board, 9, "0");
        board_commands(board, CODES(SYS_EN, BIAS_3_4COM));
        send_last(LCD_ON_BITS);
        expect_after_100_ms(written ? "" : "unknown-ram");
    }
}

Test(states, display_blank_names_what_is_missing)
{
    static const struct {
        uint8_t codes[3];
        const char *words;
    } cases[] = {
        {{RC, RC, RC}, "SYS EN and LCD ON are missing"},
        {{RC, RC, SYS_EN}, ": LCD ON is missing"},
        {{RC, RC, LCD_ON}, ": SYS EN is missing"},
        {{LCD_ON, SYS_DIS, SYS_EN}, "LCD ON is missing after the last SYS DIS"},
        {{XTAL, SYS_EN, LCD_ON}, "nothing is on that pin"},
    };
    for (size_t i = 0; i < HT1621_COUNT(cases); i++) {
        START();
        board_commands(board, cases[i].codes, 3);
        board_write(board, 0, "1");
        ht1621_board_finish(board);
        expect_found("display-blank");
        expect_contains(first_message(), cases[i].words);
        expect_lacks(first_message(), "--warm");
    }
}

Test(states, a_display_that_was_on_or_has_nothing_to_show_is_not_blank)
{
    START(.ram_fill = HT1621_FILL_ONES);
    board_write(board, 0, "0");
    ht1621_board_finish(board);
    expect_found("");

    START();
    board_commands(board, CODES(BIAS_3_4COM, SYS_EN, LCD_ON, SYS_DIS));
    board_write(board, 0, "f");
    ht1621_board_finish(board);
    expect_found("");
}

Test(states, hidden_segment)
{
    static const struct {
        enum ht1621_package_id package;
        uint8_t bias;
        const char *shown, *hidden, *words;
    } cases[] = {
        {HT1621_PACKAGE_SSOP48, 0x25, "77", "78", "SEG1 and COM3 is set, but only 3 commons"},
        {HT1621_PACKAGE_SKDIP28, BIAS_3_4COM, "07", "17", "SEG0 and COM0 is set, but the skdip28"},
        {HT1621_PACKAGE_SKDIP28, BIAS_3_4COM, "07", "08", "SEG1 and COM3 is set, but the skdip28"},
    };
    for (size_t i = 0; i < HT1621_COUNT(cases); i++) {
        START(.package = cases[i].package, .warm = true);
        board_commands(board, &cases[i].bias, 1);
        board_write(board, 0, cases[i].shown);
        pass_time(HT1621_S);
        expect_found("");
        board_write(board, 0, cases[i].hidden);
        ht1621_board_finish(board);
        expect_found("hidden-segment");
        expect_contains(first_message(), cases[i].words);
    }
}

Test(states, each_is_followed_through_every_change)
{
#define ON "#29 #01 #03 "
    static const struct story stories[] = {
        {"#01 #14 +99ms #18 +1ms #14 +99ms", ""},
        {"2*#01,#14,+100ms,#18", "no-clock*2", "At 100.2 ms, the chip|nothing is on that pin"},
        {"#01 #14 +99ms power-cycle +200ms", ""},
        {"[ 101 000000 0000 ] #20 #01 #03 +200ms", ""},
        {"[ 101 000000 0000 ] #2d #01 #03 +200ms", "unknown-command"},
        {"#29 power-cycle [ 101 000000 0000 ] #01 #03 +200ms", "bias-unset"},
        {"+1ms [ 101 000000 0000 ] #01 #03 +200ms", "", NULL, {HT1621_PART_HT1622}},
        {ON "+99ms [ 101 001001 0000 ] +200ms", ""},
        {ON "[ 101 000000 0000 ] +200ms glass=pdc-6x1 +100ms", "unknown-ram", "address 1,"},
        {"glass=pdc-6x1 +200ms", "", NULL, {.warm = true}},
        {"glass=pdc-6x1 #24 +100ms",
         "glass-mismatch",
         "at 1/2 bias with 3 commons, and the glass is made for 1/3 with 4",
         {.warm = true}},
        {"+1ms [ 101 000000 0000 ] glass=dm8ba10 #01 #03 +100ms [ 101 000000 0000 ]",
         "unknown-ram",
         NULL,
         {HT1621_PART_HT1622}},
        {"+1ms [ 101 000000 7*0000 ] glass=dm8ba10 #01 #03 +100ms",
         "unknown-ram",
         "address 8,",
         {HT1621_PART_HT1622}},
        {"[ 110 000101 rzzzz ] " ON "+100ms", "unknown-ram*2", "had been on show"},
        {ON "#21 [ 101 000011 0010 ] +100ms finish", "hidden-segment", "SEG3 and COM2|only 2"},
        {ON "#21 [ 101 000011 0010 ] +99ms #29 finish", ""},
        {"[ 101 000011 0010 ] +200ms", ""},
        {"#03 [ 101 000011 0010 ] +200ms", "hidden-segment"},
        {"glass=pdc-6x1 [ 101 001100 1000 ] +100ms [ 101 001100 0000 ] #25 [ 101 000000 0001 ] "
         "+100ms",
         "hidden-segment*2", "only 3 commons"},
        {"#03 #00" THEN_BLANK, "display-blank", "SYS EN is missing, and so is LCD ON after"},
        {"[ 101 011111 0001 ] finish", "display-blank", "At 112 µs, the run ended"},
        {"resolution=1" THEN_BLANK, "display-blank", "add --warm"},
    };
    EXPECT_STORIES(stories);
}
