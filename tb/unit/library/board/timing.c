/* Each timing finding at its datasheet figure, and one nanosecond beyond it. */
#include "fixture.h"
#include "library/board/recording.h"

enum span {
    WR_LOW,
    WR_HIGH,
    SETUP,
    HOLD,
    CS_SETUP,
    CS_HOLD,
    CS_HIGH,
    RD_LOW,
    RD_HIGH,
    DELAY,
    SPANS
};

static void clock_bits(const char *bits, const uint64_t *ns, enum span span)
{
    for (; *bits; bits++) {
        bool next = bits[1] ? bits[1] == '1' : *bits == '1';
        set_then_wait(HT1621_PIN_WR, false, span == SETUP ? ns[WR_LOW] - ns[SETUP] : 0);
        set_then_wait(HT1621_PIN_DATA, *bits == '1', ns[span == SETUP ? SETUP : WR_LOW]);
        set_then_wait(HT1621_PIN_WR, true, span == HOLD ? ns[HOLD] : 0);
        if (span == HOLD)
            ht1621_board_set_pin(board, HT1621_PIN_DATA, next);
        pass_time(bits[1] ? ns[WR_HIGH] : 0);
    }
}

/* A write and a read, slow in all but one span. */
static void send_with(enum span span, uint64_t span_ns)
{
    uint64_t ns[SPANS];
    for (size_t i = 0; i < SPANS; i++)
        ns[i] = i == DELAY ? 2 * HT1621_MS : 10 * HT1621_US;
    ns[span] = span_ns;

    pass_time(ns[DELAY]);
    set_then_wait(HT1621_PIN_CS, false, ns[CS_SETUP]);
    clock_bits("1010000000101", ns, span);
    pass_time(ns[CS_HOLD]);
    set_then_wait(HT1621_PIN_CS, true, ns[CS_HIGH]);
    set_then_wait(HT1621_PIN_CS, false, ns[CS_SETUP]);
    clock_bits("110000000", ns, span);
    pass_time(10 * HT1621_US);
    ht1621_board_release_data(board);
    for (int bit = 0; bit < 4; bit++) {
        set_then_wait(HT1621_PIN_RD, false, ns[RD_LOW]);
        set_then_wait(HT1621_PIN_RD, true, ns[RD_HIGH]);
    }
    ht1621_board_set_pin(board, HT1621_PIN_CS, true);
}

static const struct limit {
    enum ht1621_part_id part;
    uint32_t vdd_mv;
    enum span span;
    uint64_t ns;
    const char *code;
} limits[] = {
    {HT1621_PART_HT1621, 3300, WR_LOW, 3340, "wr-too-fast"},
    {HT1621_PART_HT1621, 4499, WR_HIGH, 3340, "wr-too-fast"},
    {HT1621_PART_HT1621, 4500, WR_HIGH, 1670, "wr-too-fast"},
    {HT1621_PART_GN1621, 5000, WR_LOW, 1670, "wr-too-fast"},
    {HT1621_PART_HT1621, 3300, RD_LOW, 6670, "rd-too-fast"},
    {HT1621_PART_GN1621, 5000, RD_HIGH, 3340, "rd-too-fast"},
    {HT1621_PART_GN1621_256, 3300, RD_LOW, 2000, "rd-too-fast"},
    {HT1621_PART_TM1621, 5000, RD_LOW, 1000, "rd-too-fast"},
    {HT1621_PART_HT1621, 3300, SETUP, 120, "data-setup"},
    {HT1621_PART_HT1621, 3300, HOLD, 120, "data-hold"},
    {HT1621_PART_HT1621, 3300, CS_SETUP, 100, "cs-setup"},
    {HT1621_PART_HT1621, 3300, CS_HOLD, 100, "cs-hold"},
    {HT1621_PART_HT1621, 3300, CS_HIGH, 250, "cs-pulse"},
    {HT1621_PART_GN1621_256, 3300, CS_HIGH, 4000, "cs-pulse"},
    {HT1621_PART_TM1621, 5000, CS_HIGH, 4000, "cs-pulse"},
    {HT1621_PART_HT1621B, 3300, SETUP, 60, "data-setup"},
    {HT1621_PART_HT1621B, 3300, HOLD, 250, "data-hold"},
    {HT1621_PART_HT1621B, 5000, CS_SETUP, 500, "cs-setup"},
    {HT1621_PART_HT1621B, 5000, CS_HOLD, 250, "cs-hold"},
    {HT1621_PART_HT1621B, 3300, CS_HIGH, 250, "cs-pulse"},
    {HT1621_PART_HT1621B, 3300, DELAY, 1000000, "too-early"},
    {HT1621_PART_HT1622, 3300, WR_LOW, 3340, "wr-too-fast"},
    {HT1621_PART_HT1622, 3300, SETUP, 60, "data-setup"},
    {HT1621_PART_HT1622, 3300, HOLD, 500, "data-hold"},
    {HT1621_PART_HT1622, 3300, CS_SETUP, 500, "cs-setup"},
    {HT1621_PART_HT1622, 3300, CS_HOLD, 700, "cs-hold"},
    {HT1621_PART_HT1622, 3300, CS_HIGH, 500, "cs-pulse"},
    {HT1621_PART_HT1622, 3300, DELAY, 1000000, "too-early"},
};

