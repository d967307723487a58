/* How finely a capture was sampled, and what is said of its ends. */
#include <math.h>

#include "playing.h"
#include "sources/capture/formats/resolution.h"

Test(sampling, a_stated_rate_gives_the_period)
{
    static const struct {
        const char *text;
        double period_ns;
    } rates[] = {{": 24 MHz", 1e3 / 24}, {"=\"2,5 kS/s", 4e5}, {"0.5GHz", 2},
                 {"1 Hz", 1e9},          {"1000000", 1e3},     {"8 Sa/s", 125e6},
                 {"10000 GHz", 1e-4},    {"10001 GHz", 0},     {"0.9 Hz", 0},
                 {"5 probes", 0},        {".5 MHz", 0},        {"", 0}};
    for (size_t i = 0; i < HT1621_COUNT(rates); i++)
        cr_expect(fabs(period_of_rate(rates[i].text) - rates[i].period_ns) < 1e-9, "%s",
                  rates[i].text);
    cr_expect(time_of_sample(1, 1e3 / 3) == 333 && time_of_sample(2, 1e3 / 3) == 667);
    cr_expect_eq(time_of_sample(UINT64_MAX, 1e9), HT1621_TIME_MAX);
    /* Rounding to a unit that does not divide the period adds that unit. */
    cr_expect_eq(resolution_of_period(250, 10), 250);
    cr_expect_eq(resolution_of_period(250 - 1e-9, 1), 250);
    cr_expect_eq(resolution_of_period(250, 100), 350);
    cr_expect_eq(resolution_of_period(1e3 / 3, 1), 335);
    cr_expect_eq(resolution_of_period(0.5, 1), 2);
}

/* The first row and a last one with no change are off the grid, as where an export was cut. */
static uint64_t resolution_of(const uint64_t *gaps, size_t count, size_t edges, double period_ns)
{
    struct grid grid = {0};
    uint64_t index = 1000;
    struct sample sample = {7, 0};
    grid_refine(&grid, &sample, &sample + 1);
    for (size_t edge = 0; edge < edges; index += gaps[edge++ % count]) {
        sample = (struct sample){(uint64_t)llround((double)index * period_ns), !sample.levels};
        grid_refine(&grid, &sample, &sample + 1);
    }
    sample.time_ns += 3;
    return grid_refine(&grid, &sample, &sample + 1);
}

#define GAPS(...) (const uint64_t[]){__VA_ARGS__}, HT1621_COUNT(((const uint64_t[]){__VA_ARGS__}))

Test(sampling, otherwise_it_is_the_longest_period_that_fits_the_edges)
{
    cr_expect_eq(resolution_of(GAPS(2, 3), 3, 1000), 1000);
    cr_expect_eq(resolution_of(GAPS(4, 0, 6), 200, 1000), 2000);
    cr_expect_eq(resolution_of(GAPS(6, 4, 6, 9), 200, 1000), 1000);
    cr_expect_eq(resolution_of(GAPS(1), 1, 1000), HT1621_S);
    cr_expect_eq(resolution_of(GAPS(5), 9, 1e9), HT1621_S);
    cr_expect_eq(resolution_of(GAPS(3, 4, 5), 200, 1), 1);
    /* One gap in two lengths shows rounding, and a few edges cannot rule it out. */
    cr_expect_eq(resolution_of(GAPS(1000, 1001), 200, 1), 1003);
    cr_expect_eq(resolution_of(GAPS(1001, 2003), 20, 1), 1004);
    cr_expect_eq(resolution_of(GAPS(1001, 2003, 5, 7), 200, 1), 1);
    cr_expect_eq(resolution_of(GAPS(3, 4, 4, 4), 200, 9.5), 11);
    cr_expect_eq(resolution_of(GAPS(3, 4, 4, 4), 200, 5.5), 1);
    for (int mhz = 3; mhz <= 96; mhz *= 2) {
        uint64_t gaps[100];
        for (size_t i = 0; i < HT1621_COUNT(gaps); i++)
            gaps[i] = i < 6 ? 11 : 11 + i * 37 % 100;
        uint64_t found_ns = resolution_of(gaps, HT1621_COUNT(gaps), 500, 1e3 / mhz);
        cr_expect_eq(found_ns, 1000U / mhz + 2, "%d MHz gave %d ns", mhz, (int)found_ns);
    }
}

Test(sampling, remarks_say_what_may_be_missing)
{
#define ONE_SAMPLE "a WR pulse lasts only one sample of 4 µs"
#define SLOW .header = "$comment channels at 250 kHz"
    static const struct playing playings[] = {
        {"[ 111 ]", ONE_SAMPLE, SLOW},
        {"[ 100 0 ]", ONE_SAMPLE, SLOW},
        {"[ 1 ]", ONE_SAMPLE, SLOW},
        {"low=8us high=8us [ 1 high=4us 1 high=8us 1 ]", ONE_SAMPLE, SLOW},
        {"low=8us high=8us [ 11 low=4us 1 ]", ONE_SAMPLE, SLOW},
        {"low=4001 high=4001 [ 111 ]", "!one sample", SLOW},
        {"#01", "!one sample|!it ends within|!played only|!took", SLOW},
        {"[ wr=0 +4us wr=1 ]", ONE_SAMPLE, SLOW},
        {"low=8us high=8us [ 111 ] 9*data=0,+1,data=1,+1 1", "!one sample", SLOW},
        {"[ wr=0 ]", "!one sample", SLOW},
        {"2*#01", "CS is high for only one sample of 4 µs between two frames", SLOW},
        {"#01 +4us #01 #01 +4us #01", "CS is high for only one", SLOW},
        {"[ ] #01 +1 #01", "!CS is high", SLOW},
        {"[ 100 000000010 cs=1 +1 #01", "!CS is high for only"},
        {"[ 100 000000010 cs=1 +2 #01", "one sample of 2 ns",
         .header = "$comment channels at 500 MHz"},
        {"#01 [ 100 0", "file: it ends within frame 2, while CS is still low"},
        {"#01 [ 10", "!it ends within"},
        {"#01 +1ms #01", "frames 1;|played only up to 2 ms", .stop_ns = 2 * HT1621_MS},
        {"#01 +1ms 9*p=0,data=1,+9,p=1,data=0,+9", "!played only", .stop_ns = 2 * HT1621_MS},
        {"#01 +1ms 3000*data=1,+9,data=0,+9 #01", "played only", .stop_ns = 2 * HT1621_MS},
        {"#01 +1ms #01 3000*data=1,+9,data=0,+9", "played only", .stop_ns = 2 * HT1621_MS,
         .unnamed = true},
        {"#01 #09 +9ms", "BZ had not changed", .stop_ns = 5 * HT1621_MS},
        {"#01 3000*data=1,+9,data=0,+9 wr=2", "'2wr' is neither"},
        {"#01 3000*data=1,+9,data=0,+9 wr=2", "'2wr' is neither", .unnamed = true},
        {"#01 +1ms 3000*data=1,+9,data=0,+9 wr=2", "'2wr' is", .stop_ns = 2 * HT1621_MS},
        {"300*#01", "frames 300;|!*"},
        {"low=3us high=3us 300*#01", "!wr-too-fast", .header = "$version an analyser"},
        {"low=3us high=3us 300*#01 +10 #01", "wr-too-fast", .header = "$version an analyser"},
    };
    EXPECT_PLAYINGS(playings);
}
