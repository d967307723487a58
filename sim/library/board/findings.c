/* A board's findings, and the verdict that follows from them. */
#include "library/board/private.h"

void ht1621_board_report(struct ht1621_board *board, enum ht1621_finding_code code,
                         const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    ht1621_ledger_add_va(&board->checker.ledger, code, format, arguments);
    va_end(arguments);
}

const struct ht1621_finding *ht1621_board_finding(const struct ht1621_board *board,
                                                  enum ht1621_finding_code code)
{
    const struct ht1621_finding *findings = board->checker.ledger.findings;
    return (size_t)code < FINDING_CODES && findings[code].count ? &findings[code] : NULL;
}

const struct ht1621_finding *ht1621_board_finding_at(const struct ht1621_board *board, size_t index)
{
    return ht1621_ledger_finding_at(&board->checker.ledger, index);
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
