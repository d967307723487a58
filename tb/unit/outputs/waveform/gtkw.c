/* The .gtkw as text. tools.c shows that GTKWave reads it as we do here. */
#include <ht1621/ht1621.h>

#include <math.h>
#include <stdlib.h>

#include "dump.h"
#include "library/support/text.h"

#define USUAL ((struct ht1621_config){0})
#define WHOLE ((struct ht1621_waveform_options){0})
#define NO_MARKER (-1)

/* At zoom -z GTKWave draws 2^z units in 200 pixels, and its window has 1,230 for the waves. */
static void expect_view(const char *script, struct ht1621_waveform_options options, double start_us,
                        double span_us, double marker_us)
{
    double unit_us = (double)trace_script("", script, USUAL, options)->unit_ns / US;
    const char *gtkw = read_file("out.gtkw");
    char *rest = strstr(gtkw, "\n*-");
    cr_assert(rest && strstr(gtkw, "[timestart] "));
    double start = strtod(strstr(gtkw, "[timestart] ") + strlen("[timestart] "), NULL) * unit_us;
    double span = exp2(strtod(rest + strlen("\n*-"), &rest)) * 1230 / 200 * unit_us;
    double marker = strtod(rest, &rest);
    cr_expect(fabs(start - start_us) <= unit_us && span >= span_us && span < 1.007 * span_us &&
                  fabs((marker == NO_MARKER ? marker : marker * unit_us) - marker_us) < 1e-6,
              "%s: from %f us for %f, marker %f", script, start, span, marker);
    cr_expect_eq(strcspn(rest, "\n"), 26 * strlen(" -1"), "the named markers are not all unset");
}

/* Three of the longest of the first four frames fit, with a fiftieth of the view before the first.
 */
Test(gtkw, it_opens_at_the_first_error_or_else_at_the_first_frame)
{
    expect_view("+1ms #01 +9ms", WHOLE, 994, 300, NO_MARKER);
    expect_view("[ 1 ] +984us #01 +9ms", WHOLE, 994, 300, NO_MARKER);
    expect_view("+1ms 3*#01 [ 100 000000010 +100us ] +9ms", WHOLE, 988, 600, NO_MARKER);
    expect_view("+1ms 4*#01 [ 100 000000010 +100us ] +9ms", WHOLE, 994, 300, NO_MARKER);
    expect_view("+1us #01 +9ms", WHOLE, 0, 300, NO_MARKER);
    expect_view("+1ms #01", WHOLE, 804, 300, NO_MARKER);
    expect_view("+50us #01", WHOLE, 0, 154, NO_MARKER);
    expect_view("+99ms", WHOLE, 0, 40000, NO_MARKER);
    expect_view("+9ms", WHOLE, 0, 9000, NO_MARKER);
    expect_view("+1ms 4*#01 +584us [ 111 +172us ] [ 111 ] +9ms", WHOLE, 1988, 600, 2024);
    expect_view("+1ms #01 +896us [ 111 ] +9ms", WHOLE, 1994, 300, 2024);
    expect_view("+1ms #01 #14 +999ms", WHOLE, 0, 3 * 100096, 101200);
    expect_view("+1ms #01 +896us [ 111 ] +9ms", (struct ht1621_waveform_options){.digital = true},
                1994, 300, 2024);

    const struct ht1621_waveform_options late = {.from_ns = 5 * MS};
    expect_view("[ 111 +1ms ] +4968us #01 +9ms", late, 5994, 300, NO_MARKER);
    expect_view("+5001us #01 +9ms", late, 5000, 300, NO_MARKER);
    expect_view("+9ms", late, 5000, 4000, NO_MARKER);
}

Test(gtkw, it_shows_every_signal_once_and_in_its_own_way)
{
    for (int digital = 0; digital <= 1; digital++) {
        const struct dump *dump =
            trace_script("", "+1ms", USUAL, (struct ht1621_waveform_options){.digital = digital});
        const char *gtkw = read_file("out.gtkw");
        size_t shown = 0;
        for (const char *at = gtkw; (at = strstr(at + 1, "\nht1621.")) != NULL;)
            shown++;
        cr_expect_eq(shown, dump->signal_count);
        for (size_t i = 0; i < dump->signal_count; i++) {
            char line[80];
            snprintf(line, sizeof line, "\nht1621.%s%s", dump->signals[i].name,
                     strcmp(dump->signals[i].type, "reg") == 0 ? "[" : "\n");
            expect_contains(gtkw, line);
        }
        expect_parts(gtkw,
                     "[*] ht1621sim " HT1621_VERSION "\n[dumpfile] \"/moved/out.vcd\"\n[savefile]|"
                     "\n[treeopen] ht1621.\n|@28\nht1621.cs_n\n@28|@c00200\n-State\n|"
                     "@1401200\n-State\n",
                     "either");
        expect_parts(gtkw,
                     digital ? "!RAM"
                             : "@c00200\n-RAM\n@22\nht1621.ram.nibble0[3:0]\n|@1401200\n-RAM\n|"
                               "@24\nht1621.serial.address[7:0]\n|"
                               "@20\n[color] 3\nht1621.serial.frame\n|"
                               "@88420\n[color] 2\nht1621.com0\n@20000\n-\n",
                     digital ? "digital" : "whole");
    }
}

Test(gtkw, only_what_gtkwave_has_saved_is_kept)
{
    static const char *const old[] = {"[*]\n[*] GTKWave Analyzer", "[*]\n[*] GTKWav", ""};
    for (size_t i = 0; i < HT1621_COUNT(old); i++) {
        write_file("out.gtkw", old[i]);
        trace_script("", "+1ms", USUAL, WHOLE);
        cr_expect_eq(strcmp(read_file("out.gtkw"), old[i]) == 0, i == 0, "%s", old[i]);
    }
}
