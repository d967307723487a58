/* What is left over when CS rises: a frame cut short, commands of eight bits, or padding. */
#ifndef HT1621_CHECKER_LEFTOVERS_H
#define HT1621_CHECKER_LEFTOVERS_H

#include "library/checker/ledger.h"

struct leftovers {
    const struct bus_state *bus;
    struct ledger *ledger;
    /* The last nibble that was written. */
    uint8_t address, nibble;
    uint64_t written_ns;
    int replaced; /* what it replaced; -1 if that was never written */
    int next;     /* the same for the nibble after it */
};

void ht1621_leftovers_decoded(struct leftovers *leftovers, const struct ht1621_event *event);

#endif
