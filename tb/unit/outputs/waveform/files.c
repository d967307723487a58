/* Files appear whole or not at all, and replace nothing that they should not. */
#include <ht1621/ht1621.h>

#include <sys/stat.h>
#include <unistd.h>

#include "dump.h"
#include "library/support/text.h"

#define ENDLESS DISPLAY_ON "command tone-on\nwait 10h\n"

static const char *folder(void)
{
    return shell("ls -A | grep -v '^.std' | LC_ALL=C sort | xargs").out;
}

/* A limit on the size of files stands in for a full disk. */
static void expect_stopped_by_full_disk(const char *options, const char *path, unsigned kib)
{
    write_file(path, "old");
    const char *before = folder();
    struct outcome run =
        shell("trap '' XFSZ; ulimit -f %u; ht1621sim run in.scn %s %s", kib, options, path);
    expect_status(run, 2);
    expect_contains(run.err, "File too large");
    cr_expect_str_eq(read_file(path), "old");
    cr_expect_str_eq(folder(), before);
}

Test(files, a_full_disk_stops_a_long_run_and_leaves_the_old_file, .timeout = 120)
{
    write_file("in.scn", ENDLESS);
    expect_stopped_by_full_disk("--vcd", "out.vcd", 64);
    expect_stopped_by_full_disk("--trace-digital --vcd", "out.vcd", 64);
    expect_stopped_by_full_disk("--wav", "out.wav", 64);
}

Test(files, a_disk_that_fills_at_the_last_write_is_noticed)
{
    write_file("in.scn", BUSY_SCENARIO);
    expect_stopped_by_full_disk("--vcd", "out.vcd", 8);
    expect_stopped_by_full_disk("--wav", "out.wav", 1);
    expect_status(shell("ht1621sim run in.scn --vcd /dev/full"), 2);
    expect_status(shell("ht1621sim run in.scn --wav /dev/full"), 2);
}

Test(files, the_fst_writer_notices_a_full_disk_at_every_stage, .timeout = 120)
{
    skip_without_fst();
    write_file("in.scn", ENDLESS);
    expect_stopped_by_full_disk("--fst", "out.fst", 64);
    write_file("in.scn", BUSY_SCENARIO);
    for (unsigned kib = 1; kib <= 2; kib++)
        expect_stopped_by_full_disk("--fst", "out.fst", kib);
    expect_status(shell("ht1621sim run in.scn --fst /dev/full"), 2);
}

Test(files, a_refused_input_leaves_nothing)
{
    trace(BUSY_SCENARIO, "");
    expect_status(shell("mv out.vcd in.vcd; rm out.gtkw in.scn; echo '#1' >>in.vcd;"
                        "ht1621sim run in.vcd --vcd out.vcd --wav out.wav"),
                  2);
    cr_expect_str_eq(folder(), "in.vcd\n");
}

Test(files, the_gtkw_replaces_no_input_and_no_other_output)
{
    write_file("in.gtkw", "wait 1ms\n");
    struct outcome run = shell("ht1621sim run in.gtkw --vcd in.vcd");
    expect_status(run, 2);
    expect_contains(run.err, "in.gtkw: it is an input");
    run = shell("ht1621sim run in.gtkw --vcd out.vcd --wav ./out.gtkw");
    expect_status(run, 2);
    expect_contains(run.err, "two outputs name it");
    cr_expect_str_eq(read_file("in.gtkw"), "wait 1ms\n");
    cr_expect_str_eq(folder(), "in.gtkw\n");
}

Test(files, a_vcd_and_an_fst_of_one_name_each_get_a_gtkw)
{
    skip_without_fst();
    trace("wait 1ms\n", "--fst ./out.fst");
    expect_contains(read_file("out.gtkw"), "/out.vcd\"");
    expect_contains(read_file("out.fst.gtkw"), "/out.fst\"");
    trace("wait 1ms\n", "--fst other.fst");
    expect_contains(read_file("other.gtkw"), "/other.fst\"");
}

Test(files, a_pipe_gets_the_same_bytes_and_no_gtkw)
{
    trace(BUSY_SCENARIO, "--wav out.wav");
    expect_status(shell("mkfifo a.vcd b; cmp a.vcd out.vcd & first=$!; cmp b out.wav &"
                        "ht1621sim run in.scn --vcd a.vcd --wav b && wait $first && wait $!"),
                  0);
    cr_expect(!file_exists("a.gtkw"));
}

Test(files, the_same_run_gives_the_same_bytes)
{
    skip_without_fst();
    trace(BUSY_SCENARIO, "--fst out.fst");
    expect_status(shell("mkdir b && cd b && TZ=UTC-9 ht1621sim run ../in.scn --vcd out.vcd --fst "
                        "out.fst && for name in *; do cmp $name ../$name || exit; done"),
                  0);
}

Test(files, the_library_can_discard_and_can_leave_out_the_gtkw)
{
    enter_scratch_folder();
    struct ht1621_board *board = ht1621_board_create(NULL, NULL);
    struct ht1621_error error;
    cr_expect_not(
        ht1621_waveform_close(ht1621_waveform_open(board, "no/a.vcd", NULL, &error), &error));
    expect_contains(error.message, "no/a.vcd: cannot write it");

    cr_assert_eq(mkdir("a.gtkw", 0700), 0);
    cr_expect_null(ht1621_waveform_open(board, "a.vcd", NULL, NULL));
    cr_assert_eq(remove("a.gtkw"), 0);

    ht1621_waveform_discard(ht1621_waveform_open(board, "a.vcd", NULL, NULL));
    struct ht1621_waveform_options alone = {.no_gtkw = true};
    cr_expect(ht1621_waveform_close(ht1621_waveform_open(board, "b.vcd", &alone, NULL), NULL));
    cr_expect(ht1621_waveform_close(ht1621_waveform_open(board, "c.dump", NULL, NULL), NULL));
    cr_expect_str_eq(folder(), "b.vcd c.dump c.dump.gtkw\n");
    ht1621_board_destroy(board);
}

Test(files, a_closed_waveform_leaves_no_file_open)
{
    enter_scratch_folder();
    int before[4];
    for (size_t i = 0; i < HT1621_COUNT(before); i++)
        before[i] = dup(STDERR_FILENO);
    for (size_t i = 0; i < HT1621_COUNT(before); i++)
        close(before[i]);
    trace_script("", "#01", (struct ht1621_config){0},
                 (struct ht1621_waveform_options){.digital = true});
    for (size_t i = 0; i < HT1621_COUNT(before); i++)
        cr_expect_eq(dup(STDERR_FILENO), before[i]);
}
