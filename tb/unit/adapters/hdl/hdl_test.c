/* The three HDL modules, each in its own simulator. The figures are those of docs/chip.md. */
#include <stdio.h>
#include <stdlib.h>

#include "library/support/text.h"
#include "support/shell.h"

#define HDL_BUILD BINARY_DIR "/tb/unit/adapters/hdl"
#define SYSTEMC_PROBE "'" HDL_BUILD "/hdl_probe_systemc'"

static const char *const probes[] = {
    "vvp -M '" BINARY_DIR "/lib' -m ht1621 '" HDL_BUILD "/probe.vvp'",
    "'" HDL_BUILD "/hdl_probe_dpi'",
    SYSTEMC_PROBE,
};

#define FOR_EACH_PROBE(probe)                                                                      \
    for (const char *const *(probe) = probes; (probe) < probes + HT1621_COUNT(probes); (probe)++)

/* Simulators stop in their own ways, some by abort(), so only zero has one meaning. */
static struct outcome run_probe(const char *probe, const char *arguments, bool passes)
{
    struct outcome outcome = shell("ulimit -c 0; %s %s 2>&1 || exit 1", probe, arguments);
    cr_expect_eq(outcome.status == 0, passes, "%s %s:\n%s", probe, arguments, outcome.out);
    return outcome;
}

static long figure(struct outcome outcome, const char *label)
{
    const char *line = strstr(outcome.out, label);
    cr_assert_not_null(line, "no '%s' in:\n%s", label, outcome.out);
    return strtol(line + strlen(label), NULL, 10);
}

struct part {
    const char *name;
    int segments, commons, address_bits, bias;
    long frame_ticks, tick_hz;
};

static void survey(const char *probe, const struct part *part)
{
    char text[200];
    snprintf(text, sizeof text, "'+ht1621=chip %s' +segments=%d +commons=%d +address_bits=%d",
             part->name, part->segments, part->commons, part->address_bits);
    struct outcome outcome = run_probe(probe, text, true);

    expect_contains(outcome.out, "read a\n");
    cr_expect_eq(figure(outcome, "\nframe "), part->frame_ticks * 1000000000 / part->tick_hz);
    snprintf(text, sizeof text, "bias %d lit 0 dark 2\n", part->bias);
    expect_contains(outcome.out, text);
    cr_expect_eq(figure(outcome, "half-tone "), 8 * 1000000L / part->tick_hz);

    /* 1,024 counts of 128 ticks, the first of which may be short. */
    long time_out_ms = 1024L * 128 * 1000 / part->tick_hz;
    cr_expect_leq(figure(outcome, "\ntime-out "), time_out_ms, "%s", outcome.out);
    cr_expect_geq(figure(outcome, "\ntime-out "), time_out_ms - 5, "%s", outcome.out);
    expect_contains(outcome.out, "probe.lcd: warning wdt-timeout: ");
    expect_contains(outcome.out, "found 1 and 0\n");
}

Test(hdl, every_part_works_at_every_pin)
{
    static const struct part parts[] = {
        {"ht1621", 32, 4, 6, 3, 512, 32000},     {"gn1621", 32, 4, 6, 3, 384, 32000},
        {"gn1621-256", 32, 4, 6, 3, 512, 32000}, {"tm1621", 32, 4, 6, 3, 512, 32000},
        {"ht1620", 32, 4, 6, 3, 512, 32768},     {"ht1622", 32, 8, 6, 4, 512, 32000},
        {"ht16220", 32, 8, 6, 4, 512, 32768},    {"ht1623", 48, 8, 7, 4, 512, 32000},
        {"ht1625", 64, 8, 7, 4, 512, 32000},     {"ht1626", 48, 16, 8, 5, 512, 32000},
        {"ht1621b", 32, 4, 6, 3, 512, 32000},
    };
    FOR_EACH_PROBE(probe)
    {
        for (size_t i = 0; i < HT1621_COUNT(parts); i++)
            survey(*probe, &parts[i]);
    }
}

Test(hdl, an_error_fails_the_simulation_unless_allowed)
{
    FOR_EACH_PROBE(probe)
    {
        /* Held low and then high, the host fights two bits of A each time. */
        struct outcome outcome = run_probe(*probe, "+do=conflict", false);
        expect_contains(outcome.out, "conflicts 4\n");
        expect_contains(outcome.out, "probe.lcd: failed on bus-conflict (4)");
        run_probe(*probe, "+do=conflict '+ht1621=allow bus-conflict'", true);
    }
}

Test(hdl, strict_fails_on_a_warning_that_only_the_end_brings)
{
    FOR_EACH_PROBE(probe)
    {
        expect_contains(run_probe(*probe, "+do=nothing", true).out, "warning display-blank: ");
        expect_contains(run_probe(*probe, "+do=nothing +ht1621=strict", false).out,
                        "failed on display-blank (1)");
    }
}

Test(hdl, a_bad_setting_or_question_stops_the_simulation)
{
    static const char *const cases[][2] = {
        {"'+ht1621=chip ht1612'", "probe.lcd: settings: unknown chip 'ht1612'"},
        {"'+ht1621=mcu atmega328p'", "unknown setting 'mcu'"},
        {"'+ht1621= ; vdd'", "vdd needs a value"},
        {"'+ht1621=package sop16'", "the tm1621 does not come in the package sop16"},
        {"'+ht1621=glass no-such.glass'", "no-such.glass"},
        {"+do=typo", "there is no glass to read"},
        {"+do=typo '+ht1621=glass pdc-6x1'", "did you mean 'battery1'?"},
    };
    FOR_EACH_PROBE(probe)
    {
        for (size_t i = 0; i < HT1621_COUNT(cases); i++)
            expect_contains(run_probe(*probe, cases[i][0], false).out, cases[i][1]);
    }
}

Test(hdl, a_clones_name_is_taken_and_its_stand_in_told)
{
    FOR_EACH_PROBE(probe)
    {
        expect_contains(run_probe(*probe, "'+ht1621=chip VK1621'", true).out,
                        "note: The ht1621 stands in for the VK1621: ");
    }
}

Test(hdl, systemc_sleeps_through_outputs_that_nobody_has_bound)
{
    struct outcome outcome = run_probe(SYSTEMC_PROBE, "+do=sleep", true);
    cr_expect_lt(figure(outcome, "deltas "), 10);
    cr_expect_eq(figure(outcome, "seconds "), 3600);
}

Test(hdl, the_example_shows_its_number_in_each_simulator)
{
    expect_status(shell("cmake --install '%s' --prefix \"$PWD/prefix\" --component hdl && "
                        "cp -r \"$SOURCE/include\" prefix && cp "
                        "\"$SOURCE\"/docs/examples/hdl/{Makefile,*.v,*.cpp} .",
                        BINARY_DIR "/sim/adapters/hdl"),
                  0);
    static const char *const simulators[] = {"icarus", "verilator", "systemc"};
    for (size_t i = 0; i < HT1621_COUNT(simulators); i++) {
        /* Without the optimiser, Verilator's runtime compiles much sooner. */
        struct outcome outcome =
            shell("make %s PREFIX=prefix LIBDIR=prefix/%s OPT_FAST=-O0 OPT_GLOBAL=-O0",
                  simulators[i], INSTALL_LIBDIR);
        expect_status(outcome, 0);
        expect_contains(outcome.out, "the glass reads 162100\n");
        expect_lacks(outcome.out, "lcd: ");
    }
}
