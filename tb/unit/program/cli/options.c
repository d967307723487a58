#include "../scenario/fixture.h"

Test(options, a_bad_one_gets_status_2_and_its_cause)
{
    static const char *const cases[][2] = {
        {"--chpi gn1621", "--chpi: unknown option; did you mean --chip?"},
        {"-json", "did you mean --json?"},
        {"--vdd", "its value is missing"},
        {"--vcd --json", "its value is missing"},
        {"--vdd five", "--vdd: 'five' is not a voltage"},
        {"--json=yes", "takes no value"},
        {"--package sop16", "--package: the ht1621 does not come in"},
        {"--pins cs=D0,clk=D1", "unknown pin 'clk'"},
        {"--for 2", "not a time"},
        {"--keep vdd", "only 'sweep' takes it"},
        {"--trace-digital", "add --vcd"},
        {"--vcd o.vcd --trace-from 2s --trace-to 1s", "not after"},
        {"--vcd -", "name a file"},
        {"t.scn --picture p.png", "there are 2 inputs"},
        {"--junit nowhere/j.xml", "nowhere/j.xml: cannot write it"},
        {"--picture p.svg --junit ./p.svg", "two outputs name it"},
    };
    for (size_t i = 0; i < HT1621_COUNT(cases); i++) {
        struct outcome outcome = run_scenario(START_UP, cases[i][0]);
        expect_status(outcome, 2);
        expect_contains(outcome.err, cases[i][1]);
        cr_expect_str_empty(outcome.out, "%s", cases[i][0]);
    }
    expect_status(shell("ht1621sim"), 2);
    expect_status(shell("ht1621sim run"), 2);
    expect_contains(shell("ht1621sim rnu").err, "did you mean 'run'?");
    expect_contains(shell("ht1621sim t.scn").err, "write: ht1621sim run t.scn");
}

Test(options, an_output_with_no_folder_is_refused_before_anything_is_run_or_written)
{
    expect_status(run_scenario(START_UP, "--vcd o.vcd --picture nowhere/p.png"), 2);
    expect_status(run_scenario("picture first.svg\npicture nowhere/p.png\n", ""), 2);
    cr_expect(!file_exists("o.vcd") && !file_exists("first.svg"));
}

Test(options, a_reader_that_has_had_enough_gets_no_complaint)
{
    write_file("t.scn", "repeat 20000\nwrite 0 0\nend\n");
    cr_expect_str_empty(shell("ht1621sim run t.scn --log | head -n 1").err);
    expect_contains(shell("ht1621sim run t.scn > /dev/full").err, "No space left");
}

Test(options, an_output_never_replaces_an_input)
{
    write_file("in", START_UP "capture bus\n");
    write_file("other.scn", START_UP);
    shell("ht1621sim run other.scn --vcd bus; cp "
          "\"$SOURCE/sim/library/glass/builtin/pdc-6x1.glass\" panel;"
          "ln -s in soft; ln in hard; cp bus a.csv; md5sum in bus panel other.scn a.csv > sums");
    static const char *const calls[] = {
        "in --junit in",
        "in --vcd ./soft",
        "in --wav hard",
        "in --html bus",
        "in --junit bus",
        "- --junit in < in",
        "in --glass panel --vcd panel",
        "--junit other.scn in",
        "--html a.csv in",
    };
    for (size_t i = 0; i < HT1621_COUNT(calls); i++) {
        struct outcome outcome = shell("ht1621sim run %s", calls[i]);
        expect_status(outcome, 2);
        expect_contains(outcome.err, "an input; give the output another name");
    }
    expect_status(shell("md5sum -c sums"), 0);
}

Test(options, on_a_full_disk_each_output_is_left_as_it_was)
{
    static const char *const outputs[] = {"vcd o.vcd",   "fst o.fst",     "wav o.wav",
                                          "html o.html", "picture o.png", "picture o.svg",
                                          "junit o.xml"};
    write_file("t.scn", SHOW_NUMBER
               "command tone-on 0x30\nbits 1\nbits 111\nbits 100 1\nwrite 40 1\nwait 1s\n");
    for (size_t i = 0; i < HT1621_COUNT(outputs); i++) {
        const char *name = strchr(outputs[i], ' ') + 1;
        write_file(name, "old");
        struct outcome outcome =
            shell("ulimit -f 1; ht1621sim run t.scn --%s > /dev/null", outputs[i]);
        expect_status(outcome, 2);
        expect_contains(outcome.err, ": cannot write ");
        cr_expect_str_eq(read_file(name), "old", "%s", name);
    }
    expect_lacks(shell("ls -A").out, ".tmp");
    expect_status(shell("ht1621sim run t.scn > /dev/full"), 2);
}

Test(options, chips_lists_every_part_with_its_evidence)
{
    struct outcome outcome = shell("ht1621sim chips | tr -s ' '");
    expect_contains(outcome.out, "gn1621 32 x 4 1/2, 1/3 rc, xtal, ext 2.4-5.5 V datasheet\n");
    expect_contains(outcome.out, "ht1626 48 x 16 1/5 rc, xtal, ext 2.7-5.2 V none: inferred\n");
    expect_contains(outcome.out, "tm1621d 14 x 4 1/2, 1/3 rc 2.4-5.2 V datasheet\n");
    expect_contains(outcome.out, "lqfp44 ht1622: SEG 0-23; no BZ, /BZ\n");
    expect_contains(outcome.out, "SEG 0-5 13-19 26-30");
    expect_contains(outcome.out, "sonoff-powr3");
}

Test(options, explain_gives_the_meaning_the_limit_and_the_fix)
{
    struct outcome outcome = shell("ht1621sim explain CS_PULSE");
    expect_status(outcome, 0);
    expect_contains(outcome.out, "250 ns: ht1621, gn1621, ht1620 (assumed)");
    expect_contains(outcome.out, "4 µs: gn1621-256, tm1621");
    expect_contains(outcome.out, "Wait after raising CS.");
    expect_status(shell("ht1621sim explain nonsense"), 2);
}
