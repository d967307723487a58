/* The buzzer, measured from the samples. */
#include <math.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "dump.h"

#define RATE 48000
#define FUNDAMENTAL (16384 * 4 / M_PI) /* of a square wave at half of full scale */

struct sound {
    const unsigned char *bytes;
    size_t count;
};

static uint32_t number_at(const unsigned char *at)
{
    return at[0] | at[1] << 8 | at[2] << 16 | (uint32_t)at[3] << 24;
}

static struct sound record(const char *scenario, const char *options)
{
    write_file("in.scn", scenario);
    expect_status(shell("ht1621sim run in.scn --wav out.wav %s", options), 0);
    const unsigned char *file = (const unsigned char *)read_file("out.wav");
    struct stat status;
    cr_assert(stat("out.wav", &status) == 0 && status.st_size >= 44);
    cr_assert(memcmp(file, "RIFF", 4) == 0 && number_at(file + 4) == status.st_size - 8);
    cr_assert(
        memcmp(file + 8, "WAVEfmt \20\0\0\0\1\0\1\0\x80\xbb\0\0\0\x77\1\0\2\0\20\0data", 32) == 0);
    cr_assert_eq(number_at(file + 40), status.st_size - 44);
    return (struct sound){file + 44, number_at(file + 40) / 2};
}

static int sample(struct sound sound, size_t index)
{
    return (int16_t)(sound.bytes[2 * index] | sound.bytes[2 * index + 1] << 8);
}

/* Of one frequency, over 100 ms under a Hann window. */
static double amplitude(struct sound sound, unsigned from_ms, double hz)
{
    const size_t count = RATE / 10;
    double sine = 0, cosine = 0;
    for (size_t i = 0; i < count; i++) {
        double value = sample(sound, (size_t)from_ms * RATE / 1000 + i) *
                       (1 - cos(2 * M_PI * (double)i / (double)count));
        sine += value * sin(2 * M_PI * hz * (double)i / RATE);
        cosine += value * cos(2 * M_PI * hz * (double)i / RATE);
    }
    return 2 * hypot(sine, cosine) / (double)count;
}

static int loudest(struct sound sound, uint64_t from_ns, uint64_t to_ns)
{
    int peak = 0;
    for (size_t i = from_ns * RATE / (1000 * MS); i < to_ns * RATE / (1000 * MS); i++)
        peak = abs(sample(sound, i)) > peak ? abs(sample(sound, i)) : peak;
    return peak;
}

Test(wav, it_has_each_tone_and_silence_at_the_right_time)
{
    struct sound sound = record("command sys-en\nwait 100ms\ncommand tone-2k tone-on\nwait 120ms\n"
                                "command tone-4k\nwait 120ms\ncommand tone-off\nwait 100ms\n",
                                "--vcd out.vcd");
    const struct dump *dump = read_dump("out.vcd");
    cr_expect_eq(sound.count, (size_t)ceil((double)dump->end_ns * RATE / 1e9));
    cr_expect_float_eq(amplitude(sound, 110, 2000), FUNDAMENTAL, FUNDAMENTAL / 50);
    cr_expect_lt(amplitude(sound, 110, 4000), 10);
    cr_expect_float_eq(amplitude(sound, 230, 4000), FUNDAMENTAL, FUNDAMENTAL / 50);
    cr_expect_lt(amplitude(sound, 230, 2000), 10);

    uint64_t on_ns = time_of(dump, "control.tone_on", "1", 1);
    uint64_t off_ns = time_of(dump, "control.tone_on", "0", 2);
    cr_expect_eq(loudest(sound, 0, on_ns - 400 * US), 0);
    cr_expect_lt(loudest(sound, 0, on_ns - 40 * US), 4000);
    cr_expect_gt(loudest(sound, on_ns, on_ns + 100 * US), 12000);
    cr_expect_gt(loudest(sound, off_ns - 100 * US, off_ns), 12000);
    cr_expect_lt(loudest(sound, off_ns + 60 * US, dump->end_ns), 4000);
    cr_expect_eq(loudest(sound, off_ns + 400 * US, dump->end_ns), 0);
}

/* Sampled plainly, harmonic n of 4096 Hz would fold back at 1/n of the tone. */
Test(wav, harmonics_above_its_range_do_not_fold_back)
{
    struct sound sound =
        record("command xtal sys-en tone-4k tone-on\nwait 120ms\n", "--osci crystal");
    cr_expect_float_eq(amplitude(sound, 10, 4096), FUNDAMENTAL, FUNDAMENTAL / 50);
    for (unsigned harmonic = 7; harmonic <= 25; harmonic += 2) {
        double folded_hz = fabs(remainder(4096.0 * harmonic, RATE));
        cr_expect_lt(amplitude(sound, 10, folded_hz), FUNDAMENTAL / 1000, "%u", harmonic);
    }
}

Test(wav, a_silent_run_is_as_long_as_the_run)
{
    struct sound sound = record("wait 250ms\n", "");
    cr_expect_eq(sound.count, RATE / 4);
    cr_expect_eq(loudest(sound, 0, 250 * MS), 0);
    cr_expect_eq(record("pin cs=1\n", "").count, 0);
}

Test(wav, a_run_too_long_for_the_format_is_refused)
{
    write_file("in.scn", "wait 13h\n");
    struct outcome run = shell("ht1621sim run in.scn --wav out.wav");
    expect_status(run, 2);
    expect_contains(run.err, "out.wav: a WAV file holds at most 4 GiB");
    cr_expect(!file_exists("out.wav"));
}
