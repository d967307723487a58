/* The parts of a line of CSV: its separator, its cells, and the levels and times in them. */
#include <time.h>

#include "playing.h"
#include "sources/capture/formats/csv.h"

Test(cells, a_line_is_cut_at_its_separator_and_loses_its_padding)
{
    static const char *const lines[][2] = {
        {"a,b", "[a][b]"},
        {"a,1;b", "[a,1][b]"},
        {"a,1|b", "[a,1][b]"},
        {"a,1\tb", "[a,1][b]"},
        {"a b", "[a][b]"},
        {"\"a;b\",c", "[a;b][c]"},
        {"\"a\";b,c", "[a][b,c]"},
        {"\ta,\tb, \tc\t,d\t", "[a][b][c][d]"},
        {"a\t\tb", "[a][][b]"},
        {"a b\tc,d", "[a b][c,d]"},
        {" a b , \" c\"\"d \" ,,", "[a b][c\"d]"},
        {"\u00a0a\u00a0b\u200b,\ufeff\u00b5s", "[a b][\u00b5s]"},
        {"a,b\nc;d", "[a][b\nc;d]"},
        {"a,b\rc;d", "[a][b\rc;d]"},
    };
    for (size_t i = 0; i < HT1621_COUNT(lines); i++) {
        char line[64], cells[64] = "";
        struct row row;
        snprintf(line, sizeof line, "%s", lines[i][0]);
        cr_assert_null(csv_split(line, csv_separator(line), &row));
        for (size_t cell = 0; cell < row.count; cell++)
            ht1621_append(cells, sizeof cells, "[%s]", row.cells[cell]);
        cr_expect_str_eq(cells, lines[i][1], "%s gave %s", lines[i][0], cells);
    }
}

/* Each line starts with y if the answer is yes. */
Test(cells, comments_and_the_start_of_a_csv_are_recognised)
{
    static const char *const comments[] = {
        "y# a",  "y# 1,0",     "y#1 0",  "y;",      "y; 1, 0 and so on",
        "y; a",  "y \"# a",    "y// a",  "y```csv", "y#",
        "y;;;",  "y#,note 1",  "n/ a",   "n``a",    "n#N/A,1,0",
        "n;1;0", "n#REF!;X;0", "na,# b", "n"};
    for (size_t i = 0; i < HT1621_COUNT(comments); i++)
        cr_expect_eq(csv_is_comment(comments[i] + 1), *comments[i] == 'y', "%s", comments[i]);
    static const char *const starts[] = {"y; CSV",
                                         "y\"; CSV",
                                         "yTime,A",
                                         "y1,0",
                                         "y0.5,a,b",
                                         "y0.5 1 0 1",
                                         "yname,duration",
                                         "y\ntitle\r1,0",
                                         "y1,,H",
                                         "nTime",
                                         "nTimer,A",
                                         "nt,A",
                                         "n0.5,a",
                                         "n1,",
                                         "n0.5 1 0",
                                         "n5 1 0 1",
                                         "n0.5 a b c",
                                         "n# 1,0",
                                         "n\"1,0",
                                         "na b,duration",
                                         "nname\tduration",
                                         "nname,type",
                                         "n,1"};
    for (size_t i = 0; i < HT1621_COUNT(starts); i++)
        cr_expect_eq(csv_recognises(starts[i] + 1, strlen(starts[i] + 1)), *starts[i] == 'y', "%s",
                     starts[i]);
}

Test(cells, levels_have_many_spellings)
{
    static const char *const spellings[][8] = {
        [LEVEL_LOW] = {"0", "0.0", "0,00", "0E+00", "false", "Low", "L"},
        [LEVEL_HIGH] = {"1", "1.", "1.00e+00", "TRUE", "high", "H", "z"},
        [LEVEL_UNKNOWN] = {"X"},
        [NO_LEVEL] = {"", "2", "10", "0.1", "1.01", "0x0", "lo"},
    };
    for (enum level level = 0; level <= NO_LEVEL; level++) {
        for (const char *const *cell = spellings[level]; *cell; cell++)
            cr_expect_eq(csv_level(*cell), level, "%s", *cell);
    }
}

