/* What expect and wait-for can ask, and how a miss is worded. */
#include <string.h>

#include "library/support/units.h"
#include "program/scenario/syntax.h"

#define NA_PER_UA 1000

const char *const subject_names[] = {
    [IS_RAM] = "ram",
    [IS_TEXT] = "text",
    [IS_ICON] = "icon",
    [IS_DISPLAY] = "display",
    [IS_IRQ] = "irq",
    [IS_TONE] = "tone",
    [IS_CURRENT] = "current",
    [IS_AVERAGE_CURRENT] = "average-current",
    [IS_FINDING] = "finding",
    [IS_UART] = "uart",
    NULL,
};
const char *const off_on_names[] = {"off", "on", NULL};

bool nibbles_match(const char *pattern, const char *nibbles)
{
    for (; *pattern; pattern++, nibbles++) {
        if (*pattern != '?' && *pattern != *nibbles)
            return false;
    }
    return true;
}

/* The present value of a subject that is a choice or a current. */
static uint64_t actual_number(const struct statement *statement, const struct ht1621_board *board)
{
    const struct ht1621_chip *chip = ht1621_board_chip(board);
    switch (statement->subject) {
    case IS_ICON:
        return ht1621_board_icon(board, statement->name) == 1;
    case IS_DISPLAY:
        return ht1621_chip_display_on(chip);
    case IS_IRQ:
        return (ht1621_chip_pins(chip) & HT1621_PIN_IRQ) != 0;
    case IS_TONE:
        return ht1621_chip_tone(chip);
    default:
        break;
    }
    double ua = statement->subject == IS_CURRENT ? ht1621_board_current_ua(board)
                                                 : ht1621_board_average_current_ua(board);
    return (uint64_t)(ua * NA_PER_UA * 2 + 1) / 2;
}

enum topic condition_topic(const struct statement *statement, const struct ht1621_board *board)
{
    switch (statement->subject) {
    case IS_RAM:
        return LAST_WRITE;
    case IS_TEXT:
    case IS_ICON:
        return ht1621_chip_display_on(ht1621_board_chip(board)) ? LAST_WRITE : LAST_POWER_COMMAND;
    case IS_IRQ:
        return LAST_IRQ_COMMAND;
    case IS_TONE:
        return LAST_TONE_COMMAND;
    case IS_FINDING:
    case IS_UART:
        return THE_CPU;
    default:
        return LAST_POWER_COMMAND;
    }
}

bool condition_holds(const struct statement *statement, const struct run *run)
{
    const struct ht1621_board *board = run->board;
    char ram[HT1621_MAX_NIBBLES + 1];
    switch (statement->subject) {
    case IS_RAM:
        return nibbles_match(statement->text, ht1621_board_ram(board, ram) + statement->number);
    case IS_TEXT:
        return ht1621_board_shows(board, statement->name, statement->text);
    case IS_FINDING:
        return ht1621_board_finding(board, (enum ht1621_finding_code)statement->number) != NULL;
    case IS_UART:
        return run->source && run->source->has_printed &&
               run->source->has_printed(run->source, statement->text, statement->inputs->size);
    case IS_CURRENT:
    case IS_AVERAGE_CURRENT:
        return actual_number(statement, board) < statement->number;
    default:
        return actual_number(statement, board) == statement->number;
    }
}

static void describe_ram(const struct statement *statement, const struct ht1621_board *board,
                         char *text, size_t size)
{
    char ram[HT1621_MAX_NIBBLES + 1];
    ht1621_board_ram(board, ram);
    ram[statement->number + strlen(statement->text)] = '\0';
    const char *actual = ram + statement->number;
    ht1621_append(text, size, "%u %s, got %s%s", (unsigned)statement->number, statement->text,
                  actual, strchr(actual, '?') ? " (? was never written)" : "");
}

static void describe_finding(const struct statement *statement, const struct ht1621_board *board,
                             char *text, size_t size)
{
    char raised[1024] = "";
    const struct ht1621_finding *finding = NULL;
    for (size_t i = 0; (finding = ht1621_board_finding_at(board, i)) != NULL; i++)
        ht1621_append_item(raised, sizeof raised, finding->kind->name);
    ht1621_append(text, size, "%s, got %s",
                  ht1621_finding_kind((enum ht1621_finding_code)statement->number)->name,
                  *raised ? raised : "none");
}

static void describe_uart(const struct statement *statement, const struct source *source,
                          char *text, size_t size)
{
    append_quoted_bytes(text, size / 2, statement->text, statement->inputs->size);
    ht1621_append(text, size, ", got ");
    if (source && source->quote_printed)
        source->quote_printed(source, text, size);
    else
        ht1621_append(text, size, "nothing, as no firmware runs");
}

void condition_describe(const struct statement *statement, const struct run *run, char *text,
                        size_t size)
{
    const struct ht1621_board *board = run->board;
    enum subject subject = statement->subject;
    char shown[HT1621_TEXT_SIZE];
    snprintf(text, size, "expected %s ", subject_names[subject]);
    if (statement->name)
        ht1621_append(text, size, "%s ", statement->name);

    if (subject == IS_RAM) {
        describe_ram(statement, board, text, size);
    } else if (subject == IS_FINDING) {
        describe_finding(statement, board, text, size);
    } else if (subject == IS_UART) {
        describe_uart(statement, run->source, text, size);
    } else if (subject == IS_TEXT) {
        ht1621_append(text, size, "\"%.500s\", got \"%s\"", statement->text,
                      ht1621_board_text(board, statement->name, shown));
    } else if (subject == IS_CURRENT || subject == IS_AVERAGE_CURRENT) {
        ht1621_append(text, size, "below %s, got %s",
                      ht1621_label(statement->number, HT1621_CURRENT).text,
                      ht1621_label(actual_number(statement, board), HT1621_CURRENT).text);
    } else {
        static const char *const level_names[] = {"0", "1"};
        const char *const *names = subject == IS_TONE  ? tone_names
                                   : subject == IS_IRQ ? level_names
                                                       : off_on_names;
        ht1621_append(text, size, "%s, got %s", names[statement->number],
                      names[actual_number(statement, board)]);
    }
    bool on_glass = subject == IS_TEXT || subject == IS_ICON;
    if (on_glass && !ht1621_chip_display_on(ht1621_board_chip(board)))
        ht1621_append(text, size, " (the display is off)");
}
