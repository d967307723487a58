/* ht1621cosim FILE... */
#include "support/shell.h"

#define NO_MISMATCH "jq -e '.cosim.mismatches == 0 and .cosim.comparisons > 2 * .cosim.cycles'"

Test(files, the_real_capture_has_no_mismatch)
{
    const char *capture = real_capture("rc-transmitter-power-on.vcd");
    expect_status(shell("ht1621cosim %s --json >json", capture), 0);
    expect_status(shell(NO_MISMATCH " json && jq -e '.cosim.cycles > 1000' json"), 0);
    expect_status(shell("ht1621sim run %s --json | jq -S . >plain && "
                        "jq -S 'del(.cosim)' json | cmp - plain",
                        capture),
                  0);
}

Test(files, cycles_are_the_edges_of_the_clock)
{
    write_file("a.scn", "warm\nwait 1s\n");
    expect_status(shell("ht1621cosim a.scn --json | jq -e '.cosim.cycles == 256000'"), 0);
    expect_status(shell("ht1621cosim a.scn --json --rc 7Hz | jq -e '.cosim.cycles == 7'"), 0);
    expect_contains(shell("ht1621cosim a.scn --chip ht1622").out, "cycles 32000,");
}

Test(files, every_part_follows_a_scenario_with_each_fill_and_a_power_cycle)
{
    write_file("a.scn", "wait 20ms\nwrite 1 5a\nread 1 5a\nmodify 1 5 c\nwait 5ms\n"
                        "pin cs=0 wr=0\npower-cycle\npin cs=1 wr=1\nwait 2ms\n"
                        "command sys-en lcd-on tone-2k timer-en irq-en\nwait 20ms\n");
    struct outcome run = shell(
        "for chip in ht1621 gn1621 gn1621-256 tm1621 ht1620 ht1622 ht16220 ht1623 ht1625 ht1626 "
        "ht1621b\n"
        "do for fill in zeros ones random:7; do\n"
        "  ht1621cosim a.scn --warm --chip $chip --ram-fill $fill --json >json && " NO_MISMATCH
        " json || exit\n"
        "done; done");
    expect_status(run, 0);
}

Test(files, several_files_each_get_a_fresh_chip_and_a_line_of_json)
{
    write_file("a.scn", "warm\nwait 10ms\n");
    write_file("b.scn", "chip ht1626\nwarm\nwait 10ms\n");
    write_file("c.scn", "wait 1h\n");
    struct outcome run = shell("ht1621cosim a.scn b.scn - a.scn --json <c.scn | jq .cosim.cycles");
    cr_expect_str_eq(run.out, "2560\n320\n0\n2560\n");
}

Test(files, a_frame_that_a_capture_begins_in_is_kept_from_the_rtl_too)
{
    /* With CS low from the start come the twelve bits of SYS EN. */
    expect_status(shell("{ echo '$timescale 1us $end $var wire 1 c cs $end $var wire 1 w wr $end "
                        "$var wire 1 d data $end $enddefinitions $end'; echo '#0 0c 1w 1d'; t=0; "
                        "for bit in 1 0 0 0 0 0 0 0 0 0 1 0; do "
                        "echo \"#$((t += 5)) 0w ${bit}d\"; echo \"#$((t += 5)) 1w\"; done; "
                        "echo '#200 1c'; echo '#9000'; } >mid.vcd"),
                  0);
    expect_status(shell("ht1621cosim mid.vcd --json >json"), 1);
    expect_contains(shell("cat json").out, "no-traffic");
    expect_status(shell("jq -e '.cosim.mismatches == 0 and .cosim.cycles == 0 and "
                        ".cosim.comparisons > 24' json"),
                  0);
}

Test(files, the_verdict_of_a_plain_run_still_counts)
{
    write_file("wrong.scn", "write 0 1\nexpect ram 0 2\n");
    write_file("bad.scn", "wiat 1s\n");
    expect_status(shell("ht1621cosim wrong.scn"), 1);
    struct outcome bad = shell("ht1621cosim bad.scn");
    expect_status(bad, 2);
    expect_contains(bad.err, "bad.scn:1: ");
}

Test(files, the_waveform_may_replace_neither_an_input_nor_another_output)
{
    write_file("a.scn", "wait 1ms\n");
    expect_status(shell("ht1621cosim a.scn --mismatch-vcd ./a.scn"), 2);
    expect_status(shell("ht1621cosim a.scn --mismatch-vcd w.vcd --vcd w.vcd"), 2);
    cr_expect_str_eq(read_file("a.scn"), "wait 1ms\n");
}
