/* The corners of a sweep: every combination of a few values of five settings. */
#ifndef HT1621_SWEEP_CORNERS_H
#define HT1621_SWEEP_CORNERS_H

#include "run/run.h"

enum axis_id {
    AXIS_CHIP,
    AXIS_VDD,
    AXIS_RC,
    AXIS_RAM_FILL,
    AXIS_HIGH_ADDRESS,
    AXES
};

#define MAX_AXIS_VALUES 5
/* Parts, by two supplies, two RC frequencies, three fills and two high-address choices. */
#define MAX_CORNERS ((size_t)MAX_AXIS_VALUES * 2 * 2 * 3 * 2)

struct axis {
    const char *name; /* of its setting */
    size_t count;     /* 0 if it is not varied */
    char values[MAX_AXIS_VALUES][24];
};

struct corners {
    struct axis axes[AXES];
    size_t count;
};

/* A set of corners: those whose value on each axis is in its mask. */
struct region {
    unsigned values[AXES];
};

/* Around a chip as its user set it up. keep lists settings not to vary, or is NULL. */
bool corners_plan(struct corners *corners, const struct ht1621_config *base, const char *keep,
                  struct ht1621_error *error);

/* Makes the corner's values win over a scenario's, as options do. */
void corners_apply(const struct corners *corners, size_t corner, const struct run *as_given,
                   struct settings *settings);

/* Covers the members, and no other corner, with a few large regions. Returns how many. */
size_t corners_cover(const struct corners *corners, const bool *members,
                     struct region regions[MAX_CORNERS]);

/* Whether the region leaves out any of the axis's values. */
bool region_restricts(const struct corners *corners, const struct region *region,
                      enum axis_id axis);

#endif
