/* States that are harmless while firmware starts up, and findings if they last. */
#ifndef HT1621_CHECKER_STATES_H
#define HT1621_CHECKER_STATES_H

#include "library/checker/garbling.h"
#include "library/checker/ledger.h"

enum lasting_state {
    NO_CLOCK,
    BIAS_UNSET,
    GLASS_MISMATCH,
    UNKNOWN_SHOWN,
    HIDDEN,
    LASTING_STATES
};

struct states {
    const struct bus_state *bus;
    struct ledger *ledger;
    bool holds[LASTING_STATES];
    uint64_t due_ns[LASTING_STATES]; /* HT1621_NEVER unless it holds and is not yet reported */
    uint64_t next_due_ns;
    bool bias_sent, lcd_on_sent, display_was_on;
    struct codes_seen codes;
};

void ht1621_states_power_on(struct states *states);
void ht1621_states_decoded(struct states *states, const struct ht1621_event *event);

/* Looks again at every state, as after a change of glass. */
void ht1621_states_review(struct states *states);

/* Reports those that have lasted long enough. Call it when time reaches next_due_ns. */
void ht1621_states_due(struct states *states);
void ht1621_states_end(struct states *states);

#endif
