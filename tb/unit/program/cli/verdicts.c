/* What a run says beside passing or failing. */
#include "../scenario/fixture.h"
#include "library/support/text.h"

#define SHOW "glass pdc-6x1\ncommand rc bias-1/3-4com sys-en lcd-on\n"

static struct outcome run_text(const char *text, const char *options)
{
    write_file("t", text);
    return shell("ht1621sim run t %s", options);
}

Test(verdicts, no_pass_hides_a_warning_or_a_blank_display)
{
    static const char *const cases[][2] = {
        {SHOW "write 0 afad7cf5c760", "\nPASSED\n"},
        {"wait 1s", "\nPASSED\n"},
        {SHOW "write 0 000000000000", "\nPASSED with a blank display\n"},
        {"command sys-en lcd-on\nwrite 0 1\ncommand sys-dis sys-en",
         "\nPASSED with a blank display\n"},
        {"write 0 ff", "\nPASSED with 1 warning\n"},
        {"write 31 ff", "\nPASSED with 2 warnings\n"},
        {"bits 111\nwrite 0 f", "\nFAILED with 1 error and 1 warning\n"},
        {"bits 111", "\nFAILED\n"},
    };
    for (size_t i = 0; i < HT1621_COUNT(cases); i++)
        expect_contains(run_text(cases[i][0], "").out, cases[i][1]);
    struct outcome outcome = run_text("write 0 ff", "t");
    expect_contains(outcome.out, " with 1 warning\n");
    expect_contains(outcome.out, "2 passed, 0 failed; 2 passed with warnings\n");
}

Test(verdicts, a_silent_capture_fails_alone_and_in_a_scenario)
{
    write_file("quiet.csv", "Time [s],CS,WR,DATA\n0,1,1,1\n0.001,0,1,1\n0.002,1,1,1\n");
    struct outcome outcome = shell("ht1621sim run quiet.csv --json");
    expect_status(outcome, 1);
    expect_contains(outcome.out, "CS fell, but WR never moved");
    expect_status(run_text("capture quiet.csv\nwait 1s\n", ""), 1);
    expect_status(run_text("capture quiet.csv\nwait 1s\nexpect finding no-traffic\n", ""), 0);
    expect_status(run_text("capture quiet.csv\nwait 1s\ncommand sys-en\n", ""), 0);
}

/* 123.456 on this glass is afad7cf5c760. */
Test(verdicts, an_expectation_that_another_order_would_meet_says_so)
{
    static const char *const cases[][2] = {
        {SHOW "write 0 5f5be3fa3e60\nexpect text 123.456", "each nibble's bits reversed"},
        {SHOW "write 0 fadac75f7c06\nexpect text 123.456", "nibbles of each byte swapped"},
        {SHOW "write 0 f5b53eafe306\nexpect text 123.456", "each byte's bits reversed"},
        {SHOW "write 1 afad7cf5c760\nexpect text 123.456", "one address lower"},
        {"write 3 12\nexpect ram 4 12", "one address higher"},
    };
    for (size_t i = 0; i < HT1621_COUNT(cases); i++)
        expect_contains(run_text(cases[i][0], "").err, cases[i][1]);
    expect_lacks(run_text("write 0 13\nexpect ram 0 12", "").err, "would be right");
    expect_lacks(run_text("write 0 1\nexpect ram 0 8", "").err, "would be right");
}

Test(verdicts, json_has_the_cause_and_the_remark)
{
    struct outcome outcome =
        run_text("pin cs=0\nwait 200ns\npin wr=0\nwait 4us\npin wr=1\nwait 4us\npin wr=0\nwait "
                 "4us\npin wr=1\nwait 4us\npin wr=0\nwait 4us\npin wr=1\nwait 4us\nwrite 0 f\n",
                 "--json | jq -r '.findings[1].cause, .remark'");
    expect_contains(outcome.out, "bad-id\nthe bus breaks the minimums of Holtek's");
    expect_contains(outcome.err, "t: the bus breaks the minimums of Holtek's");
}

Test(verdicts, a_gap_of_one_sample_between_frames_gets_a_remark)
{
    for (int gap = 1; gap <= 2; gap++) {
        struct outcome outcome =
            shell("(echo '; Samplerate: 1 MHz'; echo CS,WR,DATA; for frame in 1 2; do yes 1,1,1 | "
                  "head -n %d; "
                  "for bit in 1 0 0 0 0 0 0 0 0 0 1 0; do yes 0,0,$bit | head -n 5; yes 0,1,$bit | "
                  "head -n 5; done; done; echo 1,1,1) | ht1621sim run -",
                  gap);
        expect_status(outcome, 0);
        expect_text_at(__FILE__, __LINE__, outcome.err, "CS is high for only one sample of 1 µs",
                       gap == 1);
    }
}
