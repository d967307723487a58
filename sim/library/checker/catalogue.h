/* The size of the table of findings, whose rows ht1621_finding_kind() gives. */
#ifndef HT1621_CHECKER_CATALOGUE_H
#define HT1621_CHECKER_CATALOGUE_H

#include <ht1621/finding.h>

#define FINDING_CODES (HT1621_FINDING_PADDING_NIBBLE + 1)
_Static_assert(FINDING_CODES <= 64, "settings and sweeps keep a set of codes in 64 bits");

#endif
