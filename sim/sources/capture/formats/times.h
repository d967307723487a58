/* Times as they stand in a table: decimal numbers in some unit, or ISO 8601. */
#ifndef HT1621_CAPTURE_TIMES_H
#define HT1621_CAPTURE_TIMES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* A unit is the power of ten that turns it into nanoseconds. */
#define UNIT_SECONDS 9
#define NO_UNIT 100

struct moment {
    int64_t ns;          /* rounded down */
    uint32_t billionths; /* of a nanosecond */
    bool dated;          /* it is a time of day */
    bool has_unit;       /* it came with a unit of its own */
    bool whole;          /* it has no decimals and no exponent */
};

/* Such as "ms" or "microseconds"; NO_UNIT if it is none. */
int unit_named(const char *name, size_t length);

/* Returns what is wrong with the text, or NULL. */
const char *parse_moment(const char *text, int unit, struct moment *moment);

bool moment_before(const struct moment *a, const struct moment *b);

/* To the nearest nanosecond. */
uint64_t moment_since(const struct moment *moment, const struct moment *origin);

#endif
