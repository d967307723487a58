/* What a waveform says. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "dump.h"
#include "library/support/text.h"

static void expect_signal(const struct dump *dump, const char *name, const char *type)
{
    const struct dump_signal *signal = dump_signal(dump, name);
    cr_assert(signal && strcmp(signal->type, type) == 0, "%s is no %s", name, type);
}

static void expect_reals(const struct dump *dump, const char *prefix, unsigned count)
{
    char name[16];
    for (unsigned n = 0; n <= count; n++) {
        snprintf(name, sizeof name, "%s%u", prefix, n);
        if (n < count)
            expect_signal(dump, name, "real");
    }
    cr_expect_null(dump_signal(dump, name), "%s", name);
}

Test(signals, every_part_has_its_pins_with_values_from_the_start)
{
    static const struct {
        const char *option;
        unsigned segments, commons;
    } parts[] = {
        {"--chip ht1621", 32, 4},  {"--chip gn1621", 32, 4},     {"--chip gn1621-256", 32, 4},
        {"--chip tm1621", 32, 4},  {"--chip ht1620", 32, 4},     {"--chip ht1622", 32, 8},
        {"--chip ht16220", 32, 8}, {"--chip ht1623", 48, 8},     {"--chip ht1625", 64, 8},
        {"--chip ht1626", 48, 16}, {"--package skdip28", 32, 4},
    };
    static const char *const wires[] = {"cs_n",    "wr_n",  "rd_n", "data",
                                        "data_oe", "irq_n", "bz",   "bz_n"};
    for (size_t i = 0; i < HT1621_COUNT(parts); i++) {
        const struct dump *dump = trace("wait 7ms\n", parts[i].option);
        for (size_t w = 0; w < HT1621_COUNT(wires); w++) {
            expect_signal(dump, wires[w], "wire");
            cr_expect_eq(*values_of(dump, wires[w]), "11110100"[w], "%s", wires[w]);
        }
        expect_reals(dump, "com", parts[i].commons);
        expect_reals(dump, "seg", parts[i].segments);
        cr_expect(dump->unit_ns == 1 && dump->start_ns == 0 && dump->end_ns == 7 * MS);
        cr_assert_eq(dump->change_count, dump->signal_count);
        for (size_t s = 0; s < dump->signal_count; s++)
            cr_assert_eq(dump->changes[s].time_ns, 0);
    }
}

/* A digit for each half of a slot, from the start of the second refresh. */
static void expect_levels(const struct dump *dump, const char *name, uint64_t half_slot_ns,
                          double step_volts, const char *levels)
{
    uint64_t clock_started_ns = time_of(dump, "control.sys_en", "1", 1);
    for (size_t i = 0; levels[i]; i++) {
        uint64_t from_ns = clock_started_ns + (strlen(levels) + i) * half_slot_ns;
        double wanted = (levels[i] - '0') * step_volts;
        double first = strtod(value_at(dump, name, from_ns), NULL);
        double last = strtod(value_at(dump, name, from_ns + half_slot_ns - 1), NULL);
        cr_expect(fabs(first - wanted) < 1e-6 && first == last, "%s, half %zu: %g V to %g V", name,
                  i, first, last);
    }
}

Test(signals, com_and_seg_follow_titans_figure_in_volts)
{
    const struct dump *dump =
        trace(DISPLAY_ON "write 0 da\nwait 40ms\n", "--chip tm1621 --vdd 5 --vlcd 4");
    expect_levels(dump, "com0", 2 * MS, 4.0 / 3, "03212121");
    expect_levels(dump, "com1", 2 * MS, 4.0 / 3, "21032121");
    expect_levels(dump, "seg0", 2 * MS, 4.0 / 3, "30123030");
    expect_levels(dump, "seg1", 2 * MS, 4.0 / 3, "12301230");
}

Test(signals, the_largest_part_has_fifths)
{
    const struct dump *dump =
        trace("command sys-en lcd-on\nwrite 188 1008\nwait 40ms\n", "--chip ht1626 --vdd 5");
    expect_levels(dump, "com15", MS / 2, 1, "41414141414141414141414141414105");
    expect_levels(dump, "seg47", MS / 2, 1, "50323232323232323232323232323250");
    cr_expect_str_eq(values_of(dump, "ram.nibble191"), "xxxx|1000");
}

Test(signals, a_pin_that_the_package_lacks_stays_at_0_volts)
{
    const struct dump *dump = trace(DISPLAY_ON "write 0 ff\nwait 20ms\n", "--package skdip28");
    cr_expect_str_eq(values_of(dump, "seg0"), "0");
    cr_expect_str_eq(values_of(dump, "com3"), "0");
    expect_contains(values_of(dump, "seg1"), "3.3|0|3.3");
}

Test(signals, a_frames_name_spans_the_frame)
{
    const struct dump *dump = trace(BUSY_SCENARIO, "");
    static const char *const names[] = {"command rc bias-1/3-4com sys-en lcd-on", "write 0 afad7c",
                                        "read 1 fa", "modify 2 a 5"};
    for (unsigned i = 0; i < HT1621_COUNT(names); i++) {
        uint64_t start_ns = time_of(dump, "cs_n", "0", i + 1);
        uint64_t end_ns = time_of(dump, "cs_n", "1", i + 2);
        cr_expect_eq(time_of(dump, "serial.frame", names[i], 1), start_ns);
        cr_expect_str_eq(value_at(dump, "serial.frame", end_ns - 1), names[i]);
        cr_expect_str_eq(value_at(dump, "serial.frame", end_ns), "-");
    }
}