Test(timing, a_value_equal_to_the_figure_passes_and_one_under_it_does_not)
{
    for (const struct limit *limit = limits; limit < limits + HT1621_COUNT(limits); limit++) {
        START(.part = limit->part, .vdd_mv = limit->vdd_mv);
        send_with(limit->span, limit->ns);
        expect_found("");

        START(.part = limit->part, .vdd_mv = limit->vdd_mv);
        send_with(limit->span, limit->ns - 1);
        expect_found(limit->code);
        const struct ht1621_finding *finding = ht1621_board_finding_at(board, 0);
        cr_assert(finding && finding->worst_ns == limit->ns - 1 && finding->limit_ns == limit->ns);
    }
}

Test(timing, a_part_with_no_figure_is_not_judged)
{
    for (enum span span = WR_LOW; span <= CS_HOLD; span++) {
        START(.part = HT1621_PART_GN1621_256);
        send_with(span, 1);
        expect_found("");
    }
}

Test(timing, a_part_with_a_fastest_clock_is_judged_by_its_period)
{
    for (uint64_t period_ns = 1999; period_ns <= 2000; period_ns++) {
        START(.part = HT1621_PART_GN1621_256, .vdd_mv = 5000);
        set_then_wait(HT1621_PIN_CS, false, 1000);
        clock_bits("110000000", (uint64_t[SPANS]){[WR_LOW] = 100, [WR_HIGH] = period_ns - 100},
                   WR_LOW);
        ht1621_board_release_data(board);
        for (int bit = 0; bit < 2; bit++) {
            set_then_wait(HT1621_PIN_RD, false, 1500);
            set_then_wait(HT1621_PIN_RD, true, period_ns - 1500);
        }
        expect_found(period_ns < 2000 ? "wr-too-fast, unknown-ram, rd-too-fast" : "unknown-ram");
    }
}

Test(timing, slow_clock)
{
    START();
    send_with(WR_LOW, 125000);
    expect_found("");
    send_with(WR_HIGH, 125001);
    expect_found("slow-clock");
    expect_contains(first_message(), "125.001 µs");
}

Test(timing, the_message_has_the_time_the_frame_the_worst_value_the_limit_and_the_fix)
{
    START();
    send_with(WR_LOW, 3000);
    send_with(WR_LOW, 400);
    const struct ht1621_finding *finding = ht1621_board_finding(board, HT1621_FINDING_WR_TOO_FAST);
    cr_expect_eq(finding->count, UINT64_C(2) * (13 + 9));
    cr_expect(finding->first_ns == 2013000 && finding->frame == 1);
    expect_contains(finding->message, " ms in frame 3, WR was low for 400 ns");
    expect_contains(finding->message, "at least 3.34 µs. Add a delay");
}

Test(timing, a_coarse_recording_is_accused_only_of_what_is_certain)
{
    for (uint64_t measured_ns = 2340; measured_ns <= 2341; measured_ns++) {
        START();
        ht1621_board_set_recorded(board, 1000, false);
        send_with(WR_LOW, measured_ns);
        send_with(SETUP, 0);
        send_with(WR_HIGH, 125999);
        expect_found(measured_ns == 2340 ? "wr-too-fast" : "");
    }
    START(.part = HT1621_PART_HT1622);
    ht1621_board_set_recorded(board, 1, false);
    send_with(DELAY, 10);
    expect_found("");
}

