/* Keeps the findings of a run, and words their messages. */
#include <inttypes.h>

#include "library/board/private.h"
#include "library/support/units.h"

static struct ht1621_finding *count_one(struct ht1621_board *board, enum ht1621_finding_code code,
                                        uint64_t at_ns, uint64_t frame)
{
    struct ledger *ledger = &board->checker.ledger;
    struct ht1621_finding *finding = &ledger->findings[code];
    if (finding->count++ == 0) {
        finding->kind = ht1621_finding_kind(code);
        finding->first_ns = at_ns;
        finding->frame = frame;
        finding->message = ledger->messages[code];
    }
    return finding;
}

static void word_message(struct ht1621_board *board, enum ht1621_finding_code code, uint64_t at_ns,
                         uint64_t frame, const char *what)
{
    board->checker.ledger.message_ns[code] = at_ns;
    char *message = board->checker.ledger.messages[code];
    snprintf(message, MESSAGE_SIZE, "At %s", HT1621_TIME_TEXT(at_ns));
    if (frame)
        ht1621_append(message, MESSAGE_SIZE, " in frame %" PRIu64, frame);
    ht1621_append(message, MESSAGE_SIZE, ", %s. %s", what, ht1621_finding_kind(code)->fix);
    ht1621_make_printable(message);
}

static void announce(struct ht1621_board *board, enum ht1621_finding_code code)
{
    struct ht1621_event event = {.kind = HT1621_EVENT_FINDING, .value = (uint8_t)code};
    if (board->wanted_events & event.kind)
        ht1621_board_announce(board, &event);
}

/* What is found as CS rises still belongs to the frame. */
static uint64_t frame_at_fault(const struct ht1621_board *board)
{
    bool open = board->chip.serial.phase != HT1621_PHASE_IDLE;
    bool just_ended = board->checker.timing.cs_rose_ns == board->chip.now_ns && !board->finished;
    return open || just_ended ? board->frame.number : 0;
}

void ht1621_board_report(struct ht1621_board *board, enum ht1621_finding_code code,
                         const char *format, ...)
{
    struct ht1621_finding *finding =
        count_one(board, code, board->chip.now_ns, frame_at_fault(board));
    if (finding->count == 1) {
        char what[MESSAGE_SIZE / 2] = "";
        va_list arguments;
        va_start(arguments, format);
        ht1621_append_va(what, sizeof what, format, arguments);
        va_end(arguments);
        word_message(board, code, finding->first_ns, finding->frame, what);
    }
    announce(board, code);
}

static uint64_t distance(uint64_t a, uint64_t b)
{
    return a > b ? a - b : b - a;
}

/* The message tells of the one furthest from its limit. */
void ht1621_ledger_add_violation(struct ht1621_board *board, const struct violation *violation)
{
    uint64_t frame = board->frame.number;
    struct ht1621_finding *finding = count_one(board, violation->code, violation->at_ns, frame);
    if (distance(violation->measured_ns, violation->limit_ns) >
        distance(finding->worst_ns, finding->limit_ns)) {
        finding->worst_ns = violation->measured_ns;
        finding->limit_ns = violation->limit_ns;
        char what[MESSAGE_SIZE / 2];
        snprintf(what, sizeof what, "%s %s; at %s the %s asks for at %s %s", violation->what,
                 HT1621_TIME_TEXT(violation->measured_ns),
                 ht1621_label(board->chip.config.vdd_mv, HT1621_VOLTAGE).text,
                 board->chip.part->name,
                 violation->measured_ns < violation->limit_ns ? "least" : "most",
                 HT1621_TIME_TEXT(violation->limit_ns));
        word_message(board, violation->code, violation->at_ns, frame, what);
    }
    announce(board, violation->code);
}

const struct ht1621_finding *ht1621_board_finding(const struct ht1621_board *board,
                                                  enum ht1621_finding_code code)
{
    const struct ht1621_finding *findings = board->checker.ledger.findings;
    return (size_t)code < FINDING_CODES && findings[code].count ? &findings[code] : NULL;
}

static bool comes_before(const struct ht1621_finding *a, const struct ht1621_finding *b)
{
    if (a->kind->severity != b->kind->severity)
        return a->kind->severity > b->kind->severity;
    return a->first_ns != b->first_ns ? a->first_ns < b->first_ns : a < b;
}

const struct ht1621_finding *ht1621_board_finding_at(const struct ht1621_board *board, size_t index)
{
    const struct ht1621_finding *findings = board->checker.ledger.findings;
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

void ht1621_board_allow(struct ht1621_board *board, enum ht1621_finding_code code)
{
    if ((size_t)code < FINDING_CODES)
        board->checker.ledger.allowed[code] = true;
}

bool ht1621_board_allows(const struct ht1621_board *board, enum ht1621_finding_code code)
{
    return (size_t)code < FINDING_CODES && board->checker.ledger.allowed[code];
}

bool ht1621_board_fails_on(const struct ht1621_board *board, enum ht1621_finding_code code,
                           bool strict)
{
    const struct ht1621_finding *finding = ht1621_board_finding(board, code);
    return finding && !ht1621_board_allows(board, code) &&
           finding->kind->severity >= (strict ? HT1621_WARNING : HT1621_ERROR);
}

bool ht1621_board_passed(const struct ht1621_board *board, bool strict)
{
    for (enum ht1621_finding_code code = 0; ht1621_finding_kind(code); code++) {
        if (ht1621_board_fails_on(board, code, strict))
            return false;
    }
    return true;
}
