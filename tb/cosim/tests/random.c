/* ht1621cosim --random, and the options. */
#include "support/shell.h"

Test(random, json_counts_at_least_the_cycles_asked_for_over_all_parts)
{
    expect_status(shell("ht1621cosim --random --seed 5 --cycles 100000 --json >json"), 0);
    expect_status(shell("jq -e '.passed and (.parts | length) == 12 and .cosim.mismatches == 0 and "
                        ".cosim.cycles >= 100000 and .cosim.comparisons > 200000' json"),
                  0);
}

Test(random, a_seed_always_gives_the_same_run_and_another_seed_another)
{
    const char *first = shell("ht1621cosim --random --seed 5 --cycles 50000 --chip TM1621").out;
    expect_contains(first, "Parts: tm1621\n");
    cr_expect_str_eq(shell("ht1621cosim --chip=tm1621 --cycles=50000 --seed=5 --random").out,
                     first);
    cr_expect_str_neq(shell("ht1621cosim --random --seed 6 --cycles 50000 --chip tm1621").out,
                      first);
}

Test(random, a_range_of_seeds_is_the_sum_of_its_pieces)
{
    expect_status(shell("for seeds in 1-3 1 2-3; do "
                        "ht1621cosim --random --seed $seeds --cycles 30000 --json; done | "
                        "jq -es 'map(.cosim.comparisons) | .[0] == .[1] + .[2]'"),
                  0);
}

Test(random, coverage_below_100_percent_fails_and_names_what_is_missing)
{
    struct outcome run = shell("ht1621cosim --random --cycles 20000 --chip gn1621 --coverage");
    expect_status(run, 1);
    expect_contains(run.out, "no mismatch");
    expect_contains(run.out, "not reached: gn1621: time-out at F");
}

Test(random, bad_options_are_refused_with_the_cause)
{
    static const char *const cases[][2] = {
        {"--random --seed x", "--seed: 'x' is no seed"},
        {"--random --seed 5-2", "'5-2' is no seed"},
        {"--random --seed -1", "'-1' is no seed"},
        {"--random --seed --json", "--seed: its value is missing"},
        {"--random --cycles 0", "'0' is no count"},
        {"--random --cycles 99999999999999999999", "is no count"},
        {"--random --chip ht1612", "--chip: unknown chip 'ht1612'"},
        {"--random --device rtl-32x5", "did you mean 'rtl-32x4'"},
        {"--random --device rtl-32x4:1", "there is no 'rtl-32x4:1'"},
        {"--random --device rtl-32x4 --chip ht1622", "too small for the ht1622"},
        {"--random a.scn", "--random takes no 'a.scn'"},
        {"--random --vdd 5", "--random takes no '--vdd'"},
        {"a.scn --seed 1", "add --random"},
        {"", "no input"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
        struct outcome run = shell("ht1621cosim %s", cases[i][0]);
        expect_status(run, 2);
        expect_contains(run.err, cases[i][1]);
        cr_expect_str_empty(run.out);
    }
}

Test(random, help_lists_the_options_of_both_uses)
{
    struct outcome run = shell("ht1621cosim --random --help");
    expect_status(run, 0);
    expect_contains(run.out, "--cycles N");
    expect_contains(run.out, "--ram-fill");
}

Test(random, directed_stimulus_needs_no_luck_for_the_rare_bins)
{
    struct outcome run =
        shell("ht1621cosim --random --directed --cycles 1 --chip gn1621 --coverage");
    expect_contains(run.out, "no mismatch");
    static const char *const rare[] = {
        "time-out at", "IRQ source none", ": code", "half slot ", "address\n",
        "nibble read", "nibble written",  " past ", "sop",        "OSCI"};
    for (size_t i = 0; i < sizeof rare / sizeof rare[0]; i++)
        expect_lacks(run.out, rare[i]);
}