Test(signals, a_fields_name_starts_with_its_first_bit)
{
    const struct dump *dump = trace("write 3 c\nmodify 3 c 5\nbits 100 00000001 0 11\n", "");
    cr_expect_str_eq(values_of(dump, "serial.field"),
                     "-|101|at 3|c|-|101|at 3|c|5|-|100|sys-en|left over|-");
    cr_expect_eq(time_of(dump, "serial.field", "at 3", 1), time_of(dump, "wr_n", "0", 4));
    cr_expect_eq(time_of(dump, "serial.field", "c", 2), time_of(dump, "rd_n", "0", 1));
}

Test(signals, state_and_findings_are_in_words)
{
    const struct dump *dump = trace(BUSY_SCENARIO, "");
    expect_contains(values_of(dump, "serial.phase"), "idle|id|command|idle|id|address|write|idle");
    expect_contains(values_of(dump, "control.command"), "lcd-on|f128|timer-en|irq-en|tone-on|-|rc");
    cr_expect_str_eq(values_of(dump, "control.bias"), "1/2|1/3|1/2|1/3");
    cr_expect_str_eq(values_of(dump, "control.irq_source"), "none|timer|none");
    cr_expect_str_eq(values_of(dump, "ram.nibble2"), "xxxx|1010|101|xxxx");
    cr_expect_str_eq(values_of(dump, "board.power_cycle"), "0|1");
    cr_expect_str_eq(values_of(dump, "checker.count"), "0|1");
    cr_expect_eq(time_of(dump, "checker.finding", "cut-frame", 1), time_of(dump, "cs_n", "1", 7));
}

Test(signals, a_finding_from_power_on_is_there_from_the_start)
{
    cr_expect_str_eq(values_of(trace("allow supply\nvdd 7\nwait 1ms\n", ""), "checker.finding"),
                     "supply");
}

Test(signals, an_aliased_address_changes_the_nibble_that_it_reaches)
{
    cr_expect_str_eq(values_of(trace("write 33 9\n", ""), "ram.nibble1"), "xxxx|1001");
}

Test(signals, data_is_the_line_and_data_oe_the_chips_turn)
{
    const struct dump *dump = trace("write 0 6\nread 0 6\n", "");
    for (unsigned bit = 0; bit < 4; bit++) {
        uint64_t time_ns = time_of(dump, "rd_n", "0", bit + 1);
        cr_expect_eq(*value_at(dump, "data", time_ns), "0110"[bit]);
        cr_expect_str_eq(value_at(dump, "host.data_drive", time_ns), "z");
    }
    cr_expect_eq(time_of(dump, "data_oe", "1", 1), time_of(dump, "rd_n", "0", 1));
    cr_expect_eq(time_of(dump, "data_oe", "0", 2), time_of(dump, "cs_n", "1", 3));
}

Test(signals, the_tone_and_irq_have_their_periods)
{
    const struct dump *dump = trace(BUSY_SCENARIO, "");
    uint64_t rise_ns = time_of(dump, "bz", "1", 2);
    cr_expect_eq(time_of(dump, "bz", "1", 3) - rise_ns, 250 * US);
    cr_expect_str_eq(value_at(dump, "bz_n", rise_ns), "0");
    cr_expect_eq(time_of(dump, "irq_n", "0", 2) - time_of(dump, "irq_n", "0", 1), 8 * MS);
}

Test(signals, edges_of_one_instant_keep_their_order)
{
    const struct dump *dump = trace("pin wr=0\npin data=0\npin wr=1\npin rd=0\npin rd=1\n", "");
    char edges[256] = "";
    for (size_t i = dump->signal_count; i < dump->change_count; i++) {
        const struct dump_change *change = &dump->changes[i];
        ht1621_append(edges, sizeof edges, "%s=%s ", dump->signals[change->signal].name,
                      change->value);
    }
    cr_expect_str_eq(edges, "wr_n=0 host.data_drive=0 data=0 wr_n=1 rd_n=0 rd_n=1 ");
}

Test(signals, an_endless_frame_is_named_piece_by_piece_and_loses_no_edge)
{
    write_file("in.scn", "pin cs=0 data=1\nwait 4us\npin wr=0\nwait 4us\npin wr=1\nwait 4us\n"
                         "repeat 90000\npin wr=0 data=0\nwait 4us\npin wr=1\nwait 4us\nend\n");
    expect_status(shell("ht1621sim run in.scn --vcd out.vcd"), 0);
    const char *count = "awk '$5 == \"wr_n\" { id = $4 } $0 == 0 id { n++ } END { print n }'";
    cr_expect_str_eq(shell("%s out.vcd", count).out, "90001\n");
    cr_expect_geq(strtol(shell("grep -c '^scommand.040sys-dis' out.vcd").out, NULL, 10), 3);
    cr_expect_str_eq(shell("grep '^scommand.040' out.vcd | grep -vc still.040low").out, "0\n");
}
