/* Which tool is called, and how. arduino-cli is a mock, which hands over an image built before. */
#include "unit/sources/sketch/fixture.h"

#define WITH_MOCK "XDG_CACHE_HOME=$PWD/cache PATH=$PWD/bin:$PATH ht1621sim "

static void install_mock(void)
{
    write_file(
        "arduino-cli",
        "#!/bin/bash\n"
        "printf '[%s]' \"$@\" | sed \"s|$PWD/cache/ht1621sim/[^/]*/||g\" >> calls; echo >> calls\n"
        "[[ $3 == *:uno ]] || { echo 'Platform not found' >&2; exit 1; }\n"
        "if [[ $6 == --show-properties ]]; then\n"
        "    printf "
        "'build.mcu=atmega328p\\nbuild.f_cpu=16000000L\\ncompiler.c.extra_flags=-DX\\n'\n"
        "else\n"
        "    test -f \"${!#}/sketch.ino\" &&\n"
        "    cp \"$BINARY/tb/unit/sources/avr/thermometer.elf\" \"$5/sketch.ino.elf\"\n"
        "fi\n");
    expect_status(shell(ONLY_BUILDER "install arduino-cli bin; cp " THERMOMETER " ."), 0);
}

TestSuite(tools, .init = install_mock);

Test(tools, arduino_cli_comes_first_and_a_sweep_builds_once)
{
    shell("mkdir -p 'a,b'/{One,Two/src,notes}; touch 'a,b'/{One/One.h,Two/src/Two.h}");
    struct outcome run = shell(
        WITH_MOCK "sweep thermometer.ino --library a,b --keep chip,ram-fill,high-address" PINS);
    expect_status(run, 0);
    cr_expect_str_eq(
        read_file("calls"),
        "[compile][--fqbn][arduino:avr:uno][--build-path][build][--show-properties][staged/"
        "sketch]\n"
        "[compile][--fqbn][arduino:avr:uno][--build-path][build]"
        "[--build-property][compiler.c.extra_flags=-DX \"@staged/flags\"]"
        "[--build-property][compiler.cpp.extra_flags= \"@staged/flags\"]"
        "[--build-property][compiler.S.extra_flags= \"@staged/flags\"]"
        "[--build-property][compiler.c.elf.extra_flags= \"@staged/flags\"]"
        "[--library][staged/libraries/One][--library][staged/libraries/Two][staged/sketch]\n");
}

Test(tools, a_scenarios_libraries_start_at_its_folder)
{
    shell("mkdir -p tests/Lcd; touch tests/Lcd/Lcd.h");
    write_file("tests/a.scn", "library Lcd\nfirmware ../thermometer.ino\n");
    expect_status(shell(WITH_MOCK "run tests/a.scn" PINS), 0);
    expect_contains(read_file("calls"), "[--library][staged/libraries/Lcd]");
}

Test(tools, with_no_cache_it_builds_in_a_folder_that_it_removes)
{
    struct outcome run = shell("mkdir tmp; touch cache; TMPDIR=$PWD/tmp " WITH_MOCK
                               "run thermometer.ino" PINS " && rmdir tmp");
    expect_status(run, 0);
    expect_contains(run.err, "set XDG_CACHE_HOME");
}

static void expect_refusal(const char *arguments, const char *message)
{
    struct outcome run = shell(WITH_MOCK "run %s", arguments);
    expect_status(run, 2);
    expect_contains(run.err, message);
}

Test(tools, what_cannot_be_built_is_refused_with_the_remedy)
{
    expect_refusal("thermometer.ino --board esp32:esp32:esp32", "is not a classic AVR");
    expect_refusal("thermometer.ino --board arduino:megaavr:nona4809", "is not a classic AVR");
    expect_refusal("thermometer.ino --board arduino:uno", "is no board's name");
    expect_refusal("thermometer.ino --library absent", "absent is not a folder");
    expect_refusal("thermometer.ino --library bin", "bin holds no library");
    expect_refusal("thermometer.ino --vcd thermometer.ino", "it is an input");
    cr_expect_not(file_exists("calls"));
    expect_refusal("thermometer.ino --mcu atmega2560", "its board has an atmega328p");
    expect_refusal("thermometer.ino --board mega",
                   "Platform not found\nthermometer.ino: arduino-cli cannot");

    struct outcome run = shell("PATH=\"$BINARY/bin\" ht1621sim run thermometer.ino");
    expect_status(run, 2);
    expect_contains(run.err, "install arduino-cli");
    expect_contains(run.err, "arduino-builder and arduino-core-avr");
}

Test(tools, other_source_code_is_pointed_to_its_page)
{
    write_file("lcd.c", "#include <stdio.h>\nint a, b, c;\n");
    write_file("lcd.py", "import machine\n");
    write_file("LCD.V", "module lcd;\nendmodule\n");
    write_file("c.scn", "firmware lcd.c\n");
    expect_refusal("lcd.c", "docs/firmware.md");
    expect_refusal("c.scn", "c.scn:1: lcd.c: it is C or C++");
    expect_refusal("lcd.py", "docs/captures.md");
    expect_refusal("LCD.V", "docs/hdl.md");

    write_file("scenario.c", "wait 1ms\n");
    expect_status(shell("ht1621sim run scenario.c"), 0);
}
