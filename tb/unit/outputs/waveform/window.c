/* Part of a run, and the wires alone. */
#include <ht1621/ht1621.h>

#include <inttypes.h>
#include <stdio.h>

#include "dump.h"
#include "library/support/text.h"
#include "support/bus.h"

Test(window, it_holds_what_the_whole_run_holds_there)
{
    /* Within a frame, on an edge, across a wait, on a step of the LCD, over a power cycle. */
    static const uint64_t windows_us[][2] = {{101, 150},    {8, 4000},     {1000, 1001},
                                             {2244, 20000}, {9000, 26000}, {3700, 3900}};
    for (size_t i = 0; i < HT1621_COUNT(windows_us); i++) {
        const uint64_t *window = windows_us[i];
        char options[80];
        snprintf(options, sizeof options, "--trace-from %" PRIu64 "us --trace-to %" PRIu64 "us",
                 window[0], window[1]);
        const struct dump *whole = trace(BUSY_SCENARIO, "");
        const struct dump *part = trace(BUSY_SCENARIO, options);
        cr_expect(part->start_ns == window[0] * US && part->end_ns == window[1] * US);
        cr_expect_eq(part->signal_count, whole->signal_count);
        expect_part_of(part, whole);
    }
}

Test(window, only_a_window_is_marked_as_one)
{
    trace("wait 1s\n", "--trace-from 1ms --trace-to 2ms");
    expect_contains(read_file("out.vcd"), "$comment window: from 1000000 ns to 2000000 ns $end");
    trace("wait 1s\n", "");
    expect_lacks(read_file("out.vcd"), "$comment");
}

/* Were the time outside the window walked through, this would take days. */
Test(window, time_outside_it_is_jumped_over, .timeout = 120)
{
    const struct dump *dump =
        trace(DISPLAY_ON "write 0 f\ncommand tone-on\nwait 2000000h\nallow unknown-ram\n",
              "--trace-from 1000000h --trace-to 3600000000.01s");
    cr_expect_eq(dump->end_ns - dump->start_ns, 10 * MS);
    cr_expect_eq(time_of(dump, "bz", "1", 40) - time_of(dump, "bz", "1", 2), 38 * (250 * US));
}

Test(window, it_ends_with_the_run_and_cannot_start_after_it)
{
    cr_expect_eq(trace("wait 5ms\n", "--trace-to 1s")->end_ns, 5 * MS);
    struct outcome run = shell("ht1621sim run in.scn --vcd late.vcd --trace-from 6ms");
    expect_status(run, 2);
    expect_contains(run.err, "late.vcd: it was to start at 6 ms, but the run ended at 5 ms");
    cr_expect(!file_exists("late.vcd") && !file_exists("late.gtkw"));
}

Test(window, the_library_sees_a_window_that_one_advance_crosses)
{
    enter_scratch_folder();
    for (unsigned windowed = 0; windowed < 2; windowed++) {
        struct ht1621_board *board = ht1621_board_create(NULL, NULL);
        struct ht1621_waveform_options options = {windowed * (20 * MS), windowed * (45 * MS)};
        struct ht1621_waveform *waveform =
            ht1621_waveform_open(board, windowed ? "part.vcd" : "whole.vcd", &options, NULL);
        board_commands(board, CODES(0x01, 0x03, 0x09, 0x06, 0x88));
        board_write(board, 0, "5a");
        ht1621_board_advance(board, 60 * MS);
        cr_assert(ht1621_waveform_close(waveform, NULL));
        board_write(board, 0, "00"); /* nobody listens any more */
        ht1621_board_destroy(board);
    }
    const struct dump *part = read_dump("part.vcd");
    cr_expect(part->start_ns == 20 * MS && part->end_ns == 45 * MS);
    expect_part_of(part, read_dump("whole.vcd"));
}

Test(window, the_library_starts_at_the_boards_time_even_within_a_frame)
{
    enter_scratch_folder();
    struct ht1621_board *board = ht1621_board_create(NULL, NULL);
    board_write(board, 1, "7");
    board_play(board, "[100 0000");
    uint64_t start_ns = ht1621_board_now(board);
    struct ht1621_error error;
    cr_expect_null(ht1621_waveform_open(board, "out.vcd",
                                        &(struct ht1621_waveform_options){.to_ns = 1}, &error));
    expect_contains(error.message, "end it later");
    struct ht1621_waveform *waveform = ht1621_waveform_open(board, "out.vcd", NULL, NULL);
    board_play(board, "0001 0]");
    cr_assert(ht1621_waveform_close(waveform, NULL));
    ht1621_board_destroy(board);

    const struct dump *dump = read_dump("out.vcd");
    cr_expect_eq(dump->start_ns, start_ns);
    cr_expect_str_eq(values_of(dump, "ram.nibble1"), "111");
    cr_expect_str_eq(values_of(dump, "serial.frame"), "command sys-en|-");
}

Test(window, the_library_does_not_name_a_frame_whose_address_it_missed)
{
    enter_scratch_folder();
    struct ht1621_board *board = ht1621_board_create(NULL, NULL);
    board_play(board, "[101 000011 1000");
    struct ht1621_waveform *waveform = ht1621_waveform_open(board, "out.vcd", NULL, NULL);
    board_play(board, "0100]");
    board_write(board, 5, "e");
    cr_assert(ht1621_waveform_close(waveform, NULL));
    ht1621_board_destroy(board);
    cr_expect_str_eq(values_of(read_dump("out.vcd"), "serial.frame"), "-|-|write 5 e|-");
}

Test(digital, it_has_the_same_wires_and_nothing_else)
{
    const struct dump *whole = trace(BUSY_SCENARIO, "");
    const struct dump *wires = trace(BUSY_SCENARIO, "--trace-digital");
    cr_expect_eq(wires->signal_count, 10);
    for (size_t i = 0; i < wires->signal_count; i++)
        cr_expect_str_eq(wires->signals[i].type, "wire");
    cr_expect_eq(wires->end_ns, whole->end_ns);
    expect_part_of(wires, whole);
    expect_part_of(trace(BUSY_SCENARIO, "--trace-digital --trace-from 9ms --trace-to 25ms"), whole);
}

Test(digital, its_timescale_is_the_coarsest_that_keeps_every_time)
{
    static const struct {
        const char *scenario;
        uint64_t unit_ns;
    } runs[] = {
        {"wait 2s\n", MS},
        {"wait 300us\npin rd=0\nwait 700us\n", 100 * US},
        {"write 0 a\n", US},
        {"write 0 a\nwait 10ns\n", 10},
        {"wait 1ns\npin rd=0\nwait 999ns\n", 1},
    };
    for (size_t i = 0; i < HT1621_COUNT(runs); i++)
        cr_expect_eq(trace(runs[i].scenario, "--trace-digital")->unit_ns, runs[i].unit_ns, "%zu",
                     i);
}