Test(timing, the_power_on_delay_starts_again_after_a_power_cycle)
{
    START(.part = HT1621_PART_HT1622);
    send_with(DELAY, HT1621_S);
    ht1621_board_power_cycle(board);
    send_with(DELAY, 999999);
    expect_found("too-early");
}

Test(timing, only_the_first_frame_can_have_been_opened_by_pins_being_set_up)
{
    for (uint64_t delay_ns = 900000; delay_ns <= 1000000; delay_ns += 100000) {
        START(.part = HT1621_PART_HT1622);
        for (int frame = 1; frame <= 2; frame++) {
            ht1621_board_set_pins(board, HT1621_PIN_RD | HT1621_HOST_DRIVES_DATA);
            pass_time(delay_ns);
            board_play(board, "100 00000001 0]");
            pass_time(HT1621_US);
            cr_expect_eq(!ht1621_board_finding(board, HT1621_FINDING_CS_SETUP), frame == 1);
            cr_expect_eq(!ht1621_board_finding(board, HT1621_FINDING_TOO_EARLY),
                         delay_ns == 1000000);
        }
    }
}

/* At 1 MS/s, 5.68 us for two pulses is surely under twice 3.34 us, and 12.34 under twice 6.67. */
Test(timing, a_coarse_recording_is_accused_of_two_pulses_that_cannot_both_be_long_enough)
{
    for (uint64_t more_ns = 0; more_ns <= 1; more_ns++) {
        START(.part = HT1621_PART_GN1621);
        ht1621_board_set_recorded(board, 1000, false);
        set_then_wait(HT1621_PIN_CS, false, 1000);
        clock_bits("110000000", (uint64_t[SPANS]){[WR_LOW] = 3000, [WR_HIGH] = 2680 + more_ns},
                   WR_LOW);
        ht1621_board_release_data(board);
        for (int bit = 0; bit < 2; bit++) {
            set_then_wait(HT1621_PIN_RD, false, 6000);
            set_then_wait(HT1621_PIN_RD, true, 6340 + more_ns);
        }
        expect_found(more_ns ? "" : "wr-too-fast, rd-too-fast");
    }
}

#define WRITTEN "[ 101 000000 0000 ] "

