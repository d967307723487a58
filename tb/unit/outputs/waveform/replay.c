/* Our own VCD, run as a capture, gives the result of the run that wrote it. */
#include <ht1621/ht1621.h>

#include <stdio.h>
#include <stdlib.h>

#include "dump.h"
#include "library/support/text.h"

static void expect_same_replay(const char *input, const char *settings, const char *options)
{
    struct outcome first =
        shell("ht1621sim run '%s' --json %s %s --vcd first.vcd", input, settings, options);
    if (strstr(first.err, "libjansson"))
        cr_skip_test("this build has no --json");
    struct outcome again =
        shell("ht1621sim run first.vcd --json %s %s --vcd again.vcd", settings, options);
    cr_assert(first.status < 2 && strstr(first.out, "\"ram\""), "%s", first.err);
    expect_status(again, first.status);
    cr_expect_str_eq(again.out, first.out, "%s\n%s%s", settings, first.out, again.out);
    expect_status(shell("cmp first.vcd again.vcd"), 0);
}

Test(replay, on_every_part)
{
    write_file("in.scn", "command sys-en lcd-on\nwrite 0 afad7c\nwait 3ms\nread 1 fa\n"
                         "modify 2 a 5\ncommand f128 timer-en irq-en tone-2k 9\nwait 21ms\n"
                         "bits 100 0000\npower-cycle\nwait 2ms\nwrite 7 1\n");
    write_file("display.scn", "command sys-en lcd-on 9\nwrite 20 afad7c\nwait 21ms\n");
    for (enum ht1621_part_id id = 0; ht1621_part(id); id++) {
        char settings[64];
        snprintf(settings, sizeof settings, "--chip %s", ht1621_part(id)->name);
        bool display_only = ht1621_part(id)->traits & HT1621_DISPLAY_ONLY;
        expect_same_replay(display_only ? "display.scn" : "in.scn", settings, "");
    }
    expect_same_replay("in.scn", "--glass pdc-6x1 --warm", "--trace-digital");
}

Test(replay, with_a_pin_that_the_package_lacks)
{
    write_file("in.scn", "write 0 f\nread 0 f\n");
    expect_same_replay("in.scn", "--chip gn1621 --package sop16", "");
}

static uint32_t draw(uint32_t *seed, uint32_t choices)
{
    *seed = *seed * 1664525 + 1013904223;
    return (*seed >> 16) % choices;
}

/* Pulses of no width, fights over DATA, and power cycles within frames. */
static void write_wild_scenario(uint32_t seed)
{
    static const char *const steps[] = {"pin wr=0\n",
                                        "pin wr=1\n",
                                        "pin wr=0\npin wr=1\n",
                                        "pin rd=0\n",
                                        "pin rd=1\n",
                                        "pin data=0\n",
                                        "pin data=1\n",
                                        "pin data=z\n",
                                        "pin wr=1 data=0\n",
                                        "wait 50ns\n",
                                        "wait 4us\n",
                                        "wait 4us\n",
                                        "pin wr=0\nwait 4us\npin wr=1\n"};
    static const char *const rare_steps[] = {
        "pin cs=1\npin cs=0\n",
        "power-cycle\n",
        "wait 3ms\n",
        "write 0 5a\npin cs=0\n",
        "command sys-en lcd-on tone-on f128 wdt-en irq-en\npin cs=0\n",
        "pin cs=1 wr=0 data=1\npin cs=0\npin wr=1\npin wr=0 data=0\npin wr=1\npin wr=0 data=1\n"};
    static char text[65536];
    *text = '\0';
    for (unsigned i = 0; i < 1500; i++) {
        ht1621_append(text, sizeof text, "%s",
                      i % 50 ? steps[draw(&seed, HT1621_COUNT(steps))]
                             : rare_steps[draw(&seed, HT1621_COUNT(rare_steps))]);
    }
    write_file("in.scn", text);
}

Test(replay, of_a_host_that_breaks_every_rule)
{
    for (uint32_t seed = 1; seed <= 12; seed++) {
        write_wild_scenario(seed);
        expect_same_replay("in.scn", "", seed % 3 ? "" : "--trace-digital");
    }
}

Test(replay, of_a_coarse_capture_that_starts_within_a_frame)
{
    write_file("in.vcd", "$timescale 1 us $end $var wire 1 c CS $end $var wire 1 w WR $end\n"
                         "$var wire 1 d DATA $end $enddefinitions $end\n"
                         "#0 0c 1w 1d #3 0w #6 1w #10 1c #20 0c #23 0w #26 1w #29 0w 0d #32 1w\n"
                         "#35 0w #38 1w #40 1c #50\n");
    expect_same_replay("in.vcd", "", "");
    expect_contains(shell("ht1621sim run first.vcd").out, "starts-mid-frame");
}

Test(replay, of_a_window_does_not_repeat_a_power_cycle_from_before_it)
{
    trace("power-cycle\nwait 2ms\nwrite 0 a\n", "--trace-from 1ms");
    expect_contains(shell("ht1621sim run out.vcd --warm --json").out, "\"display\": true");
}

Test(replay, of_a_real_capture)
{
    expect_same_replay(real_capture("rc-transmitter-power-on.vcd"), "", "");
}
