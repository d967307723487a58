/* Each clause of the rule that tells a glitch from a true pulse, on both sides. */
#include "fixture.h"
#include "library/board/recording.h"

/* A bit whose low pulse is far too short, but splits no other. */
#define QUICK " low=200 0 low=4us "
/* A bit whose high pulse is split by a spike. */
#define SPLIT " high=1900 0 wr=0 +200 wr=1 +1900 high=4us "
#define CUT " cs=1 +100 cs=0 +4us "

static bool has_glitch(const char *script)
{
    START(.warm = true);
    board_script(board, script);
    return ht1621_board_finding(board, HT1621_FINDING_GLITCH);
}

/* Good frames have 12, 21 or 30 bits if they hold commands, 13, 17, 21... if they write, and 9 if
 * they read. The first two may be padded to 16, 24 or 32, and one bit more than that is suspect. */
Test(spikes, one_that_splits_no_pulse_must_give_the_frame_a_bit_too_many)
{
    static const char *const cases[][2] = {
        /* For frames of 7 to 34 bits. */
        {"100", "...G..GG..GG...G..GG....G.GG"},
        {"101", "...G...G..GG...G..GG...GG.GG"},
        {"110", "...GGGGGGGGGGGGGGGGGGGGGGGGG"},
    };
    for (size_t i = 0; i < HT1621_COUNT(cases); i++) {
        char verdicts[32] = "", script[80];
        for (int bits = 7; bits <= 34; bits++) {
            snprintf(script, sizeof script, "[ %s 0" QUICK "%d*0 ]", cases[i][0], bits - 5);
            verdicts[bits - 7] = has_glitch(script) ? 'G' : '.';
        }
        cr_expect_str_eq(verdicts, cases[i][1], "ID %s: %s", cases[i][0], verdicts);
    }
}

Test(spikes, on_wr_it_is_lone_and_far_shorter_than_its_neighbours)
{
    static const struct story stories[] = {
        {"[ 100 0" QUICK "0000 0000 ]", "glitch, trailing-bits",
         "At 36 µs in frame 1, WR went low for only 200 ns, among pulses of 4 µs or more; a chip "
         "that sees it takes a bit too many. Look for ringing"},
        {"[ 100 0" QUICK QUICK "000 0000 ]", "wr-too-fast*2, trailing-bits"},
        {"[ 100 0" QUICK "0" QUICK "00 0000 ]", "wr-too-fast*2, trailing-bits"},
        {"[ 100 0" SPLIT "00" SPLIT "00 ]", "glitch*2"},
        {"[ 100 0" QUICK "00" QUICK "0 0000 ]", "wr-too-fast, glitch, trailing-bits"},
        /* A lopsided clock's other pulses need be only twice as long. */
        {"high=40us [ 100 0 high=2000 0 high=40us 0000 0000 ]", "glitch, trailing-bits",
         "WR went high for only 2 µs, among pulses of 40 µs"},
        {"high=40us [ 100 0 high=2001 0 high=40us 0000 0000 ]", "wr-too-fast, trailing-bits"},
        /* A split pulse may be half as long again as the others. */
        {"[ 100 0 0 wr=0 +200 wr=1 +1800 00 0000 ]", "glitch"},
        {"[ 100 0 0 wr=0 +200 wr=1 +1801 00 0000 ]", "wr-too-fast*2"},
        {"[ 100 0 high=150 0 wr=0 +100 wr=1 +3750 high=4us 00 0000 ]", "glitch",
         "At 40.15 µs in frame 1, WR went low for only 100 ns"},
        {"[ 100 0 high=100 0 wr=0 +100 wr=1 +3800 high=4us 00 0000 ]", "glitch",
         "At 40 µs in frame 1, WR went high for only 100 ns"},
        {"resolution=1us low=40us high=40us [ 100 0 low=2340 0 low=40us 0000 0000 ]",
         "glitch, trailing-bits"},
        {"resolution=1us low=40us high=40us [ 100 0 low=2341 0 low=40us 0000 0000 ]",
         "trailing-bits"},
        /* At the end of a frame it has split a pulse if that is a quarter short. */
        {"[ 100 0000 000 high=3000 0 wr=0 +200 wr=1 +1us ]", "glitch"},
        {"[ 100 0000 000 high=3001 0 wr=0 +200 wr=1 +1us ]", "wr-too-fast*2"},
        {"[" SPLIT "]", "stray-clocks"},
        {"[ 100 0000 0000" SPLIT "finish", "glitch"},
        /* This part gives only a period, of 3.334 us at 3 V. */
        {"low=9us high=9us [ 100 0 high=4us 0 wr=0 +1666 wr=1 +3us high=9us 00 0000 ]",
         "glitch",
         NULL,
         {HT1621_PART_GN1621_256}},
        {"low=9us high=9us [ 100 0 high=4us 0 wr=0 +1667 wr=1 +3us high=9us 00 0000 ]",
         "",
         NULL,
         {HT1621_PART_GN1621_256}},
    };
    EXPECT_STORIES(stories);
}