Test(timing, each_limit_holds_wherever_it_applies_and_nowhere_else)
{
    static const struct story stories[] = {
        {WRITTEN "[ 110 000000 rzzz rd=0 +8us rd=1 +100 ]", ""},
        {WRITTEN "[ 110 000000 rzzz rd=0 +8us rd=1 +99 ]", "cs-hold", "stayed low for 99 ns"},
        {"[ 110 00000 wr=0 +4us data=1 +120 wr=1 +4us ]", ""},
        {"[ 110 00000 wr=0 +4us data=1 +119 wr=1 +4us ]", "data-setup", "steady for 119 ns"},
        {"[ 110 00000 high=119 0 data=1 +4us ]", "data-hold"},
        {"[ 110 000000 wr=0 +4us data=1 wr=1 data=0 +4us ]", "read-clocked-by-wr"},
        {"[ 111 wr=0 +4us data=0 wr=1 data=1 +4us ]", "bad-id"},
        {"[ 110 00000 high=50 0 data=1 +1 data=0 +4us ]", "data-hold"},
        {"[ 110 00000 high=50 1 data=z +4us ]", ""},
        {"[ 110 00000 high=100 0 cs=1 data=1", ""},
        {"cs=0 +99 100 00000001 0 ]", "cs-setup", "At 99 ns in frame 1"},
        {"cs=0 low=50 high=50 10 ] low=4us high=4us #01", "stray-clocks"},
        {WRITTEN "[ 101 000000 rzzzz +1ms 0000 ]", ""},
        {"[ 100 00000001 0 +1ms ] +1ms #01", ""},
        {"resolution=1us [ low=2400 1 low=4us 00 00000001 0 ]", ""},
        {"resolution=1us [ 100 high=2340 0 high=4us low=2400 0 low=4us 000001 0 ]", "wr-too-fast",
         "!two pulses"},
        {"resolution=1us [ 100 high=2341 0 high=4us low=2400 0 low=4us 000001 0 ]", "wr-too-fast",
         "two pulses in a row took 4.741 µs|at least 6.68 µs"},
        {"resolution=1us [ 100 high=2341 0 high=4us low=3340 0 low=4us 000001 0 ]", ""},
        {"2*[,100,high=3us,0,high=4us,0000001,0,]", "wr-too-fast*2", "in frame 1, WR was high"},
        {"resolution=1us [ 100 +121999 00000001 0 ]", ""},
        {"resolution=1us [ 100 +122us 00000001 0 ]", "slow-clock", "asks for at most 125 µs"},
        {"[ 100 +200us 0000 +300us 0001 +250us 0 ]", "slow-clock*3",
         "high for 304 µs|An interrupt"},
        {"low=3us high=3us [ 101 000000 20*0000 ]", "wr-too-fast*177", "At 7 µs in frame 1"},
        {"[ 100 00000001 0 cs=1 +249 [ 100 00000001 0 ]", "cs-pulse"},
        {"[ 100 00000001 0 cs=1 +250 [ cs=1 +9 [ 100 00000001 0 ]", ""},
        {"[ 100 00000001 0 cs=1 +249 [ cs=1 +9 [ 100 00000001 0 ]", "cs-pulse", "for 249 ns"},
        {"#01 [ 100 00000001 0 cs=1 +9 power-cycle #01", ""},
        {"[ low=3us 100 low=4us power-cycle +4us 100 00000001 0 ]", "wr-too-fast*3"},
        {"[ low=3us 10 low=4us power-cycle +4us 100 00000001 0 ]", ""},
        {"cs=0 data=0 data=1 100 00000001 0 ]", ""},
        {"cs=0 data=0 +200us low=3us 100 low=4us 00000001 0 ]", "wr-too-fast*3",
         "Add a delay|!never high"},
        {"data=0 cs=0 100 00000001 0 ]", "cs-setup"},
        {"data=0 power-cycle cs=0 data=1 100 00000001 0 ]", "cs-setup"},
        {"#01", "", NULL, {HT1621_PART_HT1621B, .warm = true}},
        {"#01 +1ms #01", "too-early", "to the frame was 0", {HT1621_PART_HT1621B}},
    };
    EXPECT_STORIES(stories);
}

/* The TM1621's access time is 2 us at 3 V. */
Test(timing, a_look_at_data_is_judged_however_its_bit_ends)
{
#define LOOK WRITTEN "[ 101 000000 rzzz rd=0 +1999 look +6us rd=1 +8us "
    const struct ht1621_config tm1621 = {HT1621_PART_TM1621};
    const struct story stories[] = {
        {LOOK "]", "read-too-soon", "reading DATA was 1.999 µs|at least 2 µs", tm1621},
        {LOOK "] 2*#01", "read-too-soon", NULL, tm1621},
        {LOOK "rzzzz ]", "read-too-soon", NULL, tm1621},
        {LOOK "finish", "read-too-soon", NULL, tm1621},
        {LOOK "0 look 000 ]", "read-too-soon", NULL, tm1621},
        {LOOK "look ]", "", NULL, tm1621},
        {"look [ 100 look 00000001 0 ] look finish", "", NULL, tm1621},
    };
    EXPECT_STORIES(stories);
}

/* Holtek's Rev. 3.21 asks for 500 ns of CS setup, and 250 ns of hold for CS and for DATA. */
Test(timing, the_remark_tells_of_the_time_furthest_under_holteks_minimum)
{
    static const struct story stories[] = {
        {"[ 110 00000 high=249 0 ]", "", "CS stayed low for 249 ns, and Rev. 3.21 asks for 250 ns"},
        {"[ 110 00000 high=250 0 ]", "", "!Remark"},
        {"[ 110 00000 high=249 0 data=1 +4us ]", "", "DATA stayed steady for 249 ns"},
        {"cs=0 +450 110 00000 high=199 0 ]", "", "CS stayed low for 199 ns"},
        {"cs=0 +450 110 00000 high=200 0 ]", "", "at 450 ns, the time from CS falling to WR"},
        {"cs=0 +450 110 00000 high=201 0 ]", "", "was 450 ns, and Rev. 3.21 asks for 500 ns"},
        {"+1ms [ 110 00000 high=249 0 ]", "cs-hold", "!Remark", {HT1621_PART_HT1621B}},
    };
    EXPECT_STORIES(stories);
}
