/* Gives a run's findings and failures their places in its firmware. */
#ifndef HT1621_RUN_PLACING_H
#define HT1621_RUN_PLACING_H

#include "run/run.h"

/* For those that came while the present source had the bus. Call it once, when that is over. */
void run_find_places(struct run *run);

/* NULL if it has none. */
const struct place *run_finding_place(const struct run *run, const struct ht1621_finding *finding);

#endif
