/* Other people's recordings, where the build has been told of them. */
#include "recording.h"

static struct outcome run_real(const char *name, const char *options)
{
    return shell("ht1621sim run '%s' --json %s", real_capture(name), options);
}

/* The author's own table, and sigrok's SPI decoder, give these frames. */
Test(real_captures, three_forms_of_one_recording_agree)
{
    const char *const without_end = "| sed 's/\"time_ns\": [0-9]*//'";
    const char *json = run_real("rc-transmitter-power-on.vcd", without_end).out;
    expect_contains(json, "\"passed\": true");
    expect_contains(json, "\"frames\": 70, \"ram\": \"ffffffffffffffffffffffffffffffff\"");
    expect_contains(json, "\"display\": true, \"clock\": \"rc\", \"bias\": 3, \"commons\": 4");
    expect_contains(json, "\"worst_ns\": 400");
    expect_lacks(json, "starts-mid-frame");
    cr_expect_str_eq(run_real("rc-transmitter-power-on.csv", without_end).out, json);
    cr_expect_str_eq(run_real("rc-transmitter-power-on.sr", without_end).out, json);
    struct outcome unnamed = shell("sed '1s/,.*/,D0,D1,D2/' '%s' | ht1621sim run - --json %s",
                                   real_capture("rc-transmitter-power-on.csv"), without_end);
    cr_expect_str_eq(unnamed.out, json);
}

/* They hold other protocols. Each end is the file's last time, less its first if that is shifted.
 */
Test(real_captures, each_format_is_read_to_its_end_or_refused)
{
    static const struct {
        const char *name, *options, *expected;
    } files[] = {
        {"saleae-logic1.csv", "",
         "too few channels for CS, WR and DATA; its channels are Channel 7, Channel 9"},
        {"saleae-logic1-decoded-results.csv", "", "decoded results, not levels; export"},
        {"saleae-logic2.sal", "", "Export Raw Data"},
        {"saleae-logic2-negative-times.csv", "", "neither the names nor the traffic"},
        {"saleae-logic2-negative-times.csv", "--pins cs=0,wr=4,data=3", "\"time_ns\": 2999789500"},
        {"saleae-logic2-iso-times.csv", "--pins cs=RCK,data=SER", "\"time_ns\": 13908435"},
        {"saleae-logic2-crlf.csv", "--pins cs=0,wr=2,data=7", "\"time_ns\": 6687032723"},
        {"sigrok.sr", "", "\"time_ns\": 761886917"},
        {"sigrok.vcd", "", "\"time_ns\": 761886917"},
        {"sigrok.csv", "", "\"time_ns\": 208083"},
        {"chronovu.vcd", "", "neither the names nor the traffic"},
        {"chronovu.vcd", "--pins cs=7,wr=3,data=1", "\"time_ns\": 83886070"},
    };
    for (size_t i = 0; i < HT1621_COUNT(files); i++) {
        char name[80];
        snprintf(name, sizeof name, "formats/%s", files[i].name);
        struct outcome run = run_real(name, files[i].options);
        expect_contains(run.status == 2 ? run.err : run.out, files[i].expected);
    }
}
