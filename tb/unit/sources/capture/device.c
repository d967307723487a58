/* Recordings of the RTL under Icarus, right and wrong. device_tb.sv explains the scripts. */
#include <ht1621/part.h>

#include <math.h>
#include <stdlib.h>

#include "recording.h"

#define SEND(code) " c " #code " " #code " "
#define SYS_EN SEND(01)
#define IRQ_EN SEND(88)
#define TIMER SYS_EN SEND(0c) SEND(06) IRQ_EN
#define WATCHDOG SYS_EN SEND(0e) SEND(07) IRQ_EN
#define TONE SYS_EN SEND(09)

struct device_case {
    const char *script;
    const char *expected; /* in the JSON */
    const char *options;
};

static struct outcome record_and_run(const char *script, const char *options)
{
    write_file("script", script);
    expect_status(shell("vvp -N '%s'", DEVICE_BENCH), 0);
    return shell("ht1621sim run device.vcd --json %s", options ? options : "");
}

static void expect_cases(const struct device_case *cases, size_t count, bool right)
{
    for (const struct device_case *one = cases; one < cases + count; one++) {
        struct outcome run = record_and_run(one->script, one->options);
        bool accused = strstr(run.out, "chip-mismatch");
        cr_expect(run.status == !right && accused != right && strstr(run.out, one->expected),
                  "%s: wanted '%s', got\n%s%s", one->script, one->expected, run.out, run.err);
    }
}

Test(device, a_right_one_passes)
{
    static const struct device_case right[] = {
        {"s w 3 5 5 w 4 a a r 3 2 m 3 c r 23 1", "\"bits_compared\": 16"},
        {"s w 3 5 5 d 6000 r 3 1", "\"bits_compared\": 4"},
        {"s w 3 5 5 p 2000 d 3000 r 3 1", "rd-too-fast"},
        {"w 0 6 6 s r 0 1 r 0 1", "\"bits_compared\": 4"},
        {"w 0 6 6 s r 0 1 r 0 1", "\"bits_compared\": 4", "--chip gn1621 --warm"},
        {"s r 0 1 r 0 1", "unknown-ram"},
        {"s" TIMER "t 3000" SEND(0c) "t 6000" SEND(0c) "t 5000" SEND(80) "t 9000" IRQ_EN
                                                                         "t 9000" SEND(04) "t 9000",
         "rc_hz"},
        {"s" TIMER "t 6000" SEND(00) "t 9000" SYS_EN "t 3000" SEND(a6) "t 20000", "rc_hz"},
        {"s" WATCHDOG "t 20000" SEND(0e) "t 40000" SEND(80) "t 99" IRQ_EN "t 99" SEND(0e) "t 900",
         "wdt-timeout"},
        {"s" TONE "t 900" SEND(60) "t 1500" SEND(00) "t 900" SYS_EN "t 900" SEND(08) "t 900",
         "rc_hz"},
        {"f 32768 s" SEND(14) TIMER SEND(09) "t 9000", "osci_hz\": 3276", "--osci crystal"},
        {SEND(a6) TIMER SEND(60) SEND(09) "t 700 s w 0 0 0 t 9000" SEND(06) IRQ_EN "t 18000",
         "\"passed\": true", "--warm"},
    };
    expect_cases(right, HT1621_COUNT(right), true);
}

