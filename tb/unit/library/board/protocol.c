/* Each finding about frames and commands, beside the nearest traffic that is right. */
#include "fixture.h"
#include "library/board/recording.h"

#define COMMAND(bits) "[100 " bits " 0]"

static const struct example {
    const char *code, *wrong, *right, *words;
    struct ht1621_config config;
} examples[] = {
    {"bad-id", "[111 000000]", "[110 000000]", "ID was 111"},
    {"bad-id", "[011]", COMMAND("00000000"), "ID was 011"},
    {"cut-frame", "[100 00000001]", COMMAND("00000001"), "8 of a command's 9"},
    {"cut-frame", "[110 00000]", "[110 000000]", "5 of the address's 6"},
    {"cut-frame", "[101 000000 000]", "[101 000000 0000]", "3 of a nibble's 4"},
    {"cut-frame", "[101 000000]", "[101 000000 rrrr]", "0 of a nibble's 4", {.warm = true}},
    {"read-clocked-by-wr", "[110 000000 1111]", "[110 000000 rrrr]", "RD", {.warm = true}},
    {"test-mode", COMMAND("11100000"), COMMAND("11100011"), "0xE0"},
    {"missing-pin",
     "[110 000000 rrrr]",
     "[101 000000 0000]",
     "no RD",
     {HT1621_PART_GN1621, HT1621_PACKAGE_SOP24}},
    {"missing-pin",
     "[101 000000 rrrr 0000]",
     "[r 101 000000 0000]",
     "no RD",
     {HT1621_PART_GN1621, HT1621_PACKAGE_SOP24}},
    {"missing-pin",
     COMMAND("00010100"),
     COMMAND("00011000"),
     "no OSCI",
     {HT1621_PART_GN1621, HT1621_PACKAGE_QFP44}},
    {"unknown-command", COMMAND("00110000"), COMMAND("00101011"), "0x30"},
    {"unknown-command", COMMAND("00101101"), COMMAND("00101001"), "reserved"},
    {"unknown-command", COMMAND("00001010"), COMMAND("00001100"), "clr-timer on other parts"},
    {"short-command", "[100 000000010 00000011]", "[100 000000010 000000110]", "ninth bit"},
    {"address-range", "[101 011111 0000 0000]", "[101 011111 0000]", "address 32 was written"},
    {"address-range", "[110 011111 rrrr r]", "[110 011111 rrrr]", "32 was read", {.warm = true}},
    {"unknown-ram", "[110 000011 rrrr]", "[101 000011 0000] [110 000011 rrrr]", "address 3"},
    {"sys-dis-ignored",
     COMMAND("00011100 0 00000000"),
     COMMAND("00011000 0 00000000"),
     "OSCI",
     {.osci = HT1621_OSCI_CLOCK}},
    {"sys-dis-ignored",
     COMMAND("00010100 0 00000000"),
     COMMAND("00000000"),
     "OSCI",
     {.osci = HT1621_OSCI_CLOCK}},
    {"trailing-bits", "[100 000000010 0000000]", COMMAND("00000001"), "7 bits"},
    {"trailing-bits", "[101 000000 0000 0]", "[101 000000 0000]", "1 bit after"},
    {"trailing-bits", "[101 000100 0000 0000 0000000]", "[101 000100 0000 0000]",
     "overwrote address 6"},
    {"stray-clocks", "[11]", "[]", "2 bits"},
    {"disputed-command", COMMAND("00000110 0 00000101"), COMMAND("00000111 0 00000101"), "WDT DIS"},
    {"disputed-command", COMMAND("00001100"), COMMAND("00001110"), "0x0C", {HT1621_PART_GN1621}},
};

Test(protocol, each_mistake_raises_its_finding_once_and_its_neighbour_none)
{
    for (const struct example *example = examples; example < examples + HT1621_COUNT(examples);
         example++) {
        start_board(example->config);
        board_play(board, example->right);
        cr_expect_str_empty(found(), "%s gave %s", example->right, found());

        start_board(example->config);
        board_play(board, example->wrong);
        cr_assert_str_eq(found(), example->code, "%s gave '%s'", example->wrong, found());
        cr_expect_eq(ht1621_board_finding_at(board, 0)->count, 1, "%s", example->wrong);
        expect_contains(first_message(), example->words);
    }
}

