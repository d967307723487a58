/* Leftover bits and garbled codes, and which finding is put down to which. */
#include "fixture.h"

Test(blame, spare_bits_are_told_from_commands_that_lack_their_ninth)
{
    static const struct story stories[] = {
        {"[ 100 000000010 00000011 ]", "short-command", "after 8 of the last command's 9 bits"},
        {"[ 100 000000010 0000001 ]", "short-command", "the 16 bits after|the last 7 bits"},
        {"[ 100 000000010 000001 ]", "trailing-bits", "6 bits after the last command"},
        {"[ 100 000000010 1111111 ]", "trailing-bits"},
        {"[ 100 2*000000010 000000 ]", "short-command", "the 24 bits after"},
        {"[ 100 2*000000010 0000000 ]", "short-command", "the 25 bits after"},
        {"[ 100 2*000000010 00001 ]", "trailing-bits"},
        {"[ 100 3*000000010 0000000 ]", "trailing-bits"},
        {"[ 100 3*000000010 1111111 ]", "trailing-bits"},
        {"[ 100 3*000000010 0000001 ]", "short-command"},
        {"[ 100 6*000000010 0000001 ]", "trailing-bits"},
        {"[ 100 7*000000010 0 ]", "short-command", "the last 1 bit."},
        {"[ 100 8*000000010 ]", ""},
        {"[ 100 000000010 00000011 ] [ 100 000000010 0000001 ]", "short-command*2",
         "in frame 2, the 16 bits"},
        {"[ 100 001100000 0000001 ]", "short-command, unknown-command",
         "This follows from the short-command in frame 1"},
        {"cs=0 100 000000010 0000001 ]", "cs-setup, short-command", "!follow"},
        {"[ 100 000000010 0000001 ]" THEN_BLANK, "short-command, display-blank", "may follow"},
        {"[ 100 000000010 00000011 ]" THEN_BLANK, "short-command, display-blank", "may follow"},
        {"[ 100 ]", "cut-frame", "after 0 of a command's"},
        {"[ 101 000000 rzzzz 00 ]", "cut-frame", "after 2 of a nibble's", {.warm = true}},
    };
    EXPECT_STORIES(stories);
}

Test(blame, padding_tells_what_it_overwrote)
{
#define FILLED "[ 101 000000 6*0101 ] "
    static const struct story stories[] = {
        {FILLED "[ 101 000001 2*1000 1111 111 ]", "trailing-bits, padding-nibble",
         "3 bits after the last nibble did nothing, and if the frame was padded to 3 bytes|the "
         "last 7 bits look like padding to 3 bytes|changed address 3 from a to f|!follow"},
        {FILLED "[ 101 000000 4*1000 0000 000 ]", "trailing-bits, padding-nibble", "to 4 bytes"},
        {FILLED "[ 101 000001 2*1000 1111 000 ]", "trailing-bits"},
        {FILLED "[ 101 000001 2*1000 0000 001 ]", "trailing-bits"},
        {FILLED "[ 101 000001 1000 000 ]", "trailing-bits", "!padded"},
        {FILLED "[ 101 001000 2*1000 0000 000 ] [ 101 000001 2*1000 0010 000 ]", "trailing-bits*2",
         "overwrote address 3"},
        {FILLED "[ 101 011111 2*1000 0000 000 ]", "address-range*2, padding-nibble, trailing-bits",
         "Stop at the last address"},
    };
    EXPECT_STORIES(stories);
}

