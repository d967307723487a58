/* A bad scenario gets status 2, its line and the cause, and gives no result. */
#include "fixture.h"

static const char *const cases[][2] = {
    {"wrtie 0 f", "unknown statement 'wrtie'; did you mean 'write'?"},
    {"command", "the command is missing"},
    {"command sysen", "did you mean 'sys-en'?"},
    {"command 256", "not a command's code"},
    {"write", "the address is missing"},
    {"write 0", "the data is missing"},
    {"write -1 f", "not an address"},
    {"write 64 f", "does not fit in the ht1621's 6 bits"},
    {"write 0 0xff", "'x' does not belong"},
    {"write 0 ?", "'?' does not belong"},
    {"modify 0 123 4", "as many nibbles"},
    {"modify 0 12", "as many nibbles"},
    {"modify 0 1 ?", "cannot be written"},
    {"bits 102", "only 0 and 1"},
    {"pin cs", "has no '='"},
    {"pin cs=2", "not a level"},
    {"pin irq=0", "an output"},
    {"pin cs=0 cs=1", "given twice"},
    {"wait 10", "not a time"},
    {"wait 1s 2s", "one word too many"},
    {"wait-for irq 0", "'within'"},
    {"wait-for within 1s", "the condition is missing"},
    {"expect", "the condition is missing"},
    {"expect irq low", "use one of: 0, 1"},
    {"expect ram 31 00", "RAM ends at 31"},
    {"expect text \"1\"", "needs a glass"},
    {"expect text \"1", "quote is not closed"},
    {"expect current above 1uA", "below"},
    {"expect finding bad-idd", "did you mean 'bad-id'?"},
    {"repeat 2", "has no 'end'"},
    {"repeat many", "not a count"},
    {"end", "has no 'repeat'"},
    {"repeat 18446744073709551615\nend", "a billion statements"},
    {"repeat 999999 # \nwait 1000h\nend", NULL},
    {"picture glass.bmp", ".png"},
    {"capture gone.vcd", "cannot open gone.vcd"},
    {"firmware", "the file's name is missing"},
    {"chip ht1612", "did you mean 'ht1621'?"},
    {"package sop16", "does not come in the package sop16; use one of: ssop48, lqfp48, skdip28"},
    {"vdd 0", "out of range"},
    {"vdd", "needs a value"},
    {"rc 256", "has no unit"},
    {"rc 101MHz", "out of range"},
    {"osci clock", "needs its frequency"},
    {"ram-fill random", "needs a seed"},
    {"glass nothing.glass", "nothing.glass"},
    {"allow everything", "unknown finding"},
    {"warm maybe", "use one of: off, on"},
};

Test(refusals, each_bad_line_is_named_before_anything_runs)
{
    for (size_t i = 0; i < HT1621_COUNT(cases); i++) {
        char text[256];
        snprintf(text, sizeof text, "# first\ncommand sys-en\npicture early.svg\n%s\n",
                 cases[i][0]);
        struct outcome outcome = run_scenario(text, "--json --log");
        expect_status(outcome, 2);
        expect_contains(outcome.err, cases[i][1] ? "t.scn:4: " : "t.scn:5: ");
        expect_contains(outcome.err, cases[i][1] ? cases[i][1] : "292 years");
        cr_expect(!*outcome.out && !file_exists("early.svg"), "%s", cases[i][0]);
    }
}

Test(refusals, what_the_part_or_the_glass_lacks)
{
    expect_contains(run_scenario("command tone-on", "--chip ht1622").err,
                    "t.scn:1: the ht1622 has no command tone-on");
    expect_contains(run_scenario("expect icon battery4 on", "--glass pdc-6x1").err,
                    "t.scn:1: the glass has no icon");
    expect_contains(run_scenario("expect text top \"1\"", "--glass pdc-6x1").err,
                    "use one of: main");
}

Test(refusals, a_setting_cannot_change_and_an_overridden_one_must_be_right)
{
    expect_contains(run_scenario("vdd 5\nwait 1s\nvdd 3", "").err,
                    "t.scn:3: vdd was set otherwise on line 1");
    expect_status(run_scenario("vdd 5\nVDD 5", ""), 0);
    expect_status(run_scenario("vdd high", "--vdd 5"), 2);
}

Test(refusals, files_with_nothing_in_them_or_too_much)
{
    expect_contains(run_scenario("", "").err, "t.scn: it is empty");
    expect_contains(run_scenario("# only this\n", "").err, "only blank lines and comments");
    expect_contains(shell("ht1621sim run .").err, "it is a folder");
    expect_contains(shell("ht1621sim run gone.scn").err, "gone.scn: cannot open it");
    expect_contains(shell("yes 'repeat 1' | head -33 | ht1621sim run -").err,
                    "<stdin>:33: repeats are nested");
    expect_contains(shell("yes 'wait 0' | ht1621sim run -").err, "larger than 8 MiB");
}
