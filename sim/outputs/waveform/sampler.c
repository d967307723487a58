#include "outputs/waveform/sampler.h"

#include <math.h>

#define AMPLITUDE 16384 /* half of full scale, which leaves room for the filter's ringing */
#define PI 3.14159265358979323846
#define CUTOFF_HZ 19000.0

/* A sinc under a Blackman window, at a distance in samples. */
static double impulse(double distance)
{
    double angle = 2 * PI * distance * CUTOFF_HZ / SAMPLE_RATE;
    double turn = 2 * PI * distance / SAMPLER_TAPS;
    return (angle != 0 ? sin(angle) / angle : 1) * (0.42 + 0.5 * cos(turn) + 0.08 * cos(2 * turn));
}

/* Each row is the rise of a filtered step from one sample to the next. All rows add up to exactly
 * the same, so the sum never drifts and silence is 0. */
void sampler_start(struct sampler *sampler)
{
    enum {
        POINTS = SAMPLER_TAPS * SAMPLER_PHASES,
        WIDTH = POINTS - SAMPLER_PHASES
    };
    *sampler = (struct sampler){.next = sampler_reach(0), .settled = sampler_reach(0)};
    double area = 0, so_far = 0;
    for (int point = 0; point < WIDTH; point++)
        area += impulse((point - (WIDTH - 1) / 2.0) / SAMPLER_PHASES);

    long risen[SAMPLER_PHASES] = {0};
    for (int point = 0; point < POINTS; point++) {
        if (point < WIDTH)
            so_far += impulse((point - (WIDTH - 1) / 2.0) / SAMPLER_PHASES);
        int phase = SAMPLER_PHASES - 1 - point % SAMPLER_PHASES;
        long level = lround(AMPLITUDE * so_far / area);
        sampler->kernel[phase][point / SAMPLER_PHASES] = (int16_t)(level - risen[phase]);
        risen[phase] = level;
    }
}

/* In phases, of which a sample has SAMPLER_PHASES. */
static int64_t place(uint64_t time_ns)
{
    const uint64_t rate = (uint64_t)SAMPLE_RATE * SAMPLER_PHASES;
    return (int64_t)(time_ns / HT1621_S * rate + time_ns % HT1621_S * rate / HT1621_S);
}

int64_t sampler_count(uint64_t time_ns)
{
    return (place(time_ns) + SAMPLER_PHASES - 1) / SAMPLER_PHASES;
}

int64_t sampler_reach(uint64_t time_ns)
{
    return place(time_ns) / SAMPLER_PHASES - (SAMPLER_TAPS / 2 - 1);
}

void sampler_step(struct sampler *sampler, uint64_t time_ns, int height)
{
    const int16_t *row = sampler->kernel[place(time_ns) % SAMPLER_PHASES];
    for (unsigned tap = 0; tap < SAMPLER_TAPS; tap++)
        sampler->slopes[((uint64_t)sampler->next + tap) % SAMPLER_TAPS] += height * row[tap];
    sampler->settled = sampler->next + SAMPLER_TAPS;
}

int16_t sampler_take(struct sampler *sampler)
{
    int32_t *slope = &sampler->slopes[(uint64_t)sampler->next++ % SAMPLER_TAPS];
    sampler->sum += *slope;
    *slope = 0;
    return (int16_t)sampler->sum;
}

bool sampler_skip_silence(struct sampler *sampler, int64_t next)
{
    if (sampler->sum || sampler->next < sampler->settled)
        return false;
    sampler->next = next;
    return true;
}