Test(blame, garbling_needs_both_commands_and_no_code_that_speaks_against_it)
{
    static const struct story stories[] = {
        {"#02 #06 finish", "display-blank", "the codes 0x02 and 0x06 came|then a ninth bit"},
        {"#03 #07 finish", "display-blank", "the codes 0x03 and 0x07 came"},
        {"#80 #c0 #29 #18 finish", "unknown-command, display-blank",
         "the codes 0x80 and 0xC0 came|Send a command MSB first"},
        {"#02 finish", ""},
        {"#06 finish", ""},
        {"#03 #07 #00 finish", ""},
        {"#02 #06 #41 finish", ""},
        {"#02 #06 #ff finish", "unknown-command"},
        {"#80 #c0 #01 finish", "unknown-command"},
        {"#02 #06 power-cycle finish", ""},
        {"#02 #06 finish", "", NULL, {.warm = true}},
    };
    EXPECT_STORIES(stories);
}

Test(blame, findings_are_in_order_and_name_the_frame_of_their_own_cause)
{
#define CUT_IN_TWO "[ 100 0000 cs=1 +100 [ 0001 0 ] "
    static const struct story stories[] = {
        {"[ 1 ] #30 [ 100 ] [ 111 ]", "cut-frame, bad-id, unknown-command, stray-clocks"},
        {"#30 #e0 " CUT_IN_TWO, "test-mode, glitch, cut-frame, bad-id, unknown-command, cs-pulse"},
        {"[ 100 00000001 0 cs=1 +9 cs=0 100 00000001 0 ]", "cs-setup, cs-pulse"},
        {CUT_IN_TWO "[ 111 ]", "glitch, cut-frame, bad-id*2, cs-pulse",
         "in frame 3, the ID was 111, so the chip ignored the frame; it knows 100, 101 and 110. "
         "Send"},
        {CUT_IN_TWO CUT_IN_TWO, "glitch*2, cut-frame*2, bad-id*2, cs-pulse*2",
         "in frame 3, CS rose after 4 of a command's 9 bits, so the command was lost. This follows "
         "from the glitch in frame 3"},
        {"40*[,111,] " CUT_IN_TWO, "bad-id*41, glitch, cut-frame, cs-pulse", "!Count the WR"},
        {"[ 111 ] [ 100 ]" THEN_BLANK, "bad-id, cut-frame, display-blank",
         "may follow from the bad-id in frame 1"},
        {"[ 111 ] power-cycle" THEN_BLANK, "bad-id, display-blank", "!follow"},
        {"[ 111 ] #01 #03 [ 101 000000 0000 ] +100ms", "bad-id, bias-unset", "may follow"},
        {"[ 111 ] #01 #14 +100ms", "bad-id, no-clock", "may follow"},
        {"[ 111 ] glass=pdc-6x1 #24 +100ms",
         "bad-id, glass-mismatch",
         "may follow",
         {.warm = true}},
        {"[ 101 000000 1000 cs=1 finish", "display-blank", "!in frame"},
    };
    EXPECT_STORIES(stories);
}

Test(blame, every_code_has_its_row_and_every_severity_its_name)
{
    enum ht1621_finding_code code = 0;
    for (; ht1621_finding_kind(code); code++)
        cr_assert_eq(ht1621_finding_kind(code)->code, code);
    cr_expect_gt(code, HT1621_FINDING_PADDING_NIBBLE);
    cr_expect_str_eq(ht1621_severity_name(HT1621_ERROR), "error");
    cr_expect_str_eq(ht1621_severity_name(HT1621_WARNING), "warning");
    cr_expect_str_eq(ht1621_severity_name(HT1621_NOTE), "note");
}

/* As commands of eight bits these are BIAS, SYS EN and LCD ON, padded to four bytes. */
#define PADDED_CHAIN "[ 100 00101001 00000001 00000011 00000 ] "

