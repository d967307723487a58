/* X on the bus. It is a finding only where it can change what the chip does. */
#ifndef HT1621_CHECKER_UNKNOWN_H
#define HT1621_CHECKER_UNKNOWN_H

#include "library/checker/ledger.h"

struct unknown {
    const struct bus_state *bus;
    struct ledger *ledger;
    unsigned pins;      /* those that are X now */
    uint64_t since_ns;  /* when that last changed */
    unsigned had_level; /* a line that never had one is still waiting for its reset */
    unsigned lasting;   /* those that were X before since_ns too */

    /* Of the frame in progress. */
    unsigned bits;        /* the latest that the chip has taken, last lowest: 1 for an X */
    uint64_t bit_ns;      /* when it took the first X of this item */
    bool is_before_reset; /* DATA had never had a level by then */
    unsigned line;        /* a clock or CS that was X, until the frame has an ID; or 0 */
    uint64_t line_ns;
    bool line_reported;
    unsigned lost_bits; /* WR pulses while CS is X after being high */
};

void ht1621_unknown_set(struct unknown *unknown, unsigned pins);
void ht1621_unknown_wr_rises(struct unknown *unknown);

/* Before the other checks, so that it is the cause of what they find. */
void ht1621_unknown_decoded(struct unknown *unknown, const struct ht1621_event *event);
void ht1621_unknown_end(struct unknown *unknown);

/* False throughout a run with two states, which then need not pay for these checks. */
static inline bool has_unknown(const struct unknown *unknown)
{
    return unknown->pins | unknown->bits | unknown->line | unknown->line_reported;
}

#endif