Test(device, a_wrong_one_is_a_chip_mismatch)
{
    static const struct device_case wrong[] = {
        {"s w 3 5 7 r 3 1", "DATA was 1 for bit D1 of address 3, where RAM holds 0"},
        {"s w 3 5 4 m 3 0", "DATA was 0 for bit D0 of address 3, where RAM holds 1"},
        {"s w 3 5 5 d 7000 r 3 1", "DATA was"},
        {"s w 3 5 5 r 23 1", "address 35, where RAM holds 0", "--high-address ignore"},
        {"w 0 6 6 s r 0 1", "where RAM holds 0", "--chip gn1621"},
        {"s c a6 a7" TIMER "t 20000", "IRQ changed"},
        {"s c a7 a6" TIMER "t 20000", "IRQ had not changed"},
        {"s" SYS_EN SEND(06) "c 88 80 t 20000", "IRQ had not changed"},
        {"s" TIMER "c 80 88 t 9000", "IRQ was low, and no command had turned it on"},
        {"s" TIMER "t 2000 c 0c 02 t 5000", "IRQ changed"},
        {"s" WATCHDOG "t 20000 c 0e 02 t 20000", "IRQ was low"},
        {"s" WATCHDOG "t 34000 c 0e 02 t 40000", "IRQ was low"},
        {"s" WATCHDOG "t 34000 c 02 0e t 900", "IRQ rose after a time-out"},
        {"s" WATCHDOG "t 20000 c 02 0e t 25000", "IRQ was still high"},
        {"s c 60 40" TONE "t 3000", "BZ changed"},
        {"s c 40 60" TONE "t 3000", "BZ had not changed"},
        {"s" TONE "t 900 c 08 09 t 900", "BZ was high"},
        {"s" TONE "t 2000 c 02 08 t 900", "BZ had not changed"},
        {"f 190000 s" TONE "t 9000", "192 to 320 kHz"},
        {"f 325000 s" TIMER "t 20000", "192 to 320 kHz"},
        {"f 34000 s" SEND(14) TIMER "t 20000", "IRQ changed", "--osci crystal"},
        {TIMER "s w 0 0 0 t 9000", "give --warm"},
    };
    expect_cases(wrong, HT1621_COUNT(wrong), false);
}

Test(device, its_oscillator_is_measured_anywhere_in_the_range)
{
    static const char *const uses[] = {TIMER "t 20000", TONE "t 4000", WATCHDOG "t 45000"};
    static const int frequencies[] = {192000, 231000, 320000};
    for (size_t i = 0; i < HT1621_COUNT(uses) * HT1621_COUNT(frequencies); i++) {
        int hz = frequencies[i % HT1621_COUNT(frequencies)];
        char script[160];
        snprintf(script, sizeof script, "f %d s %s", hz, uses[i / HT1621_COUNT(frequencies)]);
        struct outcome run = record_and_run(script, NULL);
        const char *figure = strstr(run.out, "\"rc_hz\": ");
        cr_assert(run.status == 0 && figure, "%s: %s", script, run.out);
        cr_expect(fabs(strtod(strchr(figure, ' '), NULL) / hz - 1) < 0.003, "%s: %s", script,
                  figure);
        expect_contains(run.err, "imply that the RC oscillator runs at");
    }
}

/* Here the device is the model, for the parts that the bench does not strap. */
Test(device, every_part_may_clear_its_counters_in_its_own_way)
{
    write_file("a.scn", "wait 2ms\ncommand sys-en irq-en f64 timer-en tone-2k\nwait 5ms\n"
                        "command clr-wdt\nwait 20ms\ncommand clr-timer\nwait 5ms\n"
                        "command clr-wdt wdt-en\nwait 80ms\n");
    for (enum ht1621_part_id id = 0; ht1621_part(id); id++) {
        if (ht1621_part(id)->traits & HT1621_DISPLAY_ONLY)
            continue;
        const char *part = ht1621_part(id)->name;
        struct outcome run =
            shell("ht1621sim run a.scn --chip %s --vcd a.vcd --trace-digital >&2; "
                  "sed s/ht1621sim/Icarus/ a.vcd | ht1621sim run - --chip %s --json",
                  part, part);
        expect_contains(run.out, "_hz");
        expect_lacks(run.out, "chip-mismatch");
    }
}

Test(device, a_learnt_bit_must_stay_as_it_was)
{
    struct outcome run = record_and_run("w 0 5 5 s r 0 1 d 7000 r 0 1", NULL);
    expect_contains(run.out, "where an earlier read gave");
}

Test(device, is_found_among_every_signal_of_a_simulation)
{
    const char *expected = record_and_run("s w 3 5 5 r 3 1" TONE "t 900", NULL).out;
    expect_contains(expected, "\"bits_compared\": 4, \"rc_hz\": 256");
    expect_status(shell("vvp -N '%s' +everything", DEVICE_BENCH), 0);
    cr_expect_str_eq(shell("ht1621sim run device.vcd --json").out, expected);
}

Test(device, has_its_rd_found_from_the_traffic)
{
    record_and_run("s" SYS_EN "w 3 5 7 w 4 0 0 r 3 1", NULL);
    struct outcome run =
        shell("sed 's/cs_n/p/; s/wr_n/q/; s/rd_n/r/; s/data/s/' device.vcd | ht1621sim run -");
    expect_contains(run.err, "cs=p,wr=q,rd=r,data=s");
    expect_contains(run.out, "chip-mismatch");
}
