/* The checker. It sees what any listener sees, but the board calls it directly, because it is on
 * every board and hears every edge. */
#ifndef HT1621_CHECKER_CHECKER_H
#define HT1621_CHECKER_CHECKER_H

#include "library/checker/protocol.h"
#include "library/checker/states.h"
#include "library/checker/timing.h"

struct checker {
    const struct bus_state *bus;
    struct timing timing;
    struct protocol protocol;
    struct states states;
    struct ledger ledger;
};

/* The checker starts zeroed. It must stay in place from now on, and so must the bus. */
void ht1621_checker_start(struct checker *checker, const struct bus_state *bus,
                          finding_listener *listener, void *context);

void ht1621_check_power_on(struct checker *checker);
void ht1621_check_edge(struct checker *checker, enum ht1621_pin pin, bool high);
void ht1621_check_decoded(struct checker *checker, const struct ht1621_event *event);

#endif
