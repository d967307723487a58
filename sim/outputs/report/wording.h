/* The words that every kind of report shares. */
#ifndef HT1621_REPORT_WORDING_H
#define HT1621_REPORT_WORDING_H

#include <ht1621/chip.h>

#include <stdio.h>

#include "run/run.h"

/* By enum ht1621_tone, then NULL. */
extern const char *const tone_names[];

/* "on", or "off" and what it needs. */
const char *display_in_words(const struct ht1621_chip *chip);

/* "rc", "xtal" or "ext": the command that selects the present source. */
const char *source_name(const struct ht1621_chip *chip);

/* "none", "timer" or "watchdog". */
const char *irq_source_name(const struct ht1621_chip *chip);

struct verdict_details {
    char text[96];
};

/* What follows PASSED or FAILED, such as " with 2 warnings", so that no pass hides them. */
struct verdict_details verdict_details(const struct run *run);

/* Lines of at most 80 columns. The first starts with a lead, and the others with as many spaces. */
void print_wrapped(FILE *file, const char *lead, const char *text);

#endif
