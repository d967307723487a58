/* Conformance programs as a user meets them, on the reference and on docs/examples/rtl/. */
#include "support/shell.h"

#define REFERENCE "\"$BINARY\"/tb/conformance/tests/conformance_reference"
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
    expect_status(
        shell(REFERENCE " --chip gn1621 power-on lcd-clock bias-1/3-4com clr-timer wdt-dis"), 0);
}

Test(variant, meets_the_datasheet)
{
    struct outcome outcome = shell(EXAMPLES "/variant --junit verdicts.xml --waveforms waves");
    expect_status(outcome, 0);
    expect_contains(outcome.out, "48 of 48 features pass");
    expect_contains(read_file("verdicts.xml"), "tests=\"48\" failures=\"0\"");
    cr_expect_not(file_exists("waves"));
}

Test(variant, fails_lockstep_where_it_differs)
{
    expect_status(
        shell(EXAMPLES "/variant --mode lockstep read-modify-write ram-map tone-4k > verdicts"), 1);
    cr_expect_str_eq(failed_features(), "ram-map tone-4k\n");
}

Test(buggy, fails_one_feature_of_the_datasheet)
{
    expect_status(shell(EXAMPLES "/buggy --junit verdicts.xml --waveforms waves > verdicts"), 1);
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

Test(sampled, gets_its_clock)
{
    expect_status(shell(EXAMPLES "/sampled read-modify-write tone-2k"), 0);
}

Test(command_line, refuses_with_advice)
{
    static const char *const cases[][2] = {
        {"--mode datashet", "did you mean 'datasheet'"},
        {"--chip", "--chip needs a value"},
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
    expect_contains(tests, "Total Tests: 5");
    const char *plan = shell("make -C build -n -k").out;
    expect_contains(plan, "Verilating Vvariant");
    expect_lacks(plan, "Verilating Vrtl");
    expect_lacks(plan, "ht1621sim.dir");
}
