/* The page in headless Chromium. */
#include "support/shell.h"

#include <stdio.h>
#include <unistd.h>

/* What the steps of a test can call. */
static const char probe[] =
    "const $ = query => document.querySelector(query), seen = [];"
    "const all = query => [...document.querySelectorAll(query)];"
    "const say = (...words) => seen.push(words.join(' '));"
    "const slide = to => { $('#slider').value = to; $('#slider').dispatchEvent(new "
    "Event('input')); };"
    "const look = label => say(label, $('#position').textContent, '|',"
    "  $('#caption').textContent.split('\\n')[1], '| lit', all('#glass .lit').length,"
    "  'unknown', all('#glass .unknown').length, '| frame', $('.chosen i')?.textContent,"
    "  $('#in-gap').hidden ? '.' : 'in the gap');";

/* Plays the steps on t.html, and returns what they said. */
static const char *browse(const char *steps)
{
    const char *browser =
        shell("command -v chromium chromium-browser google-chrome | head -1 | tr -d '\\n'").out;
    if (!*browser)
        cr_skip_test("Chromium is not installed");
    FILE *file = fopen("t.html", "a");
    cr_assert(file);
    fprintf(file,
            "<script>%s try { %s } catch (error) { say(error); }"
            "document.documentElement.textContent = seen.join('\\n');</script>",
            probe, steps);
    fclose(file);
    struct outcome outcome =
        shell("timeout 300 '%s' --headless --disable-gpu --disable-quic --no-first-run "
              "--disable-background-networking --disable-component-update --disable-sync "
              "--user-data-dir=\"$PWD/profile\" %s --dump-dom \"file://$PWD/t.html\"",
              browser, geteuid() == 0 ? "--no-sandbox" : "");
    expect_status(outcome, 0);
    return outcome.out;
}

Test(browser, the_slider_the_buttons_and_the_frames_move_the_glass)
{
    write_file("t.scn", "glass pdc-6x1\ncommand sys-en bias-1/3-4com lcd-on\nwrite 0 000000000000\n"
                        "write 0 6000\nbits 100 0000\nwrite 0 afad7cf5c760\n");
    expect_status(shell("ht1621sim run t.scn --html t.html"), 1);
    const char *seen = browse("look('load'); slide(1); look('slide');"
                              "$('#later').click(); $('#later').click(); look('later');"
                              "$('#earlier').click(); look('earlier');"
                              "all('#frames li')[4].click(); look('row');"
                              "$('#cut-frame button').click(); look('finding');"
                              "say('ink', getComputedStyle($('#glass .lit')).opacity > 0.9,"
                              "  getComputedStyle($('#glass .unlit')).opacity < 0.2);");
    /* The digits have 2 + 5 + 5 + 4 + 5 + 6 segments, and there is a point and a bar. */
    expect_contains(seen, "load 5 of 5 | main: \"123.456\" | lit 29 unknown 0 | frame 5 .");
    expect_contains(seen, "slide 2 of 5 | main: \"      \" | lit 0 unknown 48 | frame 1 .");
    expect_contains(seen, "later 4 of 5 | main: \"     1\" | lit 2 unknown 0 | frame 3 .");
    expect_contains(seen, "earlier 3 of 5 | main: \"      \" | lit 0 unknown 0 | frame 2 .");
    expect_contains(seen, "row 5 of 5 | main: \"123.456\" | lit 29 unknown 0 | frame 5 .");
    expect_contains(seen, "finding 4 of 5 | main: \"     1\" | lit 2 unknown 0 | frame 3 .");
    expect_contains(seen, "ink true true");
}

Test(browser, a_long_run_keeps_its_ends_and_says_so)
{
    write_file("t.scn", "glass pdc-6x1\nwrite 0 000000000000\ncommand sys-en bias-1/3-4com lcd-on\n"
                        "repeat 10000\nwrite 0 6\nwrite 0 e\nend\nbits 100 0000\n"
                        "repeat 10000\nwrite 0 6\nwrite 0 e\nend\n");
    expect_status(shell("ht1621sim run t.scn --html t.html"), 1);
    const char *page = read_file("t.html");
    cr_expect_lt(strlen(page), 3000000);
    expect_contains(page, "Of 40003 frames, this page has the first 5000 and the last 5000, and "
                          "leaves out 30003.");
    expect_contains(page, "Of 40002 states of the display");
    expect_contains(page, "Frame 20003: <code>command (left over: 0000)</code>");
    const char *seen = browse("look('load'); slide(4999); look('before'); slide(5000);"
                              "look('after'); $('#cut-frame button').click(); look('finding');");
    expect_contains(seen,
                    "load 40002 of 40002 | main: \"     7\" | lit 3 unknown 0 | frame 40003 .");
    expect_contains(seen,
                    "before 5000 of 40002 | main: \"     7\" | lit 3 unknown 0 | frame 5000 .");
    expect_contains(seen,
                    "after 35003 of 40002 | main: \"     1\" | lit 2 unknown 0 | frame 35004 .");
    expect_contains(seen, "| frame 5000 in the gap");
}

Test(browser, a_users_text_stays_text)
{
    write_file("g.glass",
               "name <u>name\nbias 1/4\ncommons 8\nfield </template><u>field 7-segment 1\n"
               "icon <u>icon \"</text></svg><u>label&amp;\"\n"
               "pin COM0 COM7\nSEG63 1BC <u>icon\n");
    write_file("<u>.scn", "chip ht1625\nglass g.glass\nwait 1ms\nwrite 126 18\n"
                          "command sys-en lcd-on\nexpect text \"</script><u>text\"\n");
    expect_status(shell("ht1621sim run '<u>.scn' --html t.html"), 1);
    const char *seen =
        browse("say('elements', all('u').length, all('#glass .lit').length);"
               "say([document.title, $('header').textContent, $('main').textContent].join()"
               "  .match(/<u>[.a-z]+/g).sort().join('').replaceAll('<u>', ' '));"
               "say($('#glass text').lastChild.data.endsWith('<u>label&amp;'));");
    expect_contains(seen, "elements 0 3\n .scn .scn .scn field icon label name text\ntrue");
}
