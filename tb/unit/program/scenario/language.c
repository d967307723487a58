#include "fixture.h"

/* Each holds after its lines, and the second spelling does not. */
static const struct {
    const char *before, *holds, *misses, *got;
} conditions[] = {
    {"write 2 a5\n", "ram 2 A5", "ram 1 0a5", "got ?a5 (? was never written)"},
    {"write 2 a5\n", "ram 1 ?? 5", "ram 3 4", "expected ram 3 4, got 5"},
    {SHOW_NUMBER, "text \"123.456\"", "text \"123456\"", "got \"123.456\""},
    {SHOW_NUMBER, "text main \"123.456\"", "text MAIN \"1\"", "got \"123.456\""},
    {SHOW_NUMBER "command lcd-off\n", "text \"\"", "text \"123.456\"", "the display is off"},
    {SHOW_NUMBER, "icon battery1 on", "icon battery2 on", "battery2 on, got off"},
    {START_UP, "display on", "display off", "off, got on"},
    {START_UP "command xtal\n", "display off", "display on", "on, got off"},
    {"command sys-en timer-en irq-en\nwait 5ms\n", "irq 0", "irq 1", "irq 1, got 0"},
    {"command sys-en tone-on\n", "tone 4k", "tone 2k", "2k, got 4k"},
    {"command tone-on\n", "tone off", "tone 4k", "4k, got off"},
    {"command sys-en\n", "current below 151 uA", "current below 150uA", "got 150 µA"},
    {"wait 1h\ncommand sys-en\n", "average-current below 1uA", "average-current below 99nA",
     "got 100 nA"},
    {"bits 111\n", "finding bad-id", "finding cut-frame", "cut-frame, got bad-id"},
    {"write 0 1\n", "finding display-blank", "finding hidden-segment", "got display-blank"},
};

Test(language, each_condition_can_hold_and_can_fail)
{
    for (size_t i = 0; i < HT1621_COUNT(conditions); i++) {
        char text[512];
        snprintf(text, sizeof text, "%sexpect %s\n", conditions[i].before, conditions[i].holds);
        expect_status(run_scenario(text, ""), 0);
        snprintf(text, sizeof text, "%sexpect %s\n", conditions[i].before, conditions[i].misses);
        struct outcome outcome = run_scenario(text, "");
        expect_status(outcome, 1);
        expect_contains(outcome.err, conditions[i].got);
    }
}

Test(language, a_failure_gives_the_file_the_line_and_the_time_once)
{
    struct outcome outcome =
        run_scenario("wait 1.5s\nrepeat 3\n\n  expect irq 0\nend\nread 0 f", "");
    expect_status(outcome, 1);
    expect_contains(outcome.err, "t.scn:4: at 1.5 s: expected irq 0, got 1\nt.scn:6: at 1.5");
    expect_contains(outcome.err, "expected to read f from address 0, got 0");
}

Test(language, frames_are_logged_as_they_were_written)
{
    const char *statements[] = {"command rc 0x30 f4", "write 30 12", "read 30 12",
                                "modify 30 12 ab", "bits 10"};
    char text[256] = "";
    for (size_t i = 0; i < HT1621_COUNT(statements); i++)
        ht1621_append(text, sizeof text, "%s\n", statements[i]);
    struct outcome outcome = run_scenario(text, "--log");
    expect_status(outcome, 0);
    for (size_t i = 0; i < HT1621_COUNT(statements); i++)
        expect_contains(outcome.out, statements[i]);
    expect_contains(run_scenario("bits 101 000011 1000 01\nbits 0001", "--log").out,
                    "write 3 1 (left over: 01)\n");
}

Test(language, spelling_is_free)
{
    expect_status(
        run_scenario("CHIP GN1621_256\nOsci Crystal:32.768 kHz\n\tCommand XTAL 0x29 1 LCD_ON # on\n"
                     "WRITE 0x1E A b\nmodify 30 ? B 1 2\nWait_For RAM 30 12 WITHIN 1 µs\n"
                     "pin CS = 1, Data=Z\nexpect DISPLAY ON",
                     "--strict"),
        0);
}

Test(language, frames_keep_within_every_parts_timing)
{
    write_file("t.scn",
               "repeat 2\nwrite 0 5a\ncommand sys-en\nread 0 5a\npin wr=0\nmodify 0 5a 00\n"
               "pin cs=0\nbits 100 00000000 0\npower-cycle\nend\n");
    struct outcome outcome = shell(
        "for chip in ht1621 gn1621 gn1621-256 tm1621 ht1620 ht1622 ht16220 ht1623 ht1625 ht1626; "
        "do "
        "for vdd in 3 5; do ht1621sim run t.scn --chip $chip --vdd $vdd --json; done; done | "
        "jq -sc '[length, (map(.frames) | unique), map(.findings[].code), map(.failures[])]'");
    cr_expect_str_eq(outcome.out, "[20,[10],[\"supply\"],[]]\n", "only the ht1620 at 5 V: %s",
                     outcome.out);
}

Test(language, repeats_nest_and_may_be_zero)
{
    struct outcome outcome = run_scenario(
        "repeat 3\nrepeat 0\nrepeat 9\nwait 1h\nend\nend\nrepeat 4\nwait 1ms\nend\nend", "--json");
    expect_contains(outcome.out, "\"time_ns\": 12000000,");
}

