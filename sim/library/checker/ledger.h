/* Keeps the findings of a run, and words their messages. */
#ifndef HT1621_CHECKER_LEDGER_H
#define HT1621_CHECKER_LEDGER_H

#include "library/checker/bus_state.h"
#include "library/checker/catalogue.h"
#include "library/support/text.h"

#define MESSAGE_SIZE 768
#define RECENT_OCCURRENCES 32

typedef void finding_listener(void *context, enum ht1621_finding_code code);

/* One time that a finding happened. Only its code is needed. */
struct occurrence {
    enum ht1621_finding_code code;
    uint64_t weight;    /* the message tells of the heaviest, so a harmless one hides no other */
    const char *advice; /* in place of the usual fix */
    uint64_t ago_ns;    /* if it is known only now */
    uint64_t frame;     /* if that was more than a frame ago */
};

/* A finding that has spoiled a frame. */
struct cause {
    const struct ht1621_finding_kind *kind; /* NULL if there is none */
    uint64_t frame, at_ns;
};

/* Repeats fold into a count, and the message tells of one of them. */
struct entry {
    struct ht1621_finding finding;
    uint64_t unexplained; /* the occurrences that no other finding has caused */
    struct cause cause;
    uint64_t told_ns, told_frame, told_weight;
    const char *advice;
    char what[MESSAGE_SIZE / 2], message[MESSAGE_SIZE];
};

struct ledger {
    const struct bus_state *bus;
    finding_listener *listener; /* hears of each finding, and of each repeat */
    void *context;
    uint64_t frame_ended_ns;    /* HT1621_NEVER until one has */
    uint64_t added_frame;       /* of the finding that was added last */
    struct cause spoiled_frame; /* of the frame in progress */
    struct cause lost_commands; /* the first since power-on that may have cost a command */
    size_t raised_count;
    struct entry *raised[FINDING_CODES]; /* in the order of a report */
    struct entry entries[FINDING_CODES];
    bool allowed[FINDING_CODES];
    uint64_t previewed; /* bit n: code n has a preview, and before_preview has its entry */
    struct entry before_preview[FINDING_CODES];
    /* A ring of the latest that are unexplained, because a cause may be known only after them. */
    uint64_t recent_count;
    struct {
        struct entry *entry;
        uint64_t at_ns;
    } recent[RECENT_OCCURRENCES];
};

/* A time that is out of its limit. */
struct violation {
    enum ht1621_finding_code code;
    const char *what; /* "WR was low for" */
    uint64_t at_ns, measured_ns, limit_ns;
    const char *advice; /* in place of the usual fix */
};

/* The text says what happened, as a clause with no full stop. The ledger adds the time, the frame
 * and the fix. */
void ht1621_ledger_add(struct ledger *ledger, struct occurrence occurrence, const char *format, ...)
    HT1621_PRINTF(3, 4);
void ht1621_ledger_add_va(struct ledger *ledger, struct occurrence occurrence, const char *format,
                          va_list arguments) HT1621_PRINTF(3, 0);
void ht1621_ledger_add_violation(struct ledger *ledger, const struct violation *violation);

/* Lets whoever looks see a violation that may yet be excused. Listeners are not told. Withdraw the
 * previews before adding a violation for good. */
void ht1621_ledger_preview(struct ledger *ledger, const struct violation *violation);
void ht1621_ledger_withdraw_previews(struct ledger *ledger);

/* A finding that was just added explains what has gone wrong with the frame since a time, and what
 * goes wrong in the rest of it. It explains times only up to timing_until_ns, and none if that is
 * 0. */
void ht1621_ledger_blame(struct ledger *ledger, enum ht1621_finding_code cause, uint64_t since_ns,
                         uint64_t timing_until_ns);

/* A finding that was just added may have cost a command, and so may explain a dark display. */
void ht1621_ledger_lose_commands(struct ledger *ledger, enum ht1621_finding_code cause);

/* For the checks, each of which points to the ledger. */
#define REPORT(check, name, ...) REPORT_WEIGHED(check, name, 0, __VA_ARGS__)
#define REPORT_WEIGHED(check, name, weight, ...)                                                   \
    ht1621_ledger_add((check)->ledger, (struct occurrence){HT1621_FINDING_##name, weight},         \
                      __VA_ARGS__)

#endif
