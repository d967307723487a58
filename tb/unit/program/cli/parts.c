/* Choosing a part: by its name, by a name printed on a chip, or by a glass. */
#include "../scenario/fixture.h"

Test(parts, a_name_gives_its_part_and_package)
{
    static const char *const cases[][2] = {
        {"--chip HT1621B", "ht1621b, ssop48,"},
        {"--chip TM1621D", "tm1621d, sop24,"},
        {"--chip tm1621b", "tm1621, sop28,"},
        {"--package ssop48 --chip TM1621B", "tm1621, ssop48,"},
        {"--chip TM1621C", "tm1621, sop28c,"},
        {"--chip TM1621C --package sop28", "tm1621, sop28c,"},
        {"--package sop28 --chip TM1621C", "tm1621, sop28c,"},
        {"--chip Tm1622", "ht1622, die,"},
        {"--chip tm1622 --package lqfp44", "ht1622, lqfp44,"},
        {"--chip vk1621", "ht1621, ssop48,"},
        {"--chip CS1621", "ht1621, ssop48,"},
        {"--chip gn1621a", "gn1621-256, lqfp44,"},
        {"--glass dm8ba10", "ht1622, die,"},
        {"--glass DM8BA10 --package lqfp52", "ht1622, lqfp52,"},
        {"--chip ht1623 --glass dm8ba10", "ht1623, die,"},
        {"--glass dm8ba10 --chip ht1623", "ht1623, die,"},
        {"--glass sonoff-powr3", "ht1621, ssop48,"},
    };
    for (size_t i = 0; i < HT1621_COUNT(cases); i++)
        expect_contains(run_scenario("wait 1ms", cases[i][0]).out, cases[i][1]);
}

Test(parts, an_option_overrides_all_that_a_line_implies)
{
    struct outcome outcome = run_scenario("chip tm1621b", "--chip gn1621");
    expect_contains(outcome.out, "gn1621, ssop48,");
    expect_lacks(outcome.out, "stands in");
    expect_contains(run_scenario("glass dm8ba10", "").out, "ht1622, die,");
    expect_contains(run_scenario("glass dm8ba10", "--glass pdc-6x1").out, "ht1621, ssop48,");
    expect_contains(run_scenario("chip ht1621", "--glass dm8ba10").err, "the ht1621 ends at COM3");
}

Test(parts, every_report_says_which_part_stands_in)
{
    const char *sentence = "The ht1621 stands in for the VK1621: we have no datasheet";
    expect_contains(run_scenario("chip vk1621", "--html r.html").out, sentence);
    expect_contains(shell("cat r.html").out, sentence);
    expect_contains(shell("ht1621sim run t.scn --json | jq .stand_in").out, sentence);
    expect_contains(shell("ht1621sim run t.scn t.scn").out, sentence);
    expect_contains(shell("ht1621sim sweep t.scn").out, sentence);
    expect_contains(shell("ht1621sim chips | tr -s ' '").out, "TM1621B tm1621, sop28: Titan's");
}

Test(parts, a_package_is_named_once_in_an_error)
{
    const char *names = strstr(run_scenario("package what-is-this", "").err, "lqfp44");
    cr_assert_not_null(names);
    expect_lacks(names + 1, "lqfp44");
}

Test(parts, the_tm1621d_lacks_addresses_and_commands_that_the_tm1621_has)
{
    const char *sound = "strict\ncommand rc 0x29 sys-en lcd-on normal\nwrite 9 123456789abcde";
    expect_status(run_scenario(sound, "--chip tm1621d"), 0);
    const char *beyond = "command 0x09\nwrite 23 0\nwrite 63 0";
    struct outcome outcome = run_scenario(beyond, "--chip tm1621d --vcd d.vcd");
    expect_contains(outcome.out, "unknown-command");
    expect_contains(outcome.out, "address 23 was written");
    outcome = run_scenario(beyond, "--chip tm1621 --package sop24");
    expect_lacks(outcome.out, "unknown-command");
    expect_lacks(outcome.out, "address 23 was written");
}

Test(parts, the_ht1622_stays_on_through_sys_dis_on_an_external_clock)
{
    expect_status(run_scenario("command ext sys-en lcd-on sys-dis\nexpect display on\n"
                               "expect finding sys-dis-ignored",
                               "--chip ht1622 --osci clock:32768Hz"),
                  0);
}
