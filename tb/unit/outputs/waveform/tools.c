/* Our files in GTKWave and sigrok. */
#include <stdio.h>
#include <stdlib.h>

#include "dump.h"

static void expect_same_dump(const char *path, const struct dump *wanted)
{
    const struct dump *got = read_dump(path);
    cr_expect_eq(got->signal_count, wanted->signal_count);
    cr_expect_eq(got->change_count, wanted->change_count);
    cr_expect_eq(got->unit_ns, wanted->unit_ns);
    cr_expect(got->start_ns == wanted->start_ns && got->end_ns == wanted->end_ns);
    expect_part_of(got, wanted);
}

Test(gtkwave, its_converters_keep_all_of_our_vcd)
{
    skip_without("vcd2fst");
    const struct dump *ours = trace(BUSY_SCENARIO, "");
    expect_status(shell("vcd2fst out.vcd theirs.fst && fst2vcd theirs.fst >back.vcd"), 0);
    expect_same_dump("back.vcd", ours);
}

Test(gtkwave, it_reads_our_fst_as_our_vcd)
{
    static const char *const options[] = {"--fst out.fst", "--fst out.fst --trace-digital",
                                          "--fst out.fst --trace-from 100us --trace-to 9ms",
                                          "--fst out.fst --chip ht1626 --vdd 5"};
    skip_without_fst();
    skip_without("fst2vcd");
    for (size_t i = 0; i < 4; i++) {
        const struct dump *ours = trace(
            i < 3 ? BUSY_SCENARIO : "command sys-en lcd-on\nwrite 0 f\nwait 9ms\n", options[i]);
        expect_status(shell("fst2vcd out.fst >back.vcd"), 0);
        expect_same_dump("back.vcd", ours);
    }
}

Test(gtkwave, it_reads_an_fst_of_several_blocks)
{
    skip_without_fst();
    skip_without("fst2vcd");
    write_file("in.scn", DISPLAY_ON "wait 70s\nwrite 9 c\n");
    const char *count = "grep -c '^[r#]'";
    struct outcome run = shell("ht1621sim run in.scn --fst out.fst --vcd >(%s >&2) >/dev/null &&"
                               "fst2vcd out.fst >back.vcd && grep -q 'swrite.0409.040c' back.vcd &&"
                               "%s back.vcd; wait $!",
                               count, count);
    cr_expect_gt(strtol(run.out, NULL, 10), 1000000);
    cr_expect_str_eq(run.out, run.err);
}

/* Opens a .gtkw, and gives what the Tcl prints. */
static const char *open_in_gtkwave(const char *path, const char *script)
{
    skip_without("gtkwave");
    skip_without("xvfb-run");
    write_file("look.tcl", script);
    struct outcome run = shell("echo gtkwave::/File/Quit >>look.tcl; timeout 100 xvfb-run -a -s "
                               "'-screen 0 1600x1000x24' gtkwave -S look.tcl '%s'",
                               path);
    expect_status(run, 0);
    return run.out;
}

static void expect_all_shown(const char *gtkw, const struct dump *dump)
{
    const char *shown = open_in_gtkwave(
        gtkw, "for {set i 0} {$i < [gtkwave::getTotalNumTraces]} {incr i} {\n"
              "    puts \"shown [gtkwave::getTraceNameFromIndex $i]\"\n}\n"
              "puts \"signals [gtkwave::getNumFacs]\"\n"
              "puts \"view [gtkwave::getWindowStartTime] [gtkwave::getWindowEndTime]\"\n");
    for (size_t i = 0; i < dump->signal_count; i++) {
        const char *name = dump->signals[i].name, *dot = strrchr(name, '.');
        char line[80];
        snprintf(line, sizeof line, "shown %s%s", dot ? dot + 1 : name,
                 strcmp(dump->signals[i].type, "reg") == 0 ? "[" : "\n");
        expect_contains(shown, line);
    }
    char *end = strstr(shown, "view ");
    cr_assert(end, "%s", shown);
    uint64_t from_ns = strtoull(end + strlen("view "), &end, 10) * dump->unit_ns;
    uint64_t to_ns = strtoull(end, NULL, 10) * dump->unit_ns;
    uint64_t start_ns = time_of(dump, "cs_n", "0", 1), end_ns = time_of(dump, "cs_n", "1", 2);
    cr_expect(from_ns <= start_ns && end_ns < to_ns, "the first frame is out of view");
    cr_expect(to_ns - from_ns < 5 * (end_ns - start_ns), "the first frame is too small to read");
}

Test(gtkwave, a_moved_pair_opens_with_every_signal_at_the_first_frame)
{
    const struct dump *dump = trace("wait 1s\n" DISPLAY_ON "write 0 afad\nwait 40ms\n", "");
    expect_status(shell("mkdir 'a folder' && mv out.* 'a folder'"), 0);
    expect_all_shown("a folder/out.gtkw", dump);
}

Test(gtkwave, so_does_a_digital_fst)
{
    skip_without_fst();
    expect_all_shown("out.fst.gtkw",
                     trace("wait 1s\nwrite 0 afad\nwait 40ms\n", "--trace-digital --fst out.fst"));
}

Test(gtkwave, it_opens_at_the_first_error_and_what_it_saves_is_kept)
{
    const char *scenario = "allow bad-id\nwrite 0 a\nwait 1s\nbits 111\nwait 1s\n";
    uint64_t error_ns = time_of(trace(scenario, ""), "checker.finding", "bad-id", 1);
    char *said = (char *)open_in_gtkwave(
        "out.gtkw", "puts \"[gtkwave::getWindowStartTime] [gtkwave::getMarker] "
                    "[gtkwave::getWindowEndTime]\"\ngtkwave::/File/Write_Save_File\n");
    cr_expect_lt(strtoull(said, &said, 10), error_ns);
    cr_expect_eq(strtoull(said, &said, 10), error_ns);
    cr_expect_gt(strtoull(said, &said, 10), error_ns);

    const char *saved = read_file("out.gtkw");
    expect_contains(saved, "GTKWave Analyzer");
    trace(scenario, "");
    cr_expect_str_eq(read_file("out.gtkw"), saved);
}

Test(gtkwave, the_example_draws_the_manuals_picture)
{
    skip_without("gtkwave");
    skip_without("xvfb-run");
    expect_status(shell("\"$BINARY\"/tb/unit/outputs/waveform/waveform_example"), 0);
    cr_expect_str_eq(values_of(read_dump("waveform.vcd"), "serial.frame"),
                     "-|command bias-1/3-4com sys-en lcd-on|-|write 0 afad7cf5c760|-|read 0 af|-|"
                     "command (left over: 00001001)|-");
    expect_status(shell("\"$SOURCE\"/tb/scripts/gtkwave-picture.sh \"$BINARY\" picture.png"), 0);
    expect_contains(read_file("picture.png"), "\x89PNG");
}

Test(sigrok, its_spi_decoder_sees_our_frames)
{
    skip_without("sigrok-cli");
    trace("command sys-en\nwait 1ms\nwrite 5 a3\ncommand tone-on\nwait 1ms\n", "--trace-digital");
    struct outcome run =
        shell("sigrok-cli -i out.vcd -P spi:clk=wr_n:mosi=data:cs=cs_n:cpol=1:cpha=1:wordsize=1 "
              "-A spi=mosi-transfer | sed 's/.*://; s/ 0//g'");
    cr_expect_str_eq(run.out,
                     "100"
                     "000000010\n"
                     "101"
                     "000101"
                     "0101"
                     "1100\n"
                     "100"
                     "000010010\n",
                     "%s%s", run.out, run.err);
}
