#include "../scenario/fixture.h"

static const char *sweep_json(const char *scenario, const char *options, const char *filter)
{
    write_file("t.scn", scenario);
    return shell("ht1621sim sweep t.scn --json %s | jq -cj '%s'", options, filter).out;
}

#define CAUSES "[.passed, (.differences[] | select(.fails) | .where)]"

Test(sweep, a_sound_scenario_passes_at_all_120_corners)
{
    write_file("t.scn", SHOW_NUMBER "vdd 5\nvlcd 4\nwait 1s\npicture never.png\n");
    struct outcome outcome = shell("ht1621sim sweep t.scn");
    expect_status(outcome, 0);
    expect_contains(outcome.out, "120 corners");
    cr_expect_not(file_exists("never.png"));
}

Test(sweep, the_example_passes_as_given_and_fails_on_a_gn1621_and_on_a_fast_rc)
{
    expect_status(shell("ht1621sim run \"$SOURCE/docs/examples/swap.scn\" --strict"), 0);
    struct outcome outcome = shell("ht1621sim sweep \"$SOURCE/docs/examples/swap.scn\"");
    expect_status(outcome, 1);
    expect_contains(outcome.out, "with     chip gn1621\n");
    expect_contains(outcome.out, "with     rc 320kHz\n");
}

Test(sweep, another_display_fails_and_its_setting_is_named)
{
    cr_expect_str_eq(sweep_json(START_UP "write 0 00\nwrite 33 f", "", CAUSES),
                     "[false,[{\"high-address\":[\"ignore\"]}]]");
    cr_expect_str_eq(sweep_json("glass pdc-6x1\n" START_UP "write 1 00000000000", "--keep chip",
                                ".differences[0].where"),
                     "[{\"ram-fill\":[\"ones\"]}]");
}

Test(sweep, with_no_glass_ram_that_nobody_writes_is_not_on_show)
{
    cr_expect_str_eq(sweep_json(START_UP "write 0 1234", "", CAUSES), "[true]");
    expect_contains(shell("ht1621sim sweep t.scn").out, "never written is not compared");
    expect_lacks(shell("ht1621sim sweep t.scn --glass pdc-6x1").out, "not compared");
}

Test(sweep, a_run_that_fails_only_as_given_says_so)
{
    write_file("t.scn", "vdd 6");
    struct outcome outcome = shell("ht1621sim sweep t.scn");
    expect_status(outcome, 1);
    expect_contains(outcome.out, "FAILED: as given, though at no corner");
}

Test(sweep, a_cause_may_take_two_settings)
{
    /* Pulses of 2 µs suit a part that limits only its clock rate, and any part at 5 V. */
    char text[1024] = "strict\npin cs=0\n";
    for (const char *bit = "100000000010"; *bit; bit++)
        ht1621_append(text, sizeof text, "wait 2us\npin wr=0 data=%c\nwait 2us\npin wr=1\n", *bit);
    cr_expect_str_eq(sweep_json(text, "--vdd 5", CAUSES),
                     "[false,[{\"chip\":[\"ht1621\",\"gn1621\",\"ht1621b\"],\"vdd\":[\"3.3\"]}]]");
}

/* A frame that starts at power-on, and holds DATA for so long after WR rises. */
static const char *frame_with_hold(char text[static 1024], unsigned hold_ns)
{
    snprintf(text, 1024, "strict\npin cs=0\n");
    for (const char *bit = "100000000010"; *bit; bit++)
        ht1621_append(text, 1024,
                      "pin data=%c\nwait 4us\npin wr=0\nwait 4us\npin wr=1\nwait %uns\n", *bit,
                      hold_ns);
    return text;
}

Test(sweep, holteks_minimums_fail_a_strict_run_and_its_power_on_wait_only_if_it_was_chosen)
{
    char text[1024];
    cr_expect_str_eq(sweep_json(frame_with_hold(text, 249), "", CAUSES),
                     "[false,[{\"chip\":[\"ht1621b\"]}]]");
    cr_expect_str_eq(sweep_json(frame_with_hold(text, 250), "", CAUSES), "[true]");
    expect_contains(shell("ht1621sim sweep t.scn").out, "warns    warning too-early");
    expect_contains(shell("ht1621sim sweep t.scn --chip ht1621b").out,
                    "fails    warning too-early");
}

/* At F1 the watchdog takes 2^20 RC periods: 3.277 s at 320 kHz, and 3.329 s at 315 kHz. */
Test(sweep, each_part_runs_at_the_ends_of_its_own_rc_range)
{
    const char *text = "command sys-en f1 clr-wdt wdt-en irq-en\nwait 3.3s\nexpect irq 1";
    cr_expect_str_eq(sweep_json(text, "--chip tm1621", CAUSES),
                     "[false,[{\"chip\":[\"ht1621\",\"ht1621b\"],\"rc\":[\"320kHz\"]}]]");
    expect_contains(shell("ht1621sim sweep t.scn --chip tm1621 --keep chip").out,
                    "rc 197kHz, 315kHz\n");
}

Test(sweep, a_clones_package_holds_at_every_corner)
{
    /* SEG0 has no pin, so a corner in another package would show more. */
    cr_expect_str_eq(sweep_json("chip tm1621b\n" START_UP "write 0 11", "", "[.passed, .corners]"),
                     "[true,24]");
}

Test(sweep, only_parts_that_could_replace_each_other_are_compared)
{
    cr_expect_str_eq(sweep_json("wait 1s", "--chip gn1621 --package sop28", ".corners"), "48");
    cr_expect_str_eq(sweep_json("wait 1s", "--chip gn1621 --package sop24", ".corners"), "48");
    cr_expect_str_eq(sweep_json("wait 1s", "--chip ht1621b --package lqfp44", ".corners"), "48");
    cr_expect_str_eq(sweep_json("wait 1s", "--chip ht1622", ".corners"), "12");
    cr_expect_str_eq(sweep_json("wait 1s", "--chip ht1620", ".corners"), "6");
}

Test(sweep, what_cannot_be_swept_is_refused)
{
    write_file("t.scn", "wait 1s");
    expect_status(shell("ht1621sim sweep - < t.scn"), 2);
    expect_status(shell("ht1621sim sweep t.scn t.scn"), 2);
    expect_status(shell("ht1621sim sweep t.scn --keep colour"), 2);
    expect_status(shell("ht1621sim sweep t.scn --vcd x.vcd"), 2);
    expect_status(shell("ht1621sim sweep gone.scn"), 2);
}
