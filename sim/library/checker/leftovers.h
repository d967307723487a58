/* What is left over when CS rises: a frame cut short, commands of eight bits, or padding. */
#ifndef HT1621_CHECKER_LEFTOVERS_H
#define HT1621_CHECKER_LEFTOVERS_H

#include "library/checker/ledger.h"

struct leftovers {
    const struct bus_state *bus;
    struct ledger *ledger;
    uint8_t code;   /* of the last command */
    uint8_t recent; /* this frame's latest bits after its ID, the last lowest */
    uint64_t bit_count;
    bool runs_on;         /* an ID follows its first command */
    bool has_short_start; /* it has SYS EN or LCD ON after another command of eight bits */
    /* What the frames so far say when they are read as commands of eight bits. */
    bool short_sys_en, short_lcd_on;
    uint64_t short_chain, short_chain_ns; /* the first frame with either in a chain, and its end */
    /* The last nibble that was written. */
    uint8_t address, nibble;
    uint64_t written_ns;
    int replaced; /* what it replaced; -1 if that was never written */
    int next;     /* the same for the nibble after it */
};

void ht1621_leftovers_decoded(struct leftovers *leftovers, const struct ht1621_event *event);

/* Padded to whole bytes, a chain of short commands can look like a good one. So it is named only
 * at the end of a run whose display it would have started, and which never came on. */
void ht1621_leftovers_never_on(struct leftovers *leftovers);

#endif
