/* Samples a wave made of steps, with nothing left above half the sample rate to fold back. */
#ifndef HT1621_WAVEFORM_SAMPLER_H
#define HT1621_WAVEFORM_SAMPLER_H

#include <ht1621/api.h>

#define SAMPLE_RATE 48000
#define SAMPLER_TAPS 32    /* samples that one step touches, half of them before it */
#define SAMPLER_PHASES 512 /* places for a step between two samples */

struct sampler {
    int64_t next;    /* the sample that sampler_take() gives; it starts below 0 */
    int64_t settled; /* from this one on, all are the same */
    int32_t sum;
    int32_t slopes[SAMPLER_TAPS]; /* a ring: what each coming sample adds to the sum */
    int16_t kernel[SAMPLER_PHASES][SAMPLER_TAPS];
};

void sampler_start(struct sampler *sampler);

/* How many samples lie before a time. */
int64_t sampler_count(uint64_t time_ns);

/* The first sample that a step at this time touches. */
int64_t sampler_reach(uint64_t time_ns);

/* Take every sample before its reach first. The wave must stay within -1 and 1. */
void sampler_step(struct sampler *sampler, uint64_t time_ns, int height);

int16_t sampler_take(struct sampler *sampler);

/* If nothing but zeros is to come, goes on to that sample and returns true. */
bool sampler_skip_silence(struct sampler *sampler, int64_t next);

#endif
