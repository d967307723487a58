/* Keeps the findings of a run, and words their messages. */
#ifndef HT1621_CHECKER_LEDGER_H
#define HT1621_CHECKER_LEDGER_H

#include "library/checker/bus_state.h"
#include "library/checker/catalogue.h"
#include "library/support/text.h"

#define MESSAGE_SIZE 640

typedef void finding_listener(void *context, enum ht1621_finding_code code);

/* Repeats fold into a count, so its size is fixed. */
struct ledger {
    const struct bus_state *bus;
    finding_listener *listener; /* hears of each finding, and of each repeat */
    void *context;
    uint64_t frame_ended_ns; /* HT1621_NEVER until one has */
    struct ht1621_finding findings[FINDING_CODES];
    char messages[FINDING_CODES][MESSAGE_SIZE];
    uint64_t message_ns[FINDING_CODES]; /* the time that each tells of */
    bool allowed[FINDING_CODES];
};

/* A time that is out of its limit. */
struct violation {
    enum ht1621_finding_code code;
    const char *what; /* "WR was low for" */
    uint64_t at_ns, measured_ns, limit_ns;
};

/* The text says what happened, as a clause with no full stop. The ledger adds the time, the frame
 * and the usual fix. */
void ht1621_ledger_add(struct ledger *ledger, enum ht1621_finding_code code, const char *format,
                       ...) HT1621_PRINTF(3, 4);
void ht1621_ledger_add_va(struct ledger *ledger, enum ht1621_finding_code code, const char *format,
                          va_list arguments) HT1621_PRINTF(3, 0);
void ht1621_ledger_add_violation(struct ledger *ledger, const struct violation *violation);

/* For the checks, each of which points to the ledger. */
#define REPORT(check, code, ...)                                                                   \
    ht1621_ledger_add((check)->ledger, HT1621_FINDING_##code, __VA_ARGS__)

/* In the order of a report; NULL past the last. */
const struct ht1621_finding *ht1621_ledger_finding_at(const struct ledger *ledger, size_t index);

#endif