Test(spikes, on_rd_it_splits_a_pulse_or_reads_a_bit_too_many)
{
#define READ "[ 101 000000 3*0000 ] [ 110 000000 "
#define QUICK_READ " low=100 rz low=4us "
    static const struct story stories[] = {
        {READ "rz rd=0 +3us rd=1 +100 rd=0 +4900 rd=1 +8us rz ]", "glitch",
         "in frame 2, RD went high for only 100 ns, among pulses of 8 µs or more; a chip that sees "
         "it puts out a bit too many"},
        {READ "rzz" QUICK_READ "rzz ]", "glitch", "RD went low for only 200 ns"},
        {READ "rz" QUICK_READ "rzzzzzzz ]", "glitch"},
        {READ "rz" QUICK_READ "rzz ]", "rd-too-fast"},
        {READ "rz" QUICK_READ "rzzzzzz ]", "rd-too-fast"},
        {READ "rzz" QUICK_READ "rzzz ]", "rd-too-fast"},
        /* One alone is held against WR's pulses. */
        {READ "data=z rd=0 +1000 rd=1 +4us ]", "glitch", "among pulses of 4 µs"},
        {READ "data=z rd=0 +1001 rd=1 +4us ]", "rd-too-fast"},
        {READ "data=z rd=0 +100 rd=1 +8us rzzz ]", "rd-too-fast"},
        {READ "rzzzz ] [ 110 000000 data=z rd=0 +1000 rd=1 +4us ]", "glitch"},
        {READ "low=1us high=1us rzzzz low=4us high=4us ] [ 110 000000 rzz" QUICK_READ "rzz ]",
         "rd-too-fast*7, glitch"},
        {READ "rzzzz ] [ 110 000000 data=z rd=0 +1001 rd=1 +4us ]", "rd-too-fast"},
        {"[ 100 rd=0 +100 rd=1 00000001 0 ]", ""},
        {READ "rzz" QUICK_READ "rzz ]" THEN_BLANK, "glitch, display-blank", "!follow"},
    };
    EXPECT_STORIES(stories);
}

Test(spikes, on_cs_it_cuts_one_good_frame_in_two)
{
    static const char *const frames[] = {"100000000010000000110", "10100000000000000",
                                         "1000000000100000", "110000000"};
    for (size_t i = 0; i < HT1621_COUNT(frames); i++) {
        for (int cut = 1; frames[i][cut]; cut++) {
            char script[80];
            snprintf(script, sizeof script, "[ %.*s" CUT "%s ]", cut, frames[i], frames[i] + cut);
            cr_expect(has_glitch(script), "%s", script);
        }
    }
    static const struct story stories[] = {
        {"#01 [ 100 0000" CUT "0001 0 ]", "glitch, cut-frame, bad-id, cs-pulse",
         "At 164 µs in frame 2, CS went high for only 100 ns, among pulses of 4 µs or more; a chip "
         "that sees it loses the rest of the frame|from the glitch in frame 2|!Count the WR"},
        {"#01 [ 1" CUT "00 00000001 0 ]", "glitch, bad-id, stray-clocks", "!frame 1"},
        {"[ 100 0000" CUT "0001 ]", "cut-frame, bad-id, cs-pulse"},
        {"[ 1" CUT "100 00000001 0 ]", "stray-clocks"},
        {"[ 1" CUT "00 0000000 ]", "bad-id, stray-clocks"},
        {"[ 100 00000001 0" CUT "110 000000 ]", "cs-pulse"},
        {"[ 100 00000001 0" CUT "]", ""},
        {"#01 [" CUT "100 00000001 0 ]", ""},
        {"[ 110 000000 rzz" CUT "rzz ]", "glitch", NULL, {.warm = true}},
        {"[ 110 000000 rzzzz" CUT "]", "", NULL, {.warm = true}},
        {"[ 101 000000 rzz" CUT "]", "", NULL, {.warm = true}},
        {"[ 100 0000 cs=1 +50 power-cycle +50 [ 0001 0 ]", "cut-frame, bad-id"},
        /* The timing of CS is the glitch's doing only up to the next clock. */
        {"[ 100 0000 cs=1 +100 cs=0 +50 0001 0 ]", "glitch, cut-frame, bad-id, cs-pulse, cs-setup",
         "!Wait after"},
        {"[ 100 0000" CUT "0001 high=50 0 ]", "glitch, cut-frame, bad-id, cs-pulse, cs-hold",
         "Wait before raising CS"},
    };
    EXPECT_STORIES(stories);
}

