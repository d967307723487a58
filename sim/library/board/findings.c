/* A board's findings, and the verdict that follows from them. */
#include "library/board/private.h"

void ht1621_board_report(struct ht1621_board *board, enum ht1621_finding_code code,
                         const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    ht1621_ledger_add_va(&board->checker.ledger, (struct occurrence){code}, format, arguments);
    va_end(arguments);
}

bool ht1621_board_is_undecided(const struct ht1621_board *board)
{
    return board->bus.frame.number &&
           (board->checker.timing.held_count || has_suspect(&board->checker.glitches));
}

void ht1621_board_require_traffic(struct ht1621_board *board, const char *advice)
{
    ht1621_check_traffic(&board->checker, advice);
}

const struct ht1621_finding *ht1621_board_finding(const struct ht1621_board *board,
                                                  enum ht1621_finding_code code)
{
    const struct entry *entries = board->checker.ledger.entries;
    return (size_t)code < FINDING_CODES && entries[code].finding.count ? &entries[code].finding
                                                                       : NULL;
}

const struct ht1621_finding *ht1621_board_finding_at(const struct ht1621_board *board, size_t index)
{
    const struct ledger *ledger = &board->checker.ledger;
    return index < ledger->raised_count ? &ledger->raised[index]->finding : NULL;
}

uint64_t ht1621_board_finding_moment(const struct ht1621_board *board,
                                     enum ht1621_finding_code code)
{
    const struct entry *entry = &board->checker.ledger.entries[code];
    switch (code) {
    case HT1621_FINDING_NO_CLOCK:
    case HT1621_FINDING_SUPPLY:
    case HT1621_FINDING_DISPLAY_BLANK:
    case HT1621_FINDING_BIAS_UNSET:
    case HT1621_FINDING_GLASS_MISMATCH:
    case HT1621_FINDING_WDT_TIMEOUT:
    case HT1621_FINDING_HIDDEN_SEGMENT:
    case HT1621_FINDING_NO_TRAFFIC:
        return HT1621_NEVER;
    case HT1621_FINDING_UNKNOWN_RAM: /* RAM on show weighs more than RAM that is read */
        return entry->told_weight ? HT1621_NEVER : entry->told_ns;
    default:
        return entry->told_ns;
    }
}

void ht1621_board_judge_power_on(struct ht1621_board *board, bool judged)
{
    board->checker.timing.ignores_power_on = !judged;
}

const char *ht1621_board_remark(const struct ht1621_board *board)
{
    return *board->checker.timing.remark ? board->checker.timing.remark : NULL;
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
