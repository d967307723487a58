/* Each way of getting the product, tried from outside the checkout. */
#include <ht1621/ht1621.h>

#include "support/shell.h"

#define EXAMPLE "\"$SOURCE/docs/examples/library\""
/* 4 x 256 x 128 ticks at 32,000 a second. */
#define EXAMPLE_SAYS "ht1621sim " HT1621_VERSION ": IRQ fell after 4096 ms\n"

static void expect_example(struct outcome outcome)
{
    expect_status(outcome, 0);
    expect_contains(outcome.out, EXAMPLE_SAYS);
}

Test(package, an_installed_tree_serves_cmake_pkg_config_c_and_cxx_wherever_it_is_moved)
{
    expect_status(shell("cmake --install \"$BINARY\" --prefix \"$PWD/first\" && mv first moved"),
                  0);
    expect_example(
        shell("cmake -S " EXAMPLE
              " -B app -DCMAKE_PREFIX_PATH=\"$PWD/moved\" && cmake --build app && app/watchdog"));

    const char *flags =
        "export PKG_CONFIG_PATH=$(dirname $(find moved -name ht1621.pc)); export "
        "LD_LIBRARY_PATH=$PKG_CONFIG_PATH/..;"
        "flags=\"-Wall -Wextra -Wpedantic -Werror $(pkg-config --cflags --libs ht1621)\";";
    expect_example(shell("%s cc -std=c11 " EXAMPLE "/watchdog.c $flags && ./a.out", flags));
    expect_contains(shell("readelf -d a.out").out, "[libht1621.so.1]");
    expect_example(
        shell("%s c++ -std=c++11 -x c++ " EXAMPLE "/watchdog.c $flags && ./a.out", flags));
    expect_status(shell("%s for header in \"$SOURCE\"/include/ht1621/*.h; do "
                        "name=ht1621/$(basename \"$header\");"
                        "echo \"#include <$name>\" > alone.c; cc -fsyntax-only alone.c $flags "
                        "-Wno-pedantic || exit; done",
                        flags),
                  0);
    write_file("t.hex", ":02000000FFCF30\n:00000001FF\n");
    expect_contains(shell("moved/bin/ht1621sim run t.hex").out, "no-traffic");
    expect_contains(shell("moved/bin/ht1621cosim t.hex").out, "no-traffic");
    expect_status(shell("cd moved/share/ht1621/rtl && verilator --lint-only -F ht1621.f"), 0);
}

/* The suite comes compiled, so this builds only Verilator's runtime and one design. */
Test(package, an_installed_tree_judges_rtl_wherever_it_is_moved)
{
    if (shell("test -x \"$BINARY/bin/ht1621cosim\"").status != 0)
        cr_skip_test("this build has no testbench");
    expect_status(shell("cmake --install \"$BINARY\" --prefix \"$PWD/first\" && mv first moved && "
                        "cp -r moved/share/doc/ht1621sim/docs/examples/rtl mine && "
                        "cmake -S mine -B app -DCMAKE_PREFIX_PATH=\"$PWD/moved\" && "
                        "cmake --build app --target pins"),
                  0);
    expect_contains(shell("app/pins read-modify-write random-tone").out, "2 of 2 features pass");
    expect_contains(shell("ctest --test-dir app -N").out, "pins.datasheet");
    cr_expect_str_empty(
        shell("grep -rlF -e \"$SOURCE/tb\" -e \"$BINARY/lib\" -e \"$PWD/first\" app "
              "--include='*.make' --include='*.txt' --include='*.ninja'")
            .out);
}

Test(package, the_deb_has_working_programs_and_names_what_they_need)
{
    expect_status(
        shell("cpack --config \"$BINARY/CPackConfig.cmake\" && dpkg-deb -x ht1621sim_*.deb root"),
        0);
    expect_contains(shell("dpkg-deb -f ht1621sim_*.deb Depends").out, "libcairo2");
    expect_status(shell("cd root/usr && ls share/man/man1/ht1621sim.1 include/ht1621/ht1621.h && "
                        "bin/ht1621cosim share/doc/ht1621sim/docs/examples/hello.scn"),
                  0);
}

Test(package, fetchcontent_needs_only_a_c_compiler)
{
    expect_status(shell("mkdir origin && cd origin && cp -r "
                        "\"$SOURCE\"/{CMakeLists.txt,include,models,sim} . && git init -qb main && "
                        "git add . && git -c user.name=test -c user.email=test@example.invalid "
                        "commit -qm test"),
                  0);
    expect_example(
        shell("CXX=false cmake -S " EXAMPLE
              " -B app -DHT1621_URL=\"file://$PWD/origin\" && cmake --build app && app/watchdog"));
    cr_expect_str_empty(
        shell("grep -iE 'verilator|systemc|CXX_COMPILER:|pkg_config' app/CMakeCache.txt").out);
}

Test(package, without_any_optional_library_the_program_runs_and_says_what_it_lacks)
{
    struct outcome outcome = shell("cmake -S \"$SOURCE\" -B bare -DCMAKE_BUILD_TYPE=Debug "
                                   "-DHT1621_WERROR=ON -DHT1621_WITH_SIMAVR=OFF "
                                   "-DCMAKE_DISABLE_FIND_PACKAGE_{PkgConfig,ZLIB,verilator}=ON && "
                                   "cmake --build bare --target ht1621sim");
    expect_status(outcome, 0);
    expect_contains(outcome.out, "Building without --json");
    write_file("t.scn", "wait 1s");
    write_file("t.hex", ":00000001FF\n");
    expect_status(shell("bare/bin/ht1621sim run t.scn --vcd t.vcd --html t.html"), 0);
    static const char *const lacks[][2] = {
        {"t.scn --json", "libjansson-dev"},
        {"t.scn --picture t.png", "libcairo2-dev"},
        {"t.scn --fst t.fst", "zlib1g-dev"},
        {"t.hex", "libsimavr-dev"},
    };
    for (size_t i = 0; i < sizeof lacks / sizeof *lacks; i++) {
        outcome = shell("bare/bin/ht1621sim run %s", lacks[i][0]);
        expect_status(outcome, 2);
        expect_contains(outcome.err, lacks[i][1]);
    }
}

Test(package, the_core_is_freestanding)
{
    expect_status(shell("cc -std=c11 -O2 -ffreestanding -nostdinc -isystem $(cc "
                        "-print-file-name=include) -fno-pic -fno-stack-protector "
                        "-I\"$SOURCE/include\" -r -nostdlib \"$SOURCE\"/models/*.c -o core.o"),
                  0);
    cr_expect_str_empty(shell("nm -u core.o | grep -vE 'mem(cpy|set)'").out,
                        "it calls something outside");
    cr_expect_str_empty(shell("nm core.o | grep -E ' [bBdDC] '").out, "it has a global");
}

Test(package, the_core_gives_the_same_results_on_an_avr)
{
    /* After 4096 ms and 15 slots of 1 ms, COM15 is selected (level 0) and its set SEG is at 5/5. */
    write_file(
        "t.scn",
        "pins cs=PB0,wr=PB1,data=PB2\nfirmware rig.elf\nwait-for ram 0 4096 0 5 within 1s\n");
    expect_status(shell("avr-gcc -mmcu=atmega2560 -std=c11 -Os -Wall -Werror -Wno-missing-braces "
                        "-I\"$SOURCE/include\" "
                        "\"$SOURCE\"/models/*.c \"$SOURCE/tb/package/on_avr.c\" -o rig.elf && "
                        "ht1621sim run t.scn"),
                  0);
}
