/* Conformance programs as a user meets them, on the reference and on docs/examples/rtl/. */
#include "support/shell.h"

#define REFERENCE "\"$BINARY\"/tb/conformance/tests/conformance_reference"
#define LARGE "\"$BINARY\"/tb/conformance/tests/conformance_large"
#define EXAMPLES "\"$BINARY\"/tb/conformance/tests/examples"

static const char *failed_features(void)
{
    return shell("sed -n 's/^FAIL  \\([^:]*\\):.*/\\1/p' verdicts | xargs").out;
}

Test(reference, passes_in_lockstep)
{
    struct outcome outcome = shell(REFERENCE " --mode lockstep");
    expect_status(outcome, 0);
    expect_contains(outcome.out, "49 of 49 features pass");
}

Test(reference, meets_the_datasheets)
{
    expect_status(shell(REFERENCE), 0);
    expect_status(shell(REFERENCE " --chip gn1621 --quick --seed 2"), 0);
    expect_status(shell(REFERENCE " --chip ht1621b power-on lcd-clock wdt-dis random-tone"), 0);
    expect_status(shell(LARGE " --chip ht1622 --quick --seed 3"), 0);
}

Test(plan, names_every_feature_and_no_other)
{
    struct outcome outcome = shell(
        "for chip in ht1621 ht1622; do " LARGE " --chip $chip --list; done | sort -u > features;"
        "sed -n '/^## /,$p' \"$SOURCE/docs/test-plan.md\" | grep '^| ' | grep -v '^| Statement' | "
        "awk -F ' [|] ?' '{ print $3 }' > verdicts;"
        "grep -vE '^(`[^`]+`(, |$))+$|^Not judged: .+' verdicts;"
        "grep '^`' verdicts | tr -d '`,' | tr ' ' '\\n' | sort -u | diff - features");
    cr_expect_str_empty(outcome.out, "the plan (<) and the features (>) differ:\n%s", outcome.out);
    expect_status(outcome, 0);
    expect_contains(read_file("features"), "every-code\n");
}

Test(variant, meets_the_datasheet)
{
    struct outcome outcome =
        shell(EXAMPLES "/variant --quick --junit verdicts.xml --waveforms waves");
    expect_status(outcome, 0);
    expect_contains(outcome.out, "64 of 64 features pass a quick run");
    expect_contains(read_file("verdicts.xml"), "tests=\"64\" failures=\"0\"");
    cr_expect_not(file_exists("waves"));
}

Test(variant, fails_lockstep_where_it_differs)
{
    expect_status(
        shell(EXAMPLES "/variant --mode lockstep read-modify-write ram-map tone-4k > verdicts"), 1);
    cr_expect_str_eq(failed_features(), "ram-map tone-4k\n");
}

Test(buggy, fails_one_short_feature_of_the_datasheet)
{
    expect_status(shell(EXAMPLES "/buggy --junit verdicts.xml --waveforms waves $(" EXAMPLES
                                 "/buggy --list | sed '/^random/,$d') > verdicts"),
                  1);
    cr_expect_str_eq(failed_features(), "sys-dis\n");
    expect_contains(read_file("verdicts.xml"), "tests=\"48\" failures=\"1\"");
    expect_contains(read_file("verdicts.xml"), "BZ or /BZ is high after SYS DIS");
    expect_contains(read_file("waves/sys-dis.vcd"), "bz_n");
}

Test(buggy, fails_the_same_feature_in_lockstep)
{
    expect_status(shell(EXAMPLES "/buggy --mode lockstep > verdicts"), 1);
    cr_expect_str_eq(failed_features(), "sys-dis random-traffic\n");
}

Test(buggy, gets_a_report_that_says_how_to_repeat_it)
{
    expect_status(shell(EXAMPLES "/buggy --seed 7 random-tone > first"), 1);
    const char *report = read_file("first");
    expect_contains(report, "BZ or /BZ is high at ");
    expect_contains(report, "although the tone or the system is off");
    expect_contains(report, "settings: system off");
    expect_contains(report, "(0000-");
    expect_status(shell("eval \"$(sed -n 's/^ *repeat: *//p' first)\" > second"), 1);
    expect_status(shell("grep -v waveform: second | diff first -"), 0);
    expect_contains(read_file("random-tone.vcd"), "bz_n");
    expect_status(shell(EXAMPLES "/buggy --seed 8 random-tone | head -n 1 | grep -qvxFf first"), 0);
}

Test(sampled, gets_its_clock)
{
    expect_status(shell(EXAMPLES "/sampled read-modify-write tone-2k"), 0);
}

Test(command_line, refuses_with_advice)
{
    static const char *const cases[][2] = {
        {"--mode datashet", "did you mean 'datasheet'"},
        {"--chip", "--chip needs a value"},
        {"--seed 1e3", "'1e3' is no number"},
        {"--junt x", "did you mean '--junit'"},
        {"zero-cd", "did you mean 'zero-dc'"},
        {"--chip ht1620", "use --mode lockstep"},
        {"--chip ht1622 --mode lockstep", "SEGMENTS and COMMONS"},
        {"--junit missing/verdicts.xml", "missing/verdicts.xml"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
        struct outcome outcome = shell(REFERENCE " %s", cases[i][0]);
        expect_status(outcome, 2);
        expect_contains(outcome.err, cases[i][1]);
        cr_expect_str_empty(outcome.out);
    }
}

/* Building it would compile the testbench a second time, so this stops at the plan. */
Test(own_project, gets_its_tests_and_none_of_ours)
{
    expect_status(shell("cp -r \"$SOURCE/docs/examples/rtl\" mine && cmake -S mine -B build "
                        "-G 'Unix Makefiles' -DHT1621SIM=\"$SOURCE\""),
                  0);
    const char *tests = shell("ctest --test-dir build -N").out;
    expect_contains(tests, "variant.datasheet");
    expect_contains(tests, "Total Tests: 6");
    const char *plan = shell("make -C build -n -k").out;
    expect_contains(plan, "Verilating Vvariant");
    expect_lacks(plan, "Verilating Vrtl");
    expect_lacks(plan, "ht1621sim.dir");
}