Test(spikes, several_on_cs_may_cut_a_frame_into_four_pieces)
{
    static const struct {
        const char *script;
        bool glitch;
    } cases[] = {
        {"[ 100 00" CUT "00" CUT "0001 0 ]", true},
        {"[ 100 00" CUT "00" CUT "00" CUT "01 0 ]", true},
        {"[ 100 0" CUT "0" CUT "00" CUT "00" CUT "01 0 ]", false},
        {"[ 100 00" CUT "00 ] [ 0001 0 ]", false},
        {"[ 100 00 ] [ 00" CUT "0001 0 ]", false},
        {"[ 111" CUT "100 0000" CUT "0001 0 ]", true},
        /* Pieces that each start with a good ID are frames that were too short. */
        {"[ 100 0" CUT "100 0" CUT "101 0 ]", false},
        {"[ 100 0" CUT "000 0" CUT "101 0 ]", true},
        {"[ 100 0" CUT "100 0" CUT "000 0 ]", true},
        {"[ 100 0" CUT "110 000000" CUT "000 00000 ]", false},
        /* One that reaches WR too adds a bit. */
        {"[ 100 0000" CUT "0 0001 0 ]", false},
        {"[ 100 0000 0000 0 0000 0 cs=1 +100 cs=0 +100 0000 0 ]", true},
        {"[ 100 0000 0000 0 0000 0 cs=1 +100 cs=0 +101 0000 0 ]", false},
    };
    for (size_t i = 0; i < HT1621_COUNT(cases); i++)
        cr_expect_eq(has_glitch(cases[i].script), cases[i].glitch, "%s", cases[i].script);
    static const struct story stories[] = {
        {"2*[,100,0,cs=1,+100,[,0000,cs=1,+100,[,0000,]",
         "glitch*2, cut-frame*2, bad-id*4, cs-pulse*4",
         "At 36 µs in frame 1, CS went high|!glitch in frame 2|!glitch in frame 5|!Wait after"},
        /* The earlier of two causes takes over what the later explained. */
        {"[ 100 00" CUT "100 001100000 0000001 ]",
         "glitch, cut-frame, cs-pulse, unknown-command, short-command",
         "!from the short-command|!ninth bit, of any"},
    };
    EXPECT_STORIES(stories);
}

