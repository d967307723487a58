/* The checker. It sees what any listener sees, but the board calls it directly, because it is on
 * every board and hears every edge. */
#ifndef HT1621_CHECKER_CHECKER_H
#define HT1621_CHECKER_CHECKER_H

#include "library/checker/glitches.h"
#include "library/checker/leftovers.h"
#include "library/checker/protocol.h"
#include "library/checker/states.h"
#include "library/checker/timing.h"
#include "library/checker/unknown.h"

struct checker {
    const struct bus_state *bus;
    struct timing timing;
    struct glitches glitches;
    struct unknown unknown;
    struct protocol protocol;
    struct leftovers leftovers;
    struct states states;
    struct ledger ledger;
};

/* The checker starts zeroed. It must stay in place from now on, and so must the bus. */
void ht1621_checker_start(struct checker *checker, const struct bus_state *bus,
                          finding_listener *listener, void *context);

void ht1621_check_power_on(struct checker *checker);

/* Judges what was waiting for more edges. */
void ht1621_check_power_off(struct checker *checker);

void ht1621_check_edge(struct checker *checker, enum ht1621_pin pin, bool high);
void ht1621_check_decoded(struct checker *checker, const struct ht1621_event *event);
void ht1621_check_unknown(struct checker *checker, unsigned pins);
void ht1621_check_end(struct checker *checker);

/* Says which line was silent, if no frame has come. The advice may be NULL for the usual. */
void ht1621_check_traffic(struct checker *checker, const char *advice);

#endif
