/* The reports of a finished sweep. */
#ifndef HT1621_SWEEP_REPORT_H
#define HT1621_SWEEP_REPORT_H

#include "program/sweep/sweep.h"

/* Where the outcomes differ, and which settings cause it. */
void report_sweep(FILE *file, const struct sweep *sweep);

/* One line, if this build can. */
bool report_sweep_json(FILE *file, const struct sweep *sweep, struct ht1621_error *error);

#endif
