/* The examples pass, and their faulty twins fail for the right reason. */
#include "support/shell.h"

#define EXAMPLE(program) shell("\"$BINARY/tb/unit/adapters/platform/\"" program " 2>&1")

Test(examples, portable_driver_passes)
{
    struct outcome run = EXAMPLE("portable_test");
    expect_status(run, 0);
    expect_contains(run.out, "Passing: 2 ");
}

Test(examples, portable_twin_fights_the_chip_for_data)
{
    struct outcome run = EXAMPLE("portable_faulty");
    expect_status(run, 1);
    expect_contains(run.out, "error bus-conflict");
}

Test(examples, stm32_driver_passes)
{
    struct outcome run = EXAMPLE("stm32_test");
    expect_status(run, 0);
    expect_contains(run.out, "main: \"   21.5\"");
}

/* The point's bit, at the far left, is the battery's third bar. */
Test(examples, stm32_twin_shows_its_digits_backwards)
{
    struct outcome run = EXAMPLE("stm32_faulty");
    expect_status(run, 1);
    expect_contains(run.out, "main: \"512   \"\n  icon: battery3\n");
    expect_lacks(run.out, "error");
    expect_lacks(run.out, "warning");
}

#ifdef HAVE_CXX
Test(examples, arduino_sketch_passes)
{
    struct outcome run = EXAMPLE("arduino_test");
    expect_status(run, 0);
    expect_contains(run.out, "temperature 21.5\r\n");
    expect_contains(run.out, "main: \"   21.5\"");
}

Test(examples, arduino_twin_cuts_its_commands_short)
{
    struct outcome run = EXAMPLE("arduino_faulty");
    expect_status(run, 1);
    expect_contains(run.out, "error cut-frame (4 times)");
    expect_contains(run.out, "display off");
}

Test(examples, the_manual_shows_the_real_test_and_its_report)
{
    const char *manual = read_file(SOURCE_DIR "/docs/firmware.md");
    expect_contains(manual,
                    shell("sed 's| // NOLINT.*||' \"$SOURCE/docs/examples/arduino/test.cpp\"").out);
    expect_contains(EXAMPLE("arduino_faulty").out,
                    shell("grep -A1 '^  main:' \"$SOURCE/docs/firmware.md\"").out);
    expect_contains(manual, "error cut-frame (4 times)");
}
#endif

/* The build stands in for an installation. */
Test(examples, the_manuals_plain_flags_work)
{
    struct outcome run = shell(
        "set -e; cp \"$SOURCE\"/docs/examples/stm32/*.[ch] .; mkdir prefix; PREFIX=$PWD/prefix;"
        "ln -s \"$SOURCE/include\" \"$BINARY/lib\" prefix;"
        "cc() { command " C_COMPILER " \"$@\"; };"
        "eval \"$(sed -n '/^# in docs.examples.stm32$/,/^[.].test$/p' "
        "\"$SOURCE/docs/firmware.md\")\"");
    expect_status(run, 0);
    expect_contains(run.out, "main: \"   21.5\"");
}
