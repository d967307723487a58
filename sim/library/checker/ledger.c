#include "library/checker/ledger.h"

#include <inttypes.h>

#include "library/support/units.h"

#define MOST_EXPLAINED                                                                             \
    8 /* more than one cause gives; a flood would push others out of the ring                      \
       */

#define CODE(name) (UINT64_C(1) << HT1621_FINDING_##name)

/* What a wrong bit, or one too many or too few, can bring about in its frame. */
#define FROM_WRONG_BITS                                                                            \
    (CODE(BAD_ID) | CODE(CUT_FRAME) | CODE(READ_CLOCKED_BY_WR) | CODE(BUS_CONFLICT) |              \
     CODE(TEST_MODE) | CODE(MISSING_PIN) | CODE(CHIP_MISMATCH) | CODE(UNKNOWN_COMMAND) |           \
     CODE(SHORT_COMMAND) | CODE(ADDRESS_RANGE) | CODE(UNKNOWN_RAM) | CODE(TIMER_NOT_CLEARED) |     \
     CODE(SYS_DIS_IGNORED) | CODE(TRAILING_BITS) | CODE(STRAY_CLOCKS) | CODE(DISPUTED_COMMAND) |   \
     CODE(PADDING_NIBBLE))
#define AROUND_CS_GLITCH                                                                           \
    (CODE(CS_SETUP) | CODE(CS_HOLD) | CODE(CS_PULSE) | CODE(WR_TOO_FAST) | CODE(RD_TOO_FAST))
#define FROM_LOST_COMMANDS                                                                         \
    (CODE(DISPLAY_BLANK) | CODE(BIAS_UNSET) | CODE(NO_CLOCK) | CODE(GLASS_MISMATCH))

static bool is_among(const struct entry *entry, uint64_t codes)
{
    return codes >> entry->finding.kind->code & 1;
}

/* What another finding has certainly caused gets no advice of its own, which would mislead. */
static void word_message(struct entry *entry)
{
    const struct cause *cause = &entry->cause;
    bool certain = !entry->unexplained;
    bool suspected = cause->kind && is_among(entry, FROM_LOST_COMMANDS);
    entry->finding.cause = certain || suspected ? cause->kind : NULL;

    char *message = entry->message;
    snprintf(message, MESSAGE_SIZE, "At %s", HT1621_TIME_TEXT(entry->told_ns));
    if (entry->told_frame)
        ht1621_append(message, MESSAGE_SIZE, " in frame %" PRIu64, entry->told_frame);
    ht1621_append(message, MESSAGE_SIZE, ", %s.", entry->what);
    if (entry->finding.cause) {
        ht1621_append(message, MESSAGE_SIZE, " This %s from the %s",
                      certain ? "follows" : "may follow", cause->kind->name);
        if (cause->frame)
            ht1621_append(message, MESSAGE_SIZE, " in frame %" PRIu64, cause->frame);
        ht1621_append(message, MESSAGE_SIZE, ", so mend that first.");
    }
    if (!certain)
        ht1621_append(message, MESSAGE_SIZE, " %s", entry->advice);
    ht1621_make_printable(message);
}

static bool is_graver(const struct ht1621_finding *a, const struct ht1621_finding *b)
{
    if (a->kind->severity != b->kind->severity)
        return a->kind->severity > b->kind->severity;
    return a->first_ns != b->first_ns ? a->first_ns < b->first_ns : a->kind->code < b->kind->code;
}

/* A cause takes the place of the gravest finding that it has caused. */
static const struct ht1621_finding *place_of(const struct ledger *ledger, const struct entry *entry)
{
    const struct ht1621_finding *place = &entry->finding;
    for (size_t code = 0; code < FINDING_CODES; code++) {
        const struct ht1621_finding *other = &ledger->entries[code].finding;
        if (other->cause == entry->finding.kind && is_graver(other, place))
            place = other;
    }
    return place;
}