Test(protocol, bus_conflict_needs_the_host_to_drive_the_other_level)
{
    for (int host_level = 0; host_level < 2; host_level++) {
        START(.warm = true);
        board_play(board, "[110 000000");
        pass_time(8000);
        set_then_wait(HT1621_PIN_DATA, host_level, 8000);
        set_then_wait(HT1621_PIN_RD, false, 8000);
        expect_found("");
        set_then_wait(HT1621_PIN_RD, true, 8000);
        expect_found(host_level ? "bus-conflict" : "");
    }
}

Test(protocol, supply)
{
    static const struct {
        struct ht1621_config config;
        bool wrong;
    } cases[] = {
        {{.vdd_mv = 2400}, false},
        {{.vdd_mv = 2399}, true},
        {{.vdd_mv = 5200}, false},
        {{.vdd_mv = 5201}, true},
        {{HT1621_PART_GN1621, .vdd_mv = 5500}, false},
        {{HT1621_PART_GN1621, .vdd_mv = 5501}, true},
        {{HT1621_PART_HT1622, .vdd_mv = 2699}, true},
        {{.vlcd_mv = 3300}, false},
        {{.vlcd_mv = 3301}, true},
        {{HT1621_PART_HT1620, .vlcd_mv = 4500}, false},
        {{HT1621_PART_HT1620, .vdd_mv = 3301}, true},
    };
    for (size_t i = 0; i < HT1621_COUNT(cases); i++) {
        start_board(cases[i].config);
        expect_found(cases[i].wrong ? "supply" : "");
    }
}

Test(protocol, wdt_timeout_comes_when_irq_falls_with_nobody_listening)
{
    START(.osci = HT1621_OSCI_CRYSTAL);
    board_commands(board, CODES(XTAL, F1, WDT_EN, IRQ_EN));
    board_play(board, "[100 00000001 0");
    pass_time(4 * HT1621_S - 1);
    expect_found("");
    uint64_t due_ns = ht1621_board_next_event(board, HT1621_EVENT_FINDING);
    cr_expect_eq(due_ns, ht1621_board_now(board) + 1);
    pass_time(3600 * HT1621_S);
    expect_found("wdt-timeout");
    cr_expect_eq(ht1621_board_finding_at(board, 0)->first_ns, due_ns);
}

Test(protocol, a_timer_or_a_masked_watchdog_is_no_time_out)
{
    START();
    board_commands(board, CODES(SYS_EN, WDT_EN));
    pass_time(HT1621_S);
    board_commands(board, CODES(CLR_TIMER, TIMER_EN, IRQ_EN));
    pass_time(HT1621_S);
    expect_found("");
}

Test(protocol, timer_not_cleared)
{
    static const uint8_t orders[][3] = {
        {TIMER_EN, CLR_WDT, WDT_EN},   {WDT_EN, CLR_TIMER, TIMER_EN},
        {TIMER_EN, LCD_OFF, TIMER_EN}, {TIMER_EN, CLR_TIMER, WDT_EN},
        {WDT_EN, LCD_OFF, TIMER_EN},   {TIMER_EN, TIMER_DIS, TIMER_EN},
    };
    for (size_t i = 0; i < HT1621_COUNT(orders); i++) {
        START();
        board_commands(board, CODES(SYS_EN, orders[i][0]));
        pass_time(12 * HT1621_MS);
        board_commands(board, orders[i] + 1, 2);
        expect_found(i < 3 ? "" : "timer-not-cleared");
    }
}

Test(protocol, a_frame_under_way_at_the_start_is_skipped)
{
    START();
    ht1621_board_skip_frame(board);
    board_play(board, "[]");
    expect_found("");
    ht1621_board_skip_frame(board);
    board_play(board, "[101 000000 1111] [100 00000001 0]");
    expect_found("starts-mid-frame");
    cr_expect_eq(ht1621_board_frame_count(board), 1);
    cr_expect_not(ht1621_chip_nibble_known(ht1621_board_chip(board), 0));
}

