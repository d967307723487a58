/* How finely a capture was sampled: from a rate that it states, or else from its times. */
#ifndef HT1621_CAPTURE_RESOLUTION_H
#define HT1621_CAPTURE_RESOLUTION_H

#include "sources/capture/formats/reader.h"

/* The sample period in ns, from such as "24 MHz" at the start of text; 0 if it is no rate. */
double period_of_rate(const char *text);

uint64_t time_of_sample(uint64_t index, double period_ns);

/* For samples a period apart, whose times the file rounds to unit_ns and we round to 1 ns. */
uint64_t resolution_of_period(double period_ns, uint64_t unit_ns);

/* The coarsest sampling that could have given the times so far. Start it zeroed. */
struct grid {
    uint64_t last_levels, last_edge_ns;
    uint64_t edges;
    uint64_t divisor; /* of every gap */
    size_t gap_count;
    uint64_t gaps[48];    /* the shortest, in order */
    uint64_t recent[256]; /* gaps that need no second look */
    uint64_t resolution_ns;
};

/* Takes more samples, and gives the resolution. */
uint64_t grid_refine(struct grid *grid, const struct sample *sample, const struct sample *end);

/* The first pulses of WR, which show whether the sampling could keep up with it. */
struct wr_pulses {
    size_t count;
    uint64_t shortest_ns;
};

void wr_pulses_measure(struct wr_pulses *pulses, const struct sample *sample,
                       const struct sample *end);

#endif
