/* Goes through a scenario's statements, and plays them to firmware whose pins are not yet known. */
#include "library/support/sooner.h"
#include "program/scenario/syntax.h"

#define UART_LOOK_NS (100 * HT1621_US)

static void begin_loop(const struct scenario *scenario, struct position *position, uint64_t count)
{
    if (count) {
        position->loops[position->depth].first = position->next;
        position->loops[position->depth++].left = count;
        return;
    }
    for (size_t depth = 1; depth; position->next++) {
        enum verb verb = scenario->statements[position->next].verb;
        depth = depth + (verb == DO_REPEAT) - (verb == DO_END);
    }
}

struct statement *next_statement(const struct scenario *scenario, struct position *position)
{
    while (position->next < scenario->count && !run_interrupted()) {
        struct statement *statement = &scenario->statements[position->next++];
        if (statement->verb == DO_REPEAT)
            begin_loop(scenario, position, statement->number);
        else if (statement->verb != DO_END)
            return statement;
        else if (--position->loops[position->depth - 1].left)
            position->next = position->loops[position->depth - 1].first;
        else
            position->depth--;
    }
    return NULL;
}

uint64_t next_look_at_uart(const struct ht1621_board *board)
{
    return ht1621_board_now(board) + UART_LOOK_NS;
}

/* With no chip to look at, a wait for anything but the UART takes all the time that it may. */
static void wait_out(const struct statement *statement, struct source *stand_in,
                     const struct ht1621_board *board)
{
    uint64_t end_ns = sooner(ht1621_board_now(board) + statement->time_ns, HT1621_TIME_MAX);
    bool for_uart = statement->subject == IS_UART;
    while (
        !(for_uart && stand_in->has_printed(stand_in, statement->text, statement->inputs->size)) &&
        !stand_in->ended && ht1621_board_now(board) < end_ns)
        stand_in->step(stand_in, for_uart ? sooner(end_ns, next_look_at_uart(board)) : end_ns,
                       NULL);
}

void scenario_rehearse(const struct scenario *scenario, struct position position, uint64_t for_ns,
                       struct source *stand_in, const struct ht1621_board *board)
{
    if (position.next == scenario->count)
        wait_out(&(struct statement){.time_ns = for_ns}, stand_in, board);
    for (const struct statement *statement; !stand_in->ended &&
                                            (statement = next_statement(scenario, &position)) &&
                                            statement->verb != DO_SOURCE;) {
        struct ht1621_error error; /* the run itself will meet it too */
        for (size_t i = 0; statement->verb == DO_INPUT && i < statement->input_count; i++)
            stand_in->give(stand_in, &statement->inputs[i], &error);
        wait_out(statement, stand_in, board);
    }
}