static void expect_time(const char *text, int64_t ns, uint32_t billionths)
{
    struct moment moment;
    const char *problem = parse_moment(text, 0, &moment);
    if (problem || moment.ns != ns || moment.billionths != billionths)
        cr_expect_fail("'%s' %s", text, problem ? problem : "has another value");
}

Test(cells, a_number_is_read_exactly_in_every_unit)
{
    static const char *const units[][8] = {
        {"fs", "femtoseconds"},
        {"ps", "picosecond"},
        {"ns", "nsec", "nanoseconds"},
        {"us", "usecs", "microsecond", "\u00b5s", "\u03bcs", "\xb5s"},
        {"ms", "msec", "MILLISECONDS"},
        {"s", "sec", "secs", "seconds", "\u79d2"},
    };
    char text[64];
    for (int64_t i = 0, ns = 7; i < (int64_t)HT1621_COUNT(units); i++, ns *= 1000) {
        for (const char *const *unit = units[i]; *unit; unit++) {
            snprintf(text, sizeof text, "7000000 %s", *unit);
            expect_time(text, ns, 0);
        }
    }
    expect_time("4321987654321987654.3219876549", 4321987654321987654, 321987654);
    expect_time("0000000000000000000000012", 12, 0);
    expect_time("+,5us", 500, 0);
    expect_time("-2", -2, 0);
    expect_time("\u22122.25", -3, 750000000);
    expect_time("1.5E+3", 1500, 0);
    expect_time("15e-1 ms", 1500000, 0);
    expect_time("1e12", 1000000000000, 0);
    expect_time("0e400", 0, 0);
    expect_time("1e-400", 0, 0);
    expect_time("4599999999999999999", 4599999999999999999, 0);
}

/* The C library's calendar is the outside tool. */
Test(cells, every_day_of_two_centuries_is_read)
{
    const time_t step = 24 * 3600 - 1;
    for (time_t seconds = -2177452800; seconds < 4102444800; seconds += step) {
        char text[64];
        struct tm fields;
        strftime(text, sizeof text, seconds % 2 ? "%FT%T" : "%Y/%m/%d %T UTC",
                 gmtime_r(&seconds, &fields));
        expect_time(text, seconds * INT64_C(1000000000), 0);
    }
    expect_time("23:59:60z", 86400 * INT64_C(1000000000), 0);
    expect_time("23:59:00.25 +23:59", 250000000, 0);
    expect_time("00:00:00-02", 7200 * INT64_C(1000000000), 0);
}

Test(cells, what_is_no_time_is_refused)
{
    static const char *const cases[][24] = {
        {"is not a time", "", "-", ".", "1e", "1e+", "1 weeks", "1 mss", "0e401", "1e-401"},
        {"is not a time", "24:00:00", "00:60:00", "00:00:61", "00:00", "00:00:0", "00:0:00",
         "00:00-00", "00:00:00+24", "00:00:00+00:60", "00:00:00+00:000", "00:00:00 CET"},
        {"is not a time", "1900-01-01T00:00:00", "2100-01-01T00:00:00", "2025-00-01T00:00:00",
         "2025-13-01T00:00:00", "2025-01-00T00:00:00", "2025-01-32T00:00:00", "2024-04-31T00:00:00",
         "2024-02-30T00:00:00", "2025-12-32T00:00:00", "2025-01-01", "2025-01-01_00:00:00"},
        {"too large", "4600000000000000000", "5e18", "9e18", "1e19", "0.1e20"},
        {"in groups", "1 000", "1'000", "1.000,5", "1,000,000"},
    };
    for (size_t i = 0; i < HT1621_COUNT(cases); i++) {
        for (const char *const *text = cases[i] + 1; *text; text++) {
            const char *problem = parse_moment(*text, 0, &(struct moment){0});
            expect_parts(problem ? problem : "", cases[i][0], *text);
        }
    }
}

Test(cells, a_span_is_rounded_to_the_nearest_nanosecond)
{
    cr_expect_eq(moment_since(&(struct moment){7, 499999999}, &(struct moment){0}), 7);
    cr_expect_eq(moment_since(&(struct moment){7, 500000000}, &(struct moment){0}), 8);
    cr_expect_eq(moment_since(&(struct moment){7}, &(struct moment){-2, 500000001}), 8);
}
