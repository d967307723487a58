/* The coverage gate must be able to fail. */
#include "support/shell.h"

static struct outcome judge(const char *waivers, const char *points)
{
    write_file("waivers", waivers);
    write_file("points", points);
    return shell("awk -f \"$SOURCE/tb/coverage/judge.awk\" waivers points");
}

static const char points[] = "toggles\ta[0]\t1\ntoggles\ta[1]\t0\n";

Test(judging, a_point_that_is_waived_with_a_reason_passes)
{
    struct outcome run = judge("# Always even.\na\\[1\\]\n", points);
    expect_status(run, 0);
    cr_expect_str_eq(run.out, "SIGNOFF toggles reached=1 waived=1 total=2\n");
}

Test(judging, each_shortfall_fails)
{
    static const char *const cases[][2] = {
        {"# None.\n", "not reached: toggles a[1]"},
        {"# Part of a name.\na\n", "not reached: toggles a[1]"},
        {"# Of something else.\n\na.1.\n", "waivers:3: this waiver has no reason"},
        {"# Too wide.\na.*\n", "waivers:2: stale waiver, since a[0] was reached"},
        {"# One is gone.\na.1.\nb.1.\n", "waivers:3: stale waiver, since it matches nothing"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
        struct outcome run = judge(cases[i][0], points);
        expect_status(run, 1);
        expect_contains(run.out, cases[i][1]);
    }
    expect_status(judge("# None.\n", ""), 1);
}
