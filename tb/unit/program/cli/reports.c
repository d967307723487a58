#include "../scenario/fixture.h"

#define ODD_NAME "<b>&\"]]>\xff.scn"

Test(reports, json_has_the_promised_keys_also_when_the_run_fails)
{
    write_file("t.scn", SHOW_NUMBER "bits 111\nbits 111\nwait 1s\n");
    expect_status(shell("ht1621sim run t.scn --json > out"), 1);
    cr_expect_str_eq(shell("wc -l < out; jq -c '[.format, .chip, .passed, .frames, .ram, .glass],"
                           "(.state | [.display, .clock, .bias, .commons]), .current_ua.now,"
                           "(.findings[] | [.code, .severity, .count, .first_ns > 0, .frame])' out")
                         .out,
                     "1\n[1,\"ht1621\",false,4,\"afad7cf5c760????????????????????\","
                     "{\"text\":{\"main\":\"123.456\"},\"icons\":[\"battery1\"]}]\n"
                     "[true,\"rc\",3,4]\n150\n[\"bad-id\",\"error\",2,true,3]\n");
}

Test(reports, the_screen_fits_80_columns_and_has_no_colour_in_a_pipe)
{
    struct outcome outcome = run_scenario(SHOW_NUMBER "bits 111\ncommand 0x30\nbits 1\n", "");
    expect_contains(outcome.out, "error bad-id: 1 time, first at ");
    expect_contains(outcome.out, "Display  on, 1/3 bias, 4 commons");
    expect_lacks(outcome.out, "\033");
    expect_status(shell("test $(ht1621sim run t.scn | LC_ALL=C.UTF-8 wc -L) -le 80"), 0);
}

Test(reports, a_terminal_gets_colour_unless_no_color_is_set)
{
    write_file("t.scn", SHOW_NUMBER);
    expect_contains(shell("TERM=xterm NO_COLOR= script -qc 'ht1621sim run t.scn' /dev/null").out,
                    "\033[1;32mPASSED");
    expect_lacks(shell("TERM=xterm NO_COLOR=1 script -qc 'ht1621sim run t.scn' /dev/null").out,
                 "\033");
}

Test(reports, several_files_each_get_a_fresh_chip_and_a_summary)
{
    write_file("a.scn", "chip gn1621\nwrite 0 f\n" START_UP);
    write_file("b.scn", "expect ram 0 f\n");
    write_file("c.scn", "nonsense\n");
    struct outcome outcome = shell("ht1621sim run a.scn b.scn");
    expect_status(outcome, 1);
    expect_contains(outcome.out, "2 files: 1 passed, 1 failed");

    outcome = shell("ht1621sim run c.scn b.scn a.scn --junit j.xml");
    expect_status(outcome, 2);
    expect_contains(outcome.out, "1 passed, 1 failed, 1 could not be used");
    cr_expect_str_eq(shell("xmllint --xpath 'concat(//testsuite/@tests, //testsuite/@failures, "
                           "//testsuite/@errors,"
                           "count(//testcase), \" \", //testcase[failure]/@name, \" \", "
                           "//testcase[error]/@name)' j.xml")
                         .out,
                     "3113 b.scn c.scn\n");
}

Test(reports, a_users_text_stays_text)
{
    write_file(ODD_NAME, SHOW_NUMBER "expect text \"</failure>\\ &lt; \033[2J\"\n");
    struct outcome outcome = shell("ht1621sim run *.scn *.scn --junit j.xml --json | jq -rs '.[0] "
                                   "| .file, .failures[0].message'");
    expect_contains(outcome.out, "<b>&\"]]>?.scn\n");
    expect_contains(outcome.out, "\"</failure>\\ &lt; ?[2J\"");
    expect_lacks(outcome.err, "\033");
    outcome = shell("xmllint --xpath 'concat(//testcase/@name, //failure)' j.xml");
    expect_contains(outcome.out, "<b>&\"]]>?.scn");
    expect_contains(outcome.out, "\"</failure>\\ &lt; ?[2J\"");
}

Test(reports, junit_names_the_finding_that_fails_a_run)
{
    expect_status(run_scenario("command 0x30\nbits 111", "--junit j.xml"), 1);
    expect_contains(
        shell("xmllint --xpath 'concat(//failure/@type, \"|\", //system-out)' j.xml").out,
        "bad-id|warning unknown-command");
}

Test(reports, only_a_run_from_power_on_shows_an_average_current)
{
    expect_contains(shell("ht1621sim run \"$SOURCE/docs/examples/meter.csv\"").out,
                    "150 \u00b5A now (typical figures)");
    expect_contains(shell("echo 'wait 1s' | ht1621sim run - --warm").out,
                    "150 \u00b5A now, 150 \u00b5A on average (typical figures)");
}