Test(blame, a_padded_chain_is_short_only_if_that_would_have_started_the_display)
{
    static const char *const named = "short-command, trailing-bits";
    const struct story stories[] = {
        {"#18 " PADDED_CHAIN "+1ms finish", named, "At 364 µs in frame 2, a chain ended"},
        {PADDED_CHAIN PADDED_CHAIN "finish", "short-command, trailing-bits*2", "1, a chain ended"},
        {PADDED_CHAIN THEN_BLANK, "short-command, display-blank, trailing-bits",
         "may follow from the short-command in frame 1"},
        {"[ 111 ] " PADDED_CHAIN "finish", "bad-id, trailing-bits"},
        {"[ 100 00101001 00000001 00000 ] finish", "trailing-bits"},
        {"[ 100 00101001 00000011 00000 ] finish", "trailing-bits"},
        {"#03 #00 [ 100 00101001 00000001 00000 ] finish", named, "in frame 3, a chain ended"},
        {"#03 #00 [ 100 00101001 00000001 00 ] finish", ""},
        {"#03 #00 [ 100 00101001 00000001 000 ] finish", named},
        {"[ 100 00000011 0 0000 ] #00 [ 100 00000001 0 0000 ] finish", "trailing-bits*2"},
        {"[ 100 000000010 1000001 ]", "short-command", "another ID|raise CS between them"},
        {"[ 100 000000010 1010001 ]", "short-command", "another ID"},
        {"[ 100 000000010 1100001 ]", "short-command", "!another ID"},
        {"[ 100 000000010 0100001 ]", "short-command", "!another ID"},
        {"[ 100 000000010 000000000 000 ]", "trailing-bits", "3 bits after|made a SYS DIS"},
        {"[ 100 000000010 000000000 001 ]", "trailing-bits", "!SYS DIS"},
        {"[ 100 000000010 000000000 00 ]", "trailing-bits", "!SYS DIS"},
        {"[ 100 000000000 000000010 000 ]", "trailing-bits", "!SYS DIS"},
        {"[ 100 000000000 0000 ]", "trailing-bits", "!SYS DIS"},
        {FILLED "[ 101 000001 2*1000 0010 000 ] [ 100 2*000000000 000 ]", "trailing-bits*2",
         "!SYS DIS"},
        {"[ 100 2*000000000 000 ] " FILLED "[ 101 000001 2*1000 0010 000 ]", "trailing-bits*2",
         "made a SYS DIS"},
        {"[ 101 000000 3*0000 000 ] [ 100 2*000000000 000 ]", "trailing-bits*2", "made a SYS DIS"},
    };
    EXPECT_STORIES(stories);
}

Test(blame, a_spoiled_frame_explains_whatever_a_wrong_bit_can_bring_about)
{
#define SPOILED(id) " [ " #id " wr=x +1 wr=1 "
    static const struct story stories[] = {
        {SPOILED(110) "000000 1 ]", "read-clocked-by-wr"},
        {SPOILED(100) "11100000 0 ]", "test-mode"},
        {SPOILED(100) "00010100 0 ]",
         "missing-pin",
         NULL,
         {HT1621_PART_GN1621, HT1621_PACKAGE_SOP24}},
        {SPOILED(100) "000000010 00000011 ]", "short-command"},
        {SPOILED(110) "000000 rzzzz ]", "unknown-ram"},
        {"#01 #07 +1ms" SPOILED(100) "00000110 0 ]", "timer-not-cleared"},
        {"#1c" SPOILED(100) "00000000 0 ]", "sys-dis-ignored", NULL, {.osci = HT1621_OSCI_CLOCK}},
        {"#06" SPOILED(100) "00000101 0 ]", "disputed-command"},
        {FILLED SPOILED(101) "000001 3*0000 000 ]", "trailing-bits, padding-nibble"},
    };
    for (const struct story *story = stories; story < stories + HT1621_COUNT(stories); story++) {
        char codes[80];
        snprintf(codes, sizeof codes, "unknown-level, %s", story->found);
        expect_story(&(struct story){story->script, codes, NULL, story->config});
        const struct ht1621_finding *effect = NULL;
        for (size_t i = 1; (effect = ht1621_board_finding_at(board, i)) != NULL; i++)
            expect_parts(effect->message, "This follows from the unknown-level", story->script);
    }
}
