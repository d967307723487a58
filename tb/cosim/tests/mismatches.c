/* A wrong device must fail, and the report must lead to the fault. */
#include <stdio.h>

#include "support/shell.h"

#define FAULTY "\"$BINARY\"/tb/cosim/tests/cosim_faulty"

/* In the order of faulty_device.cpp, with the pin that each fault is on. */
static const char *const faulty_pins[] = {
    NULL,    "seg31:",  "com3:", "irq_n:", "bz:", "bz_n:", "data:",
    "data:", "osc_en:", "",      "irq_n:", "",    "",
};

static void copy_line(char line[1024], const char *text, const char *after)
{
    const char *start = strstr(text, after);
    cr_assert(start, "no '%s' in %s", after, text);
    start += strlen(after);
    snprintf(line, 1024, "%.*s", (int)strcspn(start, "\n"), start);
}

static void expect_reproduced(struct outcome first)
{
    char command[1024], mismatch[1024];
    copy_line(command, first.err, "reproduce: ");
    copy_line(mismatch, first.err, "mismatch at ");
    struct outcome again = shell("%s", command);
    expect_status(again, 1);
    expect_contains(again.err, mismatch);
}

Test(mismatches, the_device_with_no_fault_passes)
{
    expect_status(shell(FAULTY " --random --cycles 200000 --device faulty:0"), 0);
    cr_expect(!file_exists("ht1621cosim-mismatch.vcd"));
}

Test(mismatches, random_stimulus_finds_each_fault_and_its_command_reproduces_it)
{
    for (size_t fault = 1; fault < sizeof faulty_pins / sizeof faulty_pins[0]; fault++) {
        struct outcome run = shell(FAULTY " --random --seed 3-9 --device faulty:%zu", fault);
        char pin[32];
        snprintf(pin, sizeof pin, " ns on %s", faulty_pins[fault]);
        expect_status(run, 1);
        expect_contains(run.err, pin);
        expect_contains(run.out, "stopped at a mismatch");
        expect_reproduced(run);
    }
}

/* The crystal's edges count from SYS EN. IRQ falls at the 128th, which is 3,906,250 ns later. */
static const char timer_scenario[] = "osci crystal\n"
                                     "command xtal irq-en timer-en\n"
                                     "write 3 5a\n"
                                     "pin cs=0\n";

static void write_timer_scenario(const char *path)
{
    char text[2048];
    int length = snprintf(text, sizeof text, "%swait 1ms\n", timer_scenario);
    for (const char *bit = "100000000010"; *bit; bit++)
        length += snprintf(text + length, sizeof text - (size_t)length,
                           "pin wr=0 data=%c\nwait 5us\npin wr=1\nwait 5us\n", *bit);
    snprintf(text + length, sizeof text - (size_t)length, "pin cs=1\nwait 10ms\ncommand lcd-on\n");
    write_file(path, text);
}

Test(mismatches, the_report_has_the_time_the_pin_the_values_and_the_frames_before)
{
    write_timer_scenario("it's a timer.scn");
    struct outcome run =
        shell(FAULTY " --device faulty:3 --vdd 5 \"it's a timer.scn\" --json >json");
    expect_status(run, 1);
    expect_contains(run.err, " ns on irq_n: model 0, RTL 1\n");
    expect_contains(run.err, "command xtal irq-en timer-en\n");
    expect_contains(run.err, "write 3 5a\n");
    expect_contains(run.err, "command sys-en\n");
    expect_lacks(run.err, "lcd-on");
    expect_reproduced(run);
    expect_status(shell("jq -e '.passed == false and .cosim.mismatches == 1 and "
                        ".cosim.cycles == 128' json"),
                  0);

    /* In the waveform: the last rise of WR before it, the marker, and IRQ on one side alone. */
    struct outcome times = shell(
        "awk '/^#/ { t = substr($0, 2) } $0 == \"1bwr_n\" && !at { wr = t } "
        "$0 == \"1bmismatch\" { at = t } $0 == \"0mirq_n\" && !low { low = t } "
        "$0 == \"0rirq_n\" { print \"both\" } END { print at - wr, low - at, (t + 0 > at + 0); "
        "print \"at\", at, \"ns\" > \"time\" }' ht1621cosim-mismatch.vcd");
    cr_expect_str_eq(times.out, "3906250 0 1\n");
    char time[1024];
    copy_line(time, read_file("time"), "");
    expect_contains(run.err, time);
}

Test(mismatches, gtkwave_reads_both_sides_from_the_waveform)
{
    expect_status(shell(FAULTY " --random --device faulty:1 --mismatch-vcd w.vcd"), 1);
    struct outcome read = shell("vcd2fst w.vcd w.fst && fst2vcd w.fst");
    expect_status(read, 0);
    expect_contains(read.out, "$scope module model");
    expect_contains(read.out, "$scope module rtl");
    expect_contains(read.out, " seg31 ");
}

Test(mismatches, a_difference_that_lasts_no_time_is_found_and_drawn)
{
    write_file("a.scn", "wait 1us\npin wr=0\npin wr=1\nwait 1us\n");
    struct outcome run = shell(FAULTY " --device faulty:10 a.scn");
    expect_status(run, 1);
    expect_contains(run.err, "mismatch at 1000 ns on irq_n: model 1, RTL 0");
    expect_contains(read_file("ht1621cosim-mismatch.vcd"), "0rirq_n");
}

Test(mismatches, ram_that_no_pin_shows_is_compared_at_the_end_and_at_a_power_cycle)
{
    write_file("end.scn", "high-address ignore\nwrite 37 c\n");
    write_file("cycle.scn", "high-address ignore\nwrite 38 9\npower-cycle\n");
    write_file("good.scn", "write 0 1\n");
    struct outcome run = shell(FAULTY " --device faulty:12 end.scn good.scn cycle.scn");
    expect_status(run, 1);
    expect_contains(run.err, "on ram[5]: model 0, RTL c");
    expect_contains(run.err, "on ram[6]: model 0, RTL 9");
    expect_contains(run.out, "1 passed, 2 failed");
    expect_contains(run.err, "--device faulty:12 cycle.scn\n");
    cr_expect(file_exists("ht1621cosim-mismatch.vcd") && file_exists("ht1621cosim-mismatch-2.vcd"));
}

Test(mismatches, a_fault_on_a_pin_that_the_package_lacks_does_not_count)
{
    write_file("a.scn", "chip gn1621\ncommand sys-en lcd-on\nwrite 30 0f\nwait 20ms\n");
    expect_status(shell(FAULTY " --device faulty:1 a.scn"), 1);
    expect_status(shell(FAULTY " --device faulty:1 a.scn --package sop24"), 0);
}

Test(mismatches, the_waveform_stays_small_however_late_the_mismatch)
{
    write_file("a.scn", "command sys-en f4 irq-en timer-en\nwait 1s\n");
    expect_status(shell(FAULTY " --device faulty:3 a.scn"), 1);
    cr_expect_lt(strlen(read_file("ht1621cosim-mismatch.vcd")), 300000);
}

Test(mismatches, a_waveform_that_cannot_be_written_is_status_2_with_the_report_whole)
{
    struct outcome run = shell(FAULTY " --random --device faulty:1 --mismatch-vcd no/such.vcd");
    expect_status(run, 2);
    expect_contains(run.err, "on seg31");
    expect_contains(run.err, "reproduce: ");
    expect_contains(run.err, "no/such.vcd: ");
    expect_lacks(run.err, "waveform:");
}
