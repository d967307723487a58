#include "library/support/units.h"
#include "support/shell.h"

Test(text, quantities)
{
    static const struct {
        const char *text;
        enum ht1621_quantity quantity;
        uint64_t value;
    } cases[] = {
        {"7ns", HT1621_TIME, 7},
        {"1.5 us", HT1621_TIME, 1500},
        {"2\u00b5s", HT1621_TIME, 2000},
        {"2\u03bcs", HT1621_TIME, 2000},
        {"2\xb5s", HT1621_TIME, 2000},
        {".25MS", HT1621_TIME, 250000},
        {"0,125s", HT1621_TIME, 125000000},
        {"0.5min", HT1621_TIME, 30000000000},
        {"2h", HT1621_TIME, 7200000000000},
        {"0", HT1621_TIME, 0},
        {"32.768kHz", HT1621_FREQUENCY, 32768},
        {"16 MHz", HT1621_FREQUENCY, 16000000},
        {"3,3", HT1621_VOLTAGE, 3300},
        {"5V", HT1621_VOLTAGE, 5000},
        {"0.1uA", HT1621_CURRENT, 100},
    };
    for (size_t i = 0; i < HT1621_COUNT(cases); i++) {
        uint64_t value = 1;
        cr_expect(ht1621_parse_quantity(cases[i].text, cases[i].quantity, &value, NULL) &&
                      value == cases[i].value,
                  "%s", cases[i].text);
    }
}

Test(text, what_is_no_time_is_refused_with_its_cause)
{
    static const char *const cases[][2] = {
        {"10", "not a time"},      {"ms", "not a time"},
        {"-1s", "not a time"},     {"1e3s", "not a time"},
        {"0.5ns", "whole number"}, {"1,000ms", "thousands"},
        {"2562048h", "292 years"}, {"99999999999999999999ns", "too large"},
    };
    for (size_t i = 0; i < HT1621_COUNT(cases); i++) {
        uint64_t value = 0;
        struct ht1621_error error = {""};
        cr_expect_not(ht1621_parse_quantity(cases[i][0], HT1621_TIME, &value, &error));
        expect_contains(error.message, cases[i][1]);
    }
}

Test(text, labels_are_exact)
{
    cr_expect_str_eq(HT1621_TIME_TEXT(0), "0 ns");
    cr_expect_str_eq(HT1621_TIME_TEXT(3340), "3.34 µs");
    cr_expect_str_eq(HT1621_TIME_TEXT(7200000000001), "7200.000000001 s");
}

Test(text, only_printable_utf8_survives)
{
    char text[] = "a\033[2J\xff µ \xc0\xaf \xed\xa0\x80 \xc2\x9b \xe2\x82";
    ht1621_make_printable(text);
    cr_expect_str_eq(text, "a?[2J? µ ?? ??? ?? ??");
}