static bool comes_before(const struct ledger *ledger, const struct entry *a, const struct entry *b)
{
    const struct ht1621_finding *place_a = place_of(ledger, a), *place_b = place_of(ledger, b);
    return place_a == place_b ? place_b == &b->finding : is_graver(place_a, place_b);
}

static void renew(struct ledger *ledger, struct entry *changed)
{
    word_message(changed);
    for (size_t i = 1; i < ledger->raised_count; i++) {
        struct entry *entry = ledger->raised[i];
        size_t at = i;
        for (; at && comes_before(ledger, entry, ledger->raised[at - 1]); at--)
            ledger->raised[at] = ledger->raised[at - 1];
        ledger->raised[at] = entry;
    }
}

/* True if the message is now to tell of this one, and so needs its what and renew(). */
static bool count_one(struct ledger *ledger, struct occurrence occurrence, uint64_t frame)
{
    struct entry *entry = &ledger->entries[occurrence.code];
    uint64_t at_ns = ledger->bus->chip.now_ns - occurrence.ago_ns;
    bool tells = entry->finding.count++ == 0;
    if (tells) {
        entry->finding = (struct ht1621_finding){ht1621_finding_kind(occurrence.code), 1, at_ns,
                                                 frame, .message = entry->message};
        ledger->raised[ledger->raised_count++] = entry;
        if (is_among(entry, FROM_LOST_COMMANDS))
            entry->cause = ledger->lost_commands;
    }
    const struct cause *spoiler = &ledger->spoiled_frame;
    if (spoiler->kind && spoiler->kind != entry->finding.kind && is_among(entry, FROM_WRONG_BITS)) {
        if (tells)
            entry->cause = *spoiler;
    } else {
        tells |= entry->unexplained++ == 0 || occurrence.weight > entry->told_weight;
        if (is_among(entry, (FROM_WRONG_BITS | AROUND_CS_GLITCH) & ~ledger->previewed) &&
            entry->unexplained <= MOST_EXPLAINED) {
            size_t slot = ledger->recent_count++ % RECENT_OCCURRENCES;
            ledger->recent[slot].entry = entry;
            ledger->recent[slot].at_ns = at_ns;
        }
    }
    if (tells) {
        entry->told_ns = at_ns;
        entry->told_frame = frame;
        entry->told_weight = occurrence.weight;
        entry->advice = occurrence.advice ? occurrence.advice : entry->finding.kind->fix;
    }
    return tells;
}

/* What is found as CS rises still belongs to the frame. */
static uint64_t frame_at_fault(const struct ledger *ledger)
{
    bool just_ended = ledger->frame_ended_ns == ledger->bus->chip.now_ns && !ledger->bus->finished;
    return bus_in_frame(ledger->bus) || just_ended ? ledger->bus->frame.number : 0;
}

void ht1621_ledger_add_va(struct ledger *ledger, struct occurrence occurrence, const char *format,
                          va_list arguments)
{
    struct entry *entry = &ledger->entries[occurrence.code];
    ledger->added_frame = occurrence.frame ? occurrence.frame : frame_at_fault(ledger);
    if (count_one(ledger, occurrence, ledger->added_frame)) {
        vsnprintf(entry->what, sizeof entry->what, format, arguments);
        renew(ledger, entry);
    }
    ledger->listener(ledger->context, occurrence.code);
}

void ht1621_ledger_add(struct ledger *ledger, struct occurrence occurrence, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    ht1621_ledger_add_va(ledger, occurrence, format, arguments);
    va_end(arguments);
}