/* At F128 the time base counts 32 times a millisecond, and the watchdog times out after 32 ms. */
Test(protocol, any_count_left_from_before_needs_a_clear_within_10_ms)
{
    static const char *const left = "timer-not-cleared";
    const struct story stories[] = {
        {"#01 #07 +33ms #05 #0c #07", left,
         "the watchdog at 0 of 1024, with its time-out flag already set"},
        {"#01 #07 +33ms #05 #0e #07", ""},
        {"#01 #07 +9ms #05 #0c #07", left, "the watchdog at 256 of 1024.|!flag"},
        {"#01 #07 +896us #05 #07", left, "the watchdog at 32 of 1024"},
        {"#01 #07 +896us #06", left, "TIMER EN found the time base at 32 of 256"},
        {"#01 #07 #0c +9896us #06", ""},
        {"#01 #07 #0c +9896us +1 #06", left},
        {"#01 #06 #0e +9896us #07", ""},
        {"#01 #06 #0e +9896us +1 #07", left},
        {"#01 #07 +20ms #0e +1ms #06", ""},
        {"#01 #07 +20ms #0e +1ms #06", left, NULL, {HT1621_PART_HT1620}},
        {"#01 #07 #0c power-cycle #01 #07 +1ms #06", left},
        {"#01 #06 +1ms power-cycle #05", ""},
    };
    EXPECT_STORIES(stories);
}

Test(protocol, messages_say_what_happened_and_each_frame_counts_once)
{
    const struct ht1621_config no_rd = {HT1621_PART_GN1621, HT1621_PACKAGE_SOP24};
    const struct story stories[] = {
        {"#01 #a6 #07 #88 +70ms", "wdt-timeout", "at f64, pulled IRQ low; CLR WDT was never sent"},
        {"#01 #07 #88 +5ms #0e +40ms #0e", "wdt-timeout", "at f128, pulled IRQ low 31.9"},
        {"[ 001 ]", "bad-id", "At 24 µs in frame 1, the ID was 001, so"},
        {"[ 010 ]", "bad-id", "the ID was 010"},
        {"2*[,110,000000,11,]", "read-clocked-by-wr*2"},
        {"2*[,101,000000,rzz,0000,]", "missing-pin*2", "the sop24 package", no_rd},
        {"[ 110 000000 ]", "missing-pin", NULL, no_rd},
        {"[ 101 rd=0 000000 rd=1 0000 ]", "", NULL, no_rd},
        {"[ 101 000000 low=9 rzzzz low=4us 0000 ]", "missing-pin", NULL, no_rd},
        {"#1c", "missing-pin", "the source became ext", no_rd},
        {"#1c +100ms", "missing-pin, no-clock", "OSCI, which this package lacks", no_rd},
        {"[ 101 000000 1000 ] [ 110 000000 r0 ]", "bus-conflict", "to 0 and the chip to 1"},
        {"[ 101 000000 0000 ] [ 110 000000 r1 ]", "bus-conflict", "to 1 and the chip to 0"},
        {"[ 110 000000 rz ]", "unknown-ram", "address 0 was read before"},
        {"[ 101 100000 0000 ]", "address-range", "RAM ends at 31"},
        {"#30", "unknown-command", "which is no command of the ht1621"},
        {"+1ms #06 #05", "", NULL, {HT1621_PART_HT1622}},
        {"", "supply", "VDD is 2 V, and the ht1621 runs on 2.4 V to 5.2 V", {.vdd_mv = 2000}},
    };
    EXPECT_STORIES(stories);
}

Test(protocol, silence_is_put_down_to_the_line_that_never_moved)
{
    static const struct story stories[] = {
        {"data=0 2*require-traffic", "no-traffic", "neither CS nor WR ever moved"},
        {"100 require-traffic", "no-traffic", "WR moved, but CS never fell"},
        {"[ ] require-traffic", "no-traffic", "CS fell, but WR never moved"},
        {"[ 10 ] require-traffic", "no-traffic, stray-clocks", "WR never rose three times"},
        {"#01 require-traffic", ""},
    };
    EXPECT_STORIES(stories);
}

Test(protocol, a_message_holds_no_control_character)
{
    START();
    ht1621_board_report(board, HT1621_FINDING_CHIP_MISMATCH, "a name with %c[2J in it", 0x1b);
    expect_parts(first_message(), "a name with|!\x1b", "an escape");
}
