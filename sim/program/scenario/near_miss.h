/* Tells when what was expected is there, but in an order that drivers often get wrong. */
#ifndef HT1621_SCENARIO_NEAR_MISS_H
#define HT1621_SCENARIO_NEAR_MISS_H

#include "program/scenario/syntax.h"

/* For a failed condition on text or RAM: how it would hold, as "with ..."; or NULL. */
const char *near_miss(const struct statement *statement, const struct ht1621_board *board);

#endif
