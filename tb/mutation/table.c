/* The sign-off table, recounted from logs that this test makes up. */
#include "support/shell.h"

static struct outcome recount(unsigned long cycles, int status_of_mutants)
{
    return shell(
        "mkdir -p signoff && cd signoff && "
        "for check in seeds netlist functional rtl model mutants proofs synthesis datasheet; do "
        "echo 0 > $check.status; : > $check.log; done; echo %d > datasheet.status;"
        "echo SIGNOFF datasheet_mutants judged=9 caught=5 equivalent=3 explained=1 > datasheet.log;"
        "cd ..; echo '{\"passed\": true, \"parts\": [\"ht1621\"], \"first_seed\": 1, "
        "\"last_seed\": 1,"
        "\"cosim\": {\"cycles\": %lu, \"comparisons\": 9, \"mismatches\": 0}}' > run.json;"
        "\"$SOURCE/tb/scripts/signoff.sh\" --build . --recount --add run.json",
        status_of_mutants, cycles);
}

Test(table, the_lockstep_row_needs_a_thousand_million_cycles)
{
    expect_contains(recount(1000000000, 0).out, "1 seeds, 1 parts | pass |");
    expect_contains(recount(999999999, 0).out, "1 seeds, 1 parts | FAIL");
    expect_contains(read_file("signoff/seeds.log"), "at least 1000000000 cycles");
}

Test(table, datasheet_mode_has_a_row_for_its_mutants)
{
    expect_contains(recount(1, 0).out, "1 touch an assumption or a phase | pass |");
    expect_contains(recount(1, 1).out, "1 touch an assumption or a phase | FAIL");
}
