/* That the benchmark's two sides agree, and that it would notice if they did not. No test here
 * looks at a time. */
#include "support/shell.h"

#include <stdio.h>
#include <stdlib.h>

static bool can_run(const char *key)
{
    if (strncmp(key, "firmware", strlen("firmware")) == 0)
        return HAS_FIRMWARE_ROW;
    return strcmp(key, "replay") != 0 || shell("command -v vcd2fst").status == 0;
}

Test(bench, results_agree_and_every_key_has_a_ratio)
{
    static const char *const keys[] = {"step",
                                       "events",
                                       "serial",
                                       "trace",
                                       "replay",
                                       "firmware",
                                       "firmware_every_instruction",
                                       "hour_over_millisecond",
                                       "replay_time_at_10x",
                                       "replay_memory_at_10x",
                                       "trace_time_at_10x",
                                       "trace_memory_at_10x",
                                       "firmware_time_at_10x",
                                       "firmware_memory_at_10x"};
    struct outcome outcome = shell("ht1621bench --quick --json");
    expect_status(outcome, 0);
    cr_assert_eq(outcome.out[0], '{');
    cr_expect_str_eq(strchr(outcome.out, '}'), "}\n");
    for (size_t i = 0; i < sizeof keys / sizeof keys[0]; i++) {
        char quoted[64];
        snprintf(quoted, sizeof quoted, "\"%s\": ", keys[i]);
        const char *found = strstr(outcome.out, quoted);
        if (can_run(keys[i]))
            cr_expect(found && strtod(found + strlen(quoted), NULL) > 0, "no ratio for %s",
                      keys[i]);
    }
}

Test(bench, each_comparison_can_fail)
{
    static const char *const rows[] = {"step", "events", "serial", "trace", "replay", "firmware"};
    for (size_t i = 0; i < sizeof rows / sizeof rows[0]; i++) {
        if (!can_run(rows[i]))
            continue;
        struct outcome outcome = shell("ht1621bench --quick --spoil --json %s", rows[i]);
        expect_status(outcome, 1);
        expect_contains(outcome.err, "the checksums differ");
        cr_expect_str_eq(outcome.out, "{}\n");
    }
}

Test(bench, leaves_no_files)
{
    expect_status(shell("mkdir room && TMPDIR=room ht1621bench --quick trace growth && rmdir room"),
                  0);
}

Test(bench, says_what_it_cannot_do)
{
    static const char *const cases[][2] = {
        {"ht1621bench --jsno", "'--jsno' is no option or row"},
        {"TMPDIR=absent ht1621bench --quick trace", "cannot make absent/"},
        {"PATH=absent \"$BINARY\"/bin/ht1621bench --quick replay", "vcd2fst is not installed"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
        struct outcome outcome = shell("%s", cases[i][0]);
        expect_status(outcome, 2);
        expect_contains(outcome.err, cases[i][1]);
    }
}
