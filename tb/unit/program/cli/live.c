#include "../scenario/fixture.h"

/* Waits for the text to appear in a file, so that no test depends on how fast the machine is. */
#define AWAIT                                                                                      \
    "await() { for _ in $(seq 3000); do grep -qF \"$1\" \"$2\" && return; sleep 0.02; done; "      \
    "return 1; }; "

Test(live, a_pipe_is_drawn_as_it_arrives_and_ctrl_c_ends_with_whole_files)
{
    expect_status(run_scenario(SHOW_NUMBER "wait 1ms\ncommand lcd-on\n", "--vcd bus.vcd"), 0);
    struct outcome outcome = shell(AWAIT "set -m; mkfifo pipe; ht1621sim run - --live --glass "
                                         "pdc-6x1 --vcd out.vcd < pipe > screen & "
                                         "exec 3> pipe; cat bus.vcd >&3; printf '#99' >&3; await "
                                         "123.456 screen || echo late; kill -INT $!; wait $!");
    expect_status(outcome, 0);
    expect_lacks(outcome.out, "late");
    expect_contains(read_file("screen"), "PASSED so far (interrupted)");
    expect_contains(shell("ht1621sim run out.vcd --json").out, "afad7cf5c760");
}

Test(live, a_file_is_held_back_to_real_time_and_an_interrupted_scenario_does_not_pass)
{
    write_file("t.scn", SHOW_NUMBER "wait 1h\nexpect display on\n");
    struct outcome outcome =
        shell(AWAIT "set -m; ht1621sim run t.scn --live --junit j.xml > screen & "
                    "await 123.456 screen; kill -INT $!; wait $!");
    expect_status(outcome, 1);
    expect_contains(outcome.err, "interrupted before its end");
    expect_status(shell("xmllint --noout j.xml"), 0);
}

Test(live, a_long_run_shows_progress_only_on_a_terminal)
{
    expect_status(run_scenario(START_UP "wait 1ms\ncommand lcd-on\n", "--vcd bus.vcd"), 0);
    struct outcome outcome =
        shell(AWAIT "touch screen; mkfifo pipe; (cat bus.vcd; await simulated screen) > pipe & "
                    "script -qefc 'ht1621sim run pipe' screen");
    expect_status(outcome, 0);
    expect_contains(outcome.out, "s simulated, 2 frames");
    cr_expect_str_empty(shell("(cat bus.vcd; sleep 1.2) | ht1621sim run -").err);
}

Test(live, a_small_terminal_cuts_the_drawing_so_that_it_can_be_erased)
{
    write_file("t.scn", START_UP "wait 100ms\n");
    struct outcome outcome =
        shell("script -qec 'stty rows 5 cols 40; ht1621sim run t.scn --live' /dev/null");
    expect_status(outcome, 0);
    expect_contains(outcome.out, "\033[?7l0.0");
    expect_contains(outcome.out, "\033[?7h\r\033[4A");
}
