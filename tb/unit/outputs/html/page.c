/* What --html writes. */
#include "support/shell.h"

#include <stdio.h>
#include <stdlib.h>

#define START "glass pdc-6x1\nwrite 0 000000000000\ncommand sys-en bias-1/3-4com lcd-on\n"

static const char *page_of(const char *scenario, int status)
{
    write_file("t.scn", scenario);
    expect_status(shell("ht1621sim run t.scn --html t.html"), status);
    return read_file("t.html");
}

static unsigned count_of(const char *text, const char *part)
{
    unsigned count = 0;
    for (; (text = strstr(text, part)); text++)
        count++;
    return count;
}

/* Adds a frame in which WR is low for 10 µs a bit, but for one bit that has its own time. */
static void add_frame(char *scenario, const char *bits, size_t odd_bit, const char *odd_time)
{
    char *end = scenario + strlen(scenario);
    end += sprintf(end, "wait 10us\npin cs=0\n");
    for (size_t i = 0; bits[i]; i++)
        end += sprintf(end, "wait 10us\npin wr=0 data=%c\nwait %s\npin wr=1\n", bits[i],
                       i == odd_bit ? odd_time : "10us");
    sprintf(end, "wait 10us\npin cs=1\n");
}

Test(html, stands_alone)
{
    const char *page = page_of(START "write 0 afad7cf5c760\n", 0);
    expect_contains(page, "class=\"badge passed\"");
    expect_contains(page, "<span>write 0 afad7cf5c760</span>");
    expect_contains(page, "main: &#34;123.456&#34;");
    expect_lacks(page, "src=");
    expect_lacks(page, "://");
    expect_lacks(page, "leaves out");
}

Test(html, the_slider_has_one_step_for_each_change_that_shows)
{
    /* Off, on, a number, off, on, and the power cycle. The other writes change nothing to see. */
    const char *page = page_of(START "write 0 afad7cf5c760\nwrite 0 afad\nwrite 20 f\n"
                                     "command lcd-off\nwrite 0 0\ncommand lcd-on\npower-cycle\n",
                               0);
    cr_expect_eq(count_of(page, "<p data-ns="), 6);
    expect_contains(page, "frame 6: display off (needs LCD ON)");
}

Test(html, a_slow_frame_is_seen_in_steps)
{
    char scenario[4000] = START;
    add_frame(scenario, "10100000011111111", 14, "20ms");
    cr_expect_eq(count_of(page_of(scenario, 0), "data-frame=\"3\""), 2);
}

Test(html, a_timing_plot_shows_the_pulse_that_the_message_tells_of)
{
    /* The first frame ends at 10 + 11 * 20 + 12 + 10 = 252 µs. The worst pulse is in the ID of the
     * second, and ends 10 + 20 + 11 µs later. */
    char scenario[4000] = "";
    add_frame(scenario, "100000000010", 5, "2us");
    add_frame(scenario, "100000000110", 1, "1us");
    const char *page = page_of(scenario, 0);
    expect_contains(page, "At 293 µs in frame 2");
    expect_contains(page, ">293 µs</text>");
    expect_contains(page, "Frame 2: <code>command lcd-on</code>");

    /* On the WR lane, an edge rises at the mark, after a pulse a tenth as long as the gap before.
     */
    char edge[40];
    sprintf(edge, "H%.1fV", strtod(strstr(strstr(page, "class=\"mark\""), "d=\"M") + 4, NULL));
    const char *at = strstr(strstr(page, ">WR</text>"), edge);
    cr_assert(at && at < strstr(page, ">DATA</text>"));
    double x[3];
    for (int i = 2; i >= 0; i--) {
        x[i] = strtod(at + 1, NULL);
        while (*--at != 'H') {
        }
    }
    cr_expect_float_eq((x[1] - x[0]) / (x[2] - x[1]), 10, 1);
}

Test(html, a_plot_has_the_bits_and_cuts_idle_time)
{
    const char *page = page_of("wait 2s\nbits 100 0000001\n", 1);
    char bits[20] = "";
    size_t count = 0;
    for (const char *at = page; (at = strstr(at, "<text class=\"bit\"")) && count < 19; at++)
        bits[count++] = strchr(at, '>')[1];
    cr_expect_str_eq(bits, "1000000001");
    expect_contains(page, ">2 s</text>");
    expect_contains(page, "href=\"#cut-frame\"");
}

Test(html, a_finding_with_no_edges_has_a_plot)
{
    const char *page = page_of("vdd 6\n", 1);
    expect_contains(page, "<article id=\"supply\"");
    cr_expect_eq(count_of(page, "class=\"wire\""), 3);
    expect_lacks(page, "nan");
}

Test(html, says_how_many_failures_it_leaves_out)
{
    char scenario[1000] = "";
    for (size_t i = 0; i < 23; i++)
        sprintf(scenario + strlen(scenario), "expect display on\n");
    expect_contains(page_of(scenario, 1), "leaves out 3 more");
}

Test(html, a_bad_input_leaves_the_old_page)
{
    write_file("t.html", "old");
    cr_expect_str_eq(page_of("capture absent.vcd\n", 2), "old");
    write_file("t.scn", START);
    struct outcome outcome = shell("ht1621sim run t.scn --html absent/t.html");
    expect_status(outcome, 2);
    expect_contains(outcome.err, "absent/t.html");
}

Test(html, the_real_capture)
{
    const char *capture = real_capture("rc-transmitter-power-on.vcd");
    expect_status(shell("ht1621sim run '%s' --html t.html", capture), 0);
    const char *page = read_file("t.html");
    cr_expect_eq(count_of(page, "<li data-ns="), 70);
    expect_contains(page, "<article id=\"wr-too-fast\"");
    expect_contains(page, "data-lit=\"ffffffff ffffffff ffffffff ffffffff\"");
}
