/* The rules for what may use what. */
#include "library/support/text.h"
#include "support/shell.h"

#define CHECK "\"$SOURCE/tb/layout/check.sh\" "

Test(layout, the_sources_keep_the_rules)
{
    expect_status(shell(CHECK "\"$SOURCE\""), 0);
}

Test(layout, each_kind_of_breach_is_named)
{
    static const char *const cases[][3] = {
        {"sim/library/glass/x.c", "#include \"run/run.h\"", "x.c:1: library may not use run"},
        {"sim/run/x.h", "#include \"program/scenario/scenario.h\"", "run may not use program"},
        {"sim/outputs/x.c", "#include \"sources/mcu/cpu.h\"", "outputs may not use sources"},
        {"models/x.c", "#include \"library/support/text.h\"", "models may not use library"},
        {"sim/run/x.c", "#include \"../program/cli/cli.h\"", "name the header from sim/"},
        {"sim/library/checker/x.c", "#include \"library/board/private.h\"", "library/checker"},
        {"sim/x.c", "int x;", "none of the wings"},
        {"sim/run/x.c", "#include <unistd.h>", "may call the operating system"},
        {"sim/run/x.c", "file = fopen(path, mode);", "may call the operating system"},
        {"sim/run/x.c", "#ifdef _WIN32", "which system this is"},
    };
    expect_status(shell("cp -r \"$SOURCE\"/{models,sim} ."), 0);
    for (size_t i = 0; i < HT1621_COUNT(cases); i++) {
        write_file(cases[i][0], cases[i][1]);
        struct outcome outcome = shell(CHECK ".");
        expect_status(outcome, 1);
        expect_contains(outcome.err, cases[i][2]);
        remove(cases[i][0]);
    }
}