Test(language, pin_takes_no_time_and_wait_for_stops_at_the_instant)
{
    char text[1024] = "osci crystal\ncommand xtal f1 wdt-en irq-en\nwait 1s\npin cs=0\n";
    for (const char *bit = "100000000010"; *bit; bit++)
        ht1621_append(text, sizeof text, "pin wr=0 data=%c\npin wr=1\n", *bit);
    ht1621_append(text, sizeof text, "pin cs=1\n");
    write_file("start.scn", text);
    shell("(cat start.scn; echo wait-for irq 0 within 1h) > irq.scn;"
          "(cat start.scn; echo wait-for finding wdt-timeout within 4s) > finding.scn;"
          "(cat start.scn; echo wait-for irq 0 within 3.999999999s) > late.scn");
    cr_expect_str_eq(shell("ht1621sim run start.scn irq.scn finding.scn late.scn --json | "
                           "jq -sc '.[0].time_ns as $start | map([.time_ns - $start, .passed])'")
                         .out,
                     "[[0,true],[4000000000,true],[4000000000,true],[3999999999,false]]\n");
}

Test(language, an_option_wins_over_a_line_and_allow_adds_up)
{
    const char *text = "chip gn1621\nvdd 5\nallow bad-id\nbits 111\ncommand test\n";
    struct outcome outcome = run_scenario(text, "--chip=tm1621 --allow test_mode");
    expect_status(outcome, 0);
    expect_contains(outcome.out, "tm1621, ssop48, 5 V");
    expect_status(run_scenario(text, ""), 1);
}

Test(language, strict_fails_on_a_warning_but_not_on_a_note)
{
    expect_status(run_scenario("command 0x30", ""), 0);
    expect_status(run_scenario("strict\ncommand 0x30", ""), 1);
    expect_status(run_scenario("command 0x30", "--strict"), 1);
    expect_status(run_scenario("bits 1", "--strict"), 0);
}

Test(language, settings_reach_the_chip)
{
    expect_status(run_scenario("ram-fill ones\nhigh-address ignore\nread 31 f0", ""), 0);
    expect_status(run_scenario("warm\nexpect display on\npower-cycle\nexpect display off", ""), 0);
    expect_contains(run_scenario("rc 200kHz\ncommand sys-en", "").out, "running at 200 kHz");
    expect_contains(run_scenario("osci clock:1MHz\ncommand ext", "").out, "ext, running at 1 MHz");
    expect_contains(run_scenario("vlcd 3.4", "").out, "error supply");
}

Test(language, paths_start_at_the_scenarios_folder)
{
    shell(
        "mkdir sub && cp \"$SOURCE/sim/library/glass/builtin/pdc-6x1.glass\" 'sub/my panel.glass'");
    write_file("sub/t.scn",
               "glass \"my panel.glass\"\n" START_UP "write 0 afad7cf5c760\npicture now.svg\n");
    expect_status(shell("ht1621sim run sub/t.scn --vcd sub/bus.vcd"), 0);
    cr_expect(file_exists("sub/now.svg"));
    write_file("sub/replay.scn", "glass pdc-6x1\ncapture bus.vcd\nexpect display off\n"
                                 "wait-for text \"123.456\" within 1s\nexpect icon battery1 on\n"
                                 "wait 1ms\nread 0 afad\n");
    expect_status(shell("ht1621sim run sub/replay.scn"), 0);
}

Test(language, wait_for_does_not_take_half_a_frame_for_the_display)
{
    expect_status(run_scenario("write 0 11\nwrite 0 22\n", "--vcd bus.vcd"), 0);
    expect_status(run_scenario("capture bus.vcd\nwait-for ram 0 11 within 1s", ""), 0);
    expect_status(run_scenario("capture bus.vcd\nwait-for ram 0 21 within 1s", ""), 1);
    struct outcome outcome = run_scenario("capture bus.vcd\nwrite 0 1", "");
    expect_status(outcome, 2);
    expect_contains(outcome.err, "t.scn:2: bus.vcd is driving the bus");
}

Test(language, files_as_people_save_them)
{
    write_file("t.scn", SHOW_NUMBER "wait 5 µs # façade\nexpect text \"123.456\"\n");
    struct outcome outcome =
        shell("iconv -f UTF-8 -t UTF-16 t.scn > 1.scn; iconv -f UTF-8 -t CP1252 t.scn > 2.scn; tr "
              "'\\n' '\\r' < t.scn > 3.scn;"
              "(printf '\\xef\\xbb\\xbf'; sed 's/ /\\t/g; s/$/\\r/' t.scn) > 4.scn;"
              "ht1621sim run ?.scn --json | jq -sc '[length, (map(del(.file)) | unique | "
              "map(.passed))]'");
    cr_expect_str_eq(outcome.out, "[5,[true]]\n");
}

Test(language, wait_for_gives_a_finding_of_the_end_until_then)
{
    expect_status(run_scenario("write 0 1\nwait-for finding display-blank within 1s", ""), 0);
    expect_status(run_scenario("write 0 0\nwait-for finding display-blank within 1s", ""), 1);
}

Test(language, a_capture_that_was_not_waited_for_is_pointed_out)
{
    expect_status(run_scenario(START_UP "write 0 1\n", "--vcd bus.vcd"), 0);
    struct outcome outcome = run_scenario("capture bus.vcd\nexpect display on", "");
    expect_contains(outcome.err, "got off; bus.vcd advances only while the scenario waits");
    outcome = run_scenario("capture bus.vcd\nwait 10us\nexpect display on", "");
    expect_lacks(outcome.err, "advances only");
    expect_contains(outcome.err, "bus.vcd: it was played only up to 10 µs");
    outcome = run_scenario("capture bus.vcd\nwait-for ram 0 1 within 1s", "");
    cr_expect_str_empty(outcome.err);
}
