/* Synthetic captures, made here and not by the product. */
#ifndef HT1621_TB_CAPTURE_RECORDING_H
#define HT1621_TB_CAPTURE_RECORDING_H

#include <stdint.h>

#include "library/support/text.h"
#include "support/shell.h"

/* What the usual traffic leaves: SYS EN, BIAS, LCD ON and two writes. */
#define USUAL_RESULT "\"frames\": 5, \"ram\": \"afad7cf5c760????????????????????\""

struct pacing {
    uint64_t half_period_ns; /* 4 us if 0 */
    uint64_t setup_ns;       /* from DATA to WR rising; the half period if 0 */
    double sample_ns;        /* edges move to the next multiple of it, if not 0 */
};

/* The usual traffic, with the channels CS, WR and DATA. The first frame starts at 1 ms. */
void write_usual_csv(const char *path, struct pacing pacing);

/* The same in ns, with the identifiers c, w and d, and a change on each line. */
void write_usual_vcd(const char *path, struct pacing pacing);

/* A shell command that turns the clean file on its input into another, and what we then expect. */
struct variation {
    const char *filter;
    const char *expected; /* on either output; NULL for exactly the clean file's JSON */
    const char *options;
};

void expect_variations(const char *clean, const struct variation *variations, size_t count,
                       int status);

#define EXPECT_READ(clean, variations)                                                             \
    expect_variations(clean, variations, HT1621_COUNT(variations), 0)
#define EXPECT_REFUSED(clean, variations)                                                          \
    expect_variations(clean, variations, HT1621_COUNT(variations), 2)

#endif
