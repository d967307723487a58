#include "library/checker/ledger.h"

#include <inttypes.h>

#include "library/support/units.h"

static struct ht1621_finding *count_one(struct ledger *ledger, enum ht1621_finding_code code,
                                        uint64_t at_ns, uint64_t frame)
{
    struct ht1621_finding *finding = &ledger->findings[code];
    if (finding->count++ == 0) {
        finding->kind = ht1621_finding_kind(code);
        finding->first_ns = at_ns;
        finding->frame = frame;
        finding->message = ledger->messages[code];
    }
    return finding;
}

static void word_message(struct ledger *ledger, enum ht1621_finding_code code, uint64_t at_ns,
                         uint64_t frame, const char *what)
{
    ledger->message_ns[code] = at_ns;
    char *message = ledger->messages[code];
    snprintf(message, MESSAGE_SIZE, "At %s", HT1621_TIME_TEXT(at_ns));
    if (frame)
        ht1621_append(message, MESSAGE_SIZE, " in frame %" PRIu64, frame);
    ht1621_append(message, MESSAGE_SIZE, ", %s. %s", what, ht1621_finding_kind(code)->fix);
    ht1621_make_printable(message);
}

/* What is found as CS rises still belongs to the frame. */
static uint64_t frame_at_fault(const struct ledger *ledger)
{
    bool open = bus_in_frame(ledger->bus);
    bool just_ended = ledger->frame_ended_ns == ledger->bus->chip.now_ns && !ledger->bus->finished;
    return open || just_ended ? ledger->bus->frame.number : 0;
}

void ht1621_ledger_add_va(struct ledger *ledger, enum ht1621_finding_code code, const char *format,
                          va_list arguments)
{
    struct ht1621_finding *finding =
        count_one(ledger, code, ledger->bus->chip.now_ns, frame_at_fault(ledger));
    if (finding->count == 1) {
        char what[MESSAGE_SIZE / 2] = "";
        ht1621_append_va(what, sizeof what, format, arguments);
        word_message(ledger, code, finding->first_ns, finding->frame, what);
    }
    ledger->listener(ledger->context, code);
}

void ht1621_ledger_add(struct ledger *ledger, enum ht1621_finding_code code, const char *format,
                       ...)
{
    va_list arguments;
    va_start(arguments, format);
    ht1621_ledger_add_va(ledger, code, format, arguments);
    va_end(arguments);
}

static uint64_t distance(uint64_t a, uint64_t b)
{
    return a > b ? a - b : b - a;
}

/* The message tells of the one furthest from its limit. */
void ht1621_ledger_add_violation(struct ledger *ledger, const struct violation *violation)
{
    uint64_t frame = ledger->bus->frame.number;
    struct ht1621_finding *finding = count_one(ledger, violation->code, violation->at_ns, frame);
    if (distance(violation->measured_ns, violation->limit_ns) >
        distance(finding->worst_ns, finding->limit_ns)) {
        finding->worst_ns = violation->measured_ns;
        finding->limit_ns = violation->limit_ns;
        char what[MESSAGE_SIZE / 2];
        snprintf(what, sizeof what, "%s %s; at %s the %s asks for at %s %s", violation->what,
                 HT1621_TIME_TEXT(violation->measured_ns),
                 ht1621_label(ledger->bus->chip.config.vdd_mv, HT1621_VOLTAGE).text,
                 ledger->bus->chip.part->name,
                 violation->measured_ns < violation->limit_ns ? "least" : "most",
                 HT1621_TIME_TEXT(violation->limit_ns));
        word_message(ledger, violation->code, violation->at_ns, frame, what);
    }
    ledger->listener(ledger->context, violation->code);
}

static bool comes_before(const struct ht1621_finding *a, const struct ht1621_finding *b)
{
    if (a->kind->severity != b->kind->severity)
        return a->kind->severity > b->kind->severity;
    return a->first_ns != b->first_ns ? a->first_ns < b->first_ns : a < b;
}

const struct ht1621_finding *ht1621_ledger_finding_at(const struct ledger *ledger, size_t index)
{
    const struct ht1621_finding *findings = ledger->findings;
    for (size_t code = 0; code < FINDING_CODES; code++) {
        if (!findings[code].count)
            continue;
        size_t rank = 0;
        for (size_t other = 0; other < FINDING_CODES; other++)
            rank += findings[other].count && comes_before(&findings[other], &findings[code]);
        if (rank == index)
            return &findings[code];
    }
    return NULL;
}
