/* Numbers with units, as users type and read them. */
#ifndef HT1621_SUPPORT_UNITS_H
#define HT1621_SUPPORT_UNITS_H

#include "library/support/fail.h"

enum ht1621_quantity {
    HT1621_TIME,      /* in ns */
    HT1621_FREQUENCY, /* in Hz */
    HT1621_VOLTAGE,   /* in mV */
    HT1621_CURRENT,   /* in nA */
};

/* Such as "1.5 ms", "32.768kHz" or "3,3V". Errors have no place yet: the caller adds it. */
bool ht1621_parse_quantity(const char *text, enum ht1621_quantity quantity, uint64_t *value,
                           struct ht1621_error *error);

/* Decimal, or hex after 0x. False if it is neither, or is above the largest. */
bool ht1621_parse_number(const char *text, uint64_t largest, uint64_t *value);

/* Returned by value, so that a call can stand in the arguments of a printf. */
struct ht1621_label {
    char text[40];
};

/* Exact, in the largest unit that it fills: "3.34 µs". */
struct ht1621_label ht1621_label(uint64_t value, enum ht1621_quantity quantity);

#define HT1621_TIME_TEXT(ns) (ht1621_label((ns), HT1621_TIME).text)

#endif