Test(spikes, it_excuses_only_the_times_that_it_has_made_short)
{
    static const struct story stories[] = {
        {"[ 100 0" SPLIT "0 low=3us 0 low=4us 0000 ]", "glitch, wr-too-fast", "low for 3 µs"},
        {"[ 100 0 low=3us" SPLIT "low=4us 00 0000 ]", "wr-too-fast, glitch", "low for 3 µs"},
        {"[ 100 low=3us 0 low=4us 00" SPLIT "0000 ]", "wr-too-fast, glitch", "low for 3 µs"},
        {"[ 100 0 0 +200us" QUICK "000 0000 ]", "glitch, slow-clock, trailing-bits"},
        {"[ 101 0" QUICK "2*0000 low=3us 64*0 ]", "wr-too-fast*65"},
        {"[ 100 0000 cs=1 +100 cs=0 +4us low=3us 0 low=4us 001 0 ]",
         "glitch, cut-frame, bad-id, cs-pulse, wr-too-fast", "!Add a delay"},
        {"[ 100 0000 cs=1 +100 cs=0 +4us 0 low=3us 0 low=4us 01 0 ]",
         "glitch, cut-frame, bad-id, cs-pulse, wr-too-fast", "Add a delay"},
        {"[ 100 000 high=50 0 high=4us" CUT "0001 0 ]",
         "glitch, cut-frame, bad-id, cs-hold, cs-pulse", "!Wait before"},
        {"cs=0 100 0" SPLIT "00 0000 ]", "cs-setup, glitch", "Wait after lowering CS"},
        {"[ 100 low=3us 0 low=4us 0000000 0 ] [ 100 0" SPLIT "00 0000 ]", "wr-too-fast, glitch",
         "in frame 1, WR was low for 3 µs"},
    };
    EXPECT_STORIES(stories);
}

Test(spikes, it_may_explain_a_dark_display_only_if_it_could_cost_a_command)
{
    static const char *const lost = "This may follow from the glitch in frame 2";
    const struct story stories[] = {
        {"#18 [ 100 0" SPLIT "00 0000 ]" THEN_BLANK, "glitch, display-blank", lost},
        {"#18 [ 10 low=1900 high=200 1 high=4us 1 low=4us 00000 0000 ]" THEN_BLANK,
         "glitch, address-range, display-blank", lost},
        {"#18 [ 101" SPLIT "0000 0000 ]" THEN_BLANK, "glitch, display-blank", "!follow"},
        {"#18 [ 100 00000001 0" CUT "00 ]" THEN_BLANK, "display-blank, stray-clocks", "!follow"},
        {"#18 [ 100 0000" CUT "0001 0 ]" THEN_BLANK,
         "glitch, cut-frame, bad-id, cs-pulse, display-blank", lost},
        {"#18 [ 101 000000 00" CUT "00 ]" THEN_BLANK,
         "glitch, cut-frame, display-blank, stray-clocks", "!may follow"},
        {"#18 [ 110 0000" CUT "00 ]" THEN_BLANK, "glitch, cut-frame, display-blank, stray-clocks",
         "!may follow"},
        {"#18 [ 100 00000001 0 00" CUT "00 ]" THEN_BLANK,
         "glitch, display-blank, trailing-bits, stray-clocks", lost},
        {"[ 111 ] [ 100 0000" CUT "0001 0 ]" THEN_BLANK,
         "bad-id*2, glitch, cut-frame, cs-pulse, display-blank",
         "may follow from the bad-id in frame 1"},
    };
    EXPECT_STORIES(stories);
}

static void count_finding(void *context, const struct ht1621_event *event)
{
    (void)event;
    ++*(unsigned *)context;
}

/* docs/findings.md: it takes the next four pulses to tell, and listeners hear only then. */
Test(spikes, a_short_pulse_is_seen_at_once_but_announced_when_it_is_judged)
{
    unsigned heard = 0;
    START();
    cr_assert(ht1621_board_listen(board, HT1621_EVENT_FINDING, count_finding, &heard));
    board_script(board, "[ 100 0 0 wr=0 +200 wr=1 +1800");
    for (int pulse = 1; pulse <= 4; pulse++) {
        expect_found("wr-too-fast");
        cr_expect(!heard && ht1621_board_is_undecided(board), "before pulse %d", pulse);
        board_script(board, pulse % 2 ? "wr=0 +4us" : "wr=1 +4us");
    }
    expect_found("glitch");
    cr_expect(heard == 1 && !ht1621_board_is_undecided(board));

    /* A short pulse may be the first half of one that a glitch splits, unless they all are. */
    board_script(board, "low=3us 0");
    cr_expect_eq(heard, 1);
    board_script(board, "low=3us 0");
    cr_expect_eq(heard, 3);

    START();
    board_script(board, "[ 101 000000 0000 ] [ 101 000000 data=z rd=0 +100 rd=1 +4us 0");
    expect_found("rd-too-fast");
    board_script(board, "000 ]");
    expect_found("glitch");
}
