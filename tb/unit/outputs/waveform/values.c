/* The values of each signal in docs/waveforms.md, and how the file spells them. */
#include <ht1621/ht1621.h>

#include <inttypes.h>

#include "dump.h"
#include "library/support/text.h"

#define USUAL ((struct ht1621_config){0})
#define WHOLE ((struct ht1621_waveform_options){0})

struct course {
    const char *script, *signal, *values;
    struct ht1621_config config;
    const char *before; /* played before the waveform is opened */
};

Test(values, each_signal_follows_what_it_stands_for)
{
    static const struct course courses[] = {
        {"#01 #00", "control.sys_en", "0|1|0"},
        {"#03 #02", "control.lcd_on", "0|1|0"},
        {"#09 #08", "control.tone_on", "0|1|0"},
        {"#88 #80", "control.irq_en", "0|1|0"},
        {"#e0 #e3", "control.test", "0|1|0"},
        {"#14 #1c #18", "control.source", "rc|xtal|ext|rc"},
        {"#25 #29", "control.commons", "10|11|100"},
        {"", "control.commons", "10000", {HT1621_PART_HT1626}},
        {"", "control.bias", "1/5", {HT1621_PART_HT1626}},
        {"#60 #40", "control.tone", "4k|2k|4k"},
        {"#06 #07 #05", "control.irq_source", "none|timer|watchdog|none"},
        {"#a0 #a1 #a2 #a3 #a4 #a5 #a6", "control.rate", "f128|f1|f2|f4|f8|f16|f32|f64"},
        {"#01 #01 #ff", "control.command", "-|sys-en|sys-en|0xff"},
        {"[ 110 000000 ] [ 111 ]", "serial.phase", "idle|id|address|read|idle|id|ignore|idle"},
        {"[ 100 power-cycle", "serial.phase", "idle|id|command|id"},
        {"[ 101 000110 2*0000", "serial.address", "0|110|111|1000"},
        {"[ 011 ] [ 110 111111 r1 rzzzzzzz ] [ 111 ]", "serial.field",
         "-|011|-|110|at 63|0|0|-|111|-"},
        {"[ 101 11111111 1111 ]", "serial.field", "-|101|at 255|f|-", {HT1621_PART_HT1626}},
        {"[ 101 000000 1000 0100 ]", "serial.field", "-|101|at 0|1|2|-"},
        {"[ 100 0000 power-cycle", "serial.frame", "-|command (CS still low)|-"},
        {"[ 100 000000010", "serial.frame", "-|command sys-en (CS still low)"},
        {"[ 10", "serial.frame", "-|bits 10 (CS still low)"},
        {"000000110 ] #01", "serial.frame", "-|-|command sys-en|-", .before = "[ 100 000000010"},
        {"0000 ]", "serial.frame", "-|-", .before = "[ 101 000011"},
        {"0001 0 ]", "serial.field", "sys-en|-", .before = "[ 100 0000"},
        {"[ 101 011111 1000 ] [ 101 011111 0100 ] [ 101 011111 0010 ] [ 101 011111 1111 ]",
         "ram.nibble31", "xxxx|1|10|100|1111"},
        {"", "ram.nibble31", "0", {HT1621_PART_GN1621}},
        {"[ 101 100001 1000 ]", "ram.nibble33", "xxxx|1", {HT1621_PART_HT1622}},
        {"[ 101 010111 1000 ]", "ram.nibble22", "xxxx", {HT1621_PART_TM1621D}},
        {"[ 1 ] [ 111 ] [ 111 ]", "checker.finding", "-|stray-clocks|bad-id"},
        {"[ 1 ] [ 111 ] [ 111 ]", "checker.count", "0|1|10|11"},
        {"", "checker.finding", "stray-clocks", .before = "[ 111 ] [ 111 ] [ 1 ]"},
        {"", "checker.finding", "bad-id", .before = "[ 1 ] [ 111 ]"},
        {"[ 1 ]", "checker.count", "11|100", .before = "[ 111 ] [ 111 ] [ 1 ]"},
        {"data=1 data=0 data=z", "host.data_drive", "z|1|0|z"},
        {"", "host.data_drive", "0", .before = "data=0"},
        {"2*power-cycle", "board.power_cycle", "0|1|0"},
        {"[ 110 000000 rz power-cycle", "data_oe", "0|1|0"},
        {"resolution=5 wr=0 resolution=2", "board.resolution_ns", "0|101|10"},
        {"resolution=3000ms", "board.resolution_ns", "0|10110010110100000101111000000000"},
        {"#01 #03 +3ms #29", "com1", "0|1.65|1.1"},
        {"#29 #01 #03 +3ms", "com1", "0|2.666667|1.333333", {.vdd_mv = 4000}},
        {"#29 #01 #03 +3ms", "com1", "0|2.004|1.002", {.vdd_mv = 3006}},
        {"#01 #03 +3ms #29", "com0", "0|3.3"},
        {"#01 #03 +3ms", "seg31", "0|3.3"},
    };
    for (const struct course *one = courses; one < courses + HT1621_COUNT(courses); one++) {
        const struct dump *dump =
            trace_script(one->before ? one->before : "", one->script, one->config, WHOLE);
        const char *values = values_of(dump, one->signal);
        cr_expect_str_eq(values, one->values, "%s: %s is %s", one->script, one->signal, values);
    }
}

