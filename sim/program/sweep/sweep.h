/* The same run at every corner, and where the outcomes differ. */
#ifndef HT1621_SWEEP_SWEEP_H
#define HT1621_SWEEP_SWEEP_H

#include "program/sweep/corners.h"
#include "run/run.h"

/* What is kept of one run. */
struct corner_outcome {
    bool passed;
    uint64_t raised, failing; /* bit n: finding code n, above a note */
    size_t failure_count;
    struct failure failures[MAX_FAILURES];
    struct ht1621_chip chip;
};

enum difference_kind {
    DIFFERENCE_FAILURE,
    DIFFERENCE_DISPLAY,
    DIFFERENCE_FINDING
};

struct difference {
    enum difference_kind kind;
    bool fails; /* it makes the sweep fail */
    char text[sizeof(struct ht1621_error)];
    bool members[MAX_CORNERS];
    size_t member_count;
};

struct sweep {
    struct run base; /* as its user set it up */
    struct options options;
    struct corners corners;
    struct corner_outcome outcomes[MAX_CORNERS];
    size_t failed_count, changed_count; /* corners that fail, and that end with another display */
    char display[sizeof(struct ht1621_error)]; /* the base run's, in words */
    struct difference *differences;
    size_t difference_count;
};

/* NULL on failure. */
struct sweep *sweep_run(const struct options *options, struct ht1621_error *error);
void sweep_free(struct sweep *sweep);
bool sweep_passed(const struct sweep *sweep);

/* Compares the outcomes. False if memory ran out. */
bool sweep_find_differences(struct sweep *sweep);

#endif