/* The heaviest is the one furthest from its limit. */
static void count_violation(struct ledger *ledger, const struct violation *violation)
{
    const struct ht1621_chip *chip = &ledger->bus->chip;
    struct entry *entry = &ledger->entries[violation->code];
    uint64_t measured_ns = violation->measured_ns, limit_ns = violation->limit_ns;
    bool too_short = measured_ns < limit_ns;
    struct occurrence occurrence = {violation->code,
                                    too_short ? limit_ns - measured_ns : measured_ns - limit_ns,
                                    violation->advice, chip->now_ns - violation->at_ns};
    if (count_one(ledger, occurrence, ledger->bus->frame.number)) {
        entry->finding.worst_ns = measured_ns;
        entry->finding.limit_ns = limit_ns;
        snprintf(entry->what, sizeof entry->what, "%s %s; at %s the %s asks for at %s %s",
                 violation->what, HT1621_TIME_TEXT(measured_ns),
                 ht1621_label(chip->config.vdd_mv, HT1621_VOLTAGE).text, chip->part->name,
                 too_short ? "least" : "most", HT1621_TIME_TEXT(limit_ns));
        renew(ledger, entry);
    }
}

void ht1621_ledger_add_violation(struct ledger *ledger, const struct violation *violation)
{
    count_violation(ledger, violation);
    ledger->listener(ledger->context, violation->code);
}

void ht1621_ledger_preview(struct ledger *ledger, const struct violation *violation)
{
    if (!(ledger->previewed >> violation->code & 1))
        ledger->before_preview[violation->code] = ledger->entries[violation->code];
    ledger->previewed |= UINT64_C(1) << violation->code;
    count_violation(ledger, violation);
}

void ht1621_ledger_withdraw_previews(struct ledger *ledger)
{
    if (!ledger->previewed)
        return;
    size_t kept = 0;
    for (size_t i = 0; i < ledger->raised_count; i++) {
        struct entry *entry = ledger->raised[i];
        if (is_among(entry, ledger->previewed))
            *entry = ledger->before_preview[entry->finding.kind->code];
        if (entry->finding.count)
            ledger->raised[kept++] = entry;
    }
    ledger->raised_count = kept;
    ledger->previewed = 0;
}

void ht1621_ledger_blame(struct ledger *ledger, enum ht1621_finding_code cause, uint64_t since_ns,
                         uint64_t timing_until_ns)
{
    /* A cause that began before the present one takes over what that explained. */
    struct cause replaced = ledger->spoiled_frame;
    if (replaced.kind && since_ns >= replaced.at_ns)
        return;
    ledger->spoiled_frame =
        (struct cause){ht1621_finding_kind(cause), ledger->added_frame, since_ns};
    for (struct entry *entry = ledger->entries;
         replaced.kind && entry < ledger->entries + FINDING_CODES; entry++) {
        if (entry->cause.kind == replaced.kind && entry->cause.at_ns == replaced.at_ns) {
            entry->cause = ledger->spoiled_frame;
            renew(ledger, entry);
        }
    }
    if (ledger->lost_commands.kind && ledger->lost_commands.at_ns >= since_ns)
        ledger->lost_commands = ledger->spoiled_frame;
    for (size_t i = 0; i < RECENT_OCCURRENCES; i++) {
        struct entry *entry = ledger->recent[i].entry;
        uint64_t at_ns = ledger->recent[i].at_ns;
        if (!entry || entry == &ledger->entries[cause] || at_ns < since_ns ||
            (is_among(entry, AROUND_CS_GLITCH) && (!timing_until_ns || at_ns > timing_until_ns)))
            continue;
        ledger->recent[i].entry = NULL;
        if (!entry->cause.kind || entry->told_ns == at_ns)
            entry->cause = ledger->spoiled_frame;
        if (--entry->unexplained == 0)
            renew(ledger, entry);
    }
}

void ht1621_ledger_lose_commands(struct ledger *ledger, enum ht1621_finding_code cause)
{
    struct cause own = {ht1621_finding_kind(cause), ledger->added_frame, ledger->bus->chip.now_ns};
    if (!ledger->lost_commands.kind)
        ledger->lost_commands = ledger->spoiled_frame.kind ? ledger->spoiled_frame : own;
}