Test(values, each_is_declared_with_its_type_and_width)
{
    const struct dump *dump =
        trace_script("", "", (struct ht1621_config){HT1621_PART_HT1626}, WHOLE);
    char text[32768], *to = text;
    for (const char *line = read_file("out.vcd"); *line; line += strcspn(line, "\n") + 1) {
        char type[16], width[8], name[32];
        if (sscanf(line, "$var %15s %7s %*s %31[^$]", type, width, name) == 3)
            to += sprintf(to, "%s %s %s\n", type, width, name);
    }
    expect_parts(text,
                 "reg 32 resolution_ns [31:0]|reg 8 address [7:0]|reg 5 commons [4:0]|"
                 "reg 32 count [31:0]|reg 4 nibble191 [3:0]|real 64 com0 \n|real 64 seg47 \n|"
                 "!wire 2|!string 2|!nibble192",
                 "the header");
    for (size_t i = 0; i < dump->signal_count; i++) {
        for (const char *byte = dump->signals[i].id; *byte; byte++)
            cr_assert(*byte > '$' && *byte <= '~', "%s", dump->signals[i].id);
    }
    expect_parts(read_file("out.vcd"),
                 "$version ht1621sim " HT1621_VERSION " $end\n$timescale 1 ns $end\n|"
                 "$enddefinitions $end\n#0\n$dumpvars\n1%\n|\n$end\n",
                 "the file");
}

Test(values, times_are_spelt_right_and_a_long_file_loses_nothing)
{
    const struct dump *dump = trace_script("", "+999998 20000*rd=0,+1,rd=1,+123456", USUAL, WHOLE);
    cr_assert_eq(dump->change_count, dump->signal_count + 40000);
    for (uint64_t i = 0; i < 40000; i++) {
        if (dump->changes[dump->signal_count + i].time_ns != 999998 + i / 2 * 123457 + i % 2)
            cr_assert_fail("change %" PRIu64 " has the wrong time", i);
    }
    expect_lacks(read_file("out.vcd"), "#0999");
}

Test(values, a_window_opens_with_what_came_before_it)
{
    static const char *const scripts[] = {
        "#29 #01 #03 #09 #06 #88 [ 101 000000 1111 ] +5ms power-cycle +20ms",
        "#29 #01 #03 #09 #06 #88 +3ms [ 101 000000 1111 ] +20ms",
        "+9920us #01 #03 #09 +9ms",
        "+9980us #01 +1780us [ 101 000000 1111 ] [ 111 ]",
        "+10ms rd=0 +2ms rd=1 +1 rd=0",
    };
    for (size_t i = 0; i < 2 * HT1621_COUNT(scripts); i++) {
        struct ht1621_waveform_options window = {10 * MS, 12 * MS, .digital = i % 2};
        const struct dump *whole = trace_script("", scripts[i / 2], USUAL, WHOLE);
        const struct dump *part = trace_script("", scripts[i / 2], USUAL, window);
        cr_expect(part->start_ns == 10 * MS && part->end_ns == 12 * MS, "%s", scripts[i / 2]);
        expect_part_of(part, whole);
    }
}

Test(values, a_window_may_be_open_at_one_end_but_not_empty)
{
    trace_script("", "+5us", USUAL, (struct ht1621_waveform_options){.from_ns = 5 * US});
    expect_contains(read_file("out.vcd"), "$comment window: from 5000 ns $end");
    trace_script("", "+5us", USUAL, (struct ht1621_waveform_options){.to_ns = 1});
    expect_contains(read_file("out.vcd"), "$comment window: to 1 ns $end");
    struct ht1621_board *board = ht1621_board_create(NULL, NULL);
    cr_expect_null(
        ht1621_waveform_open(board, "a.vcd", &(struct ht1621_waveform_options){7, 7}, NULL));
    ht1621_board_destroy(board);
}
