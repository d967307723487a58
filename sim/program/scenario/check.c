/* Checks a scenario against its part, its glass and the limits, before any of it runs. */
#include <errno.h>
#include <inttypes.h>
#include <string.h>

#include "library/system/files.h"
#include "outputs/picture/picture.h"
#include "program/scenario/syntax.h"
#include "run/guard.h"

#define FAIL(...) ht1621_fail(error, NULL, 0, __VA_ARGS__)
#define MAX_STATEMENTS_RUN 1e9
/* More than any statement's frame takes, for each character or command in it. */
#define FRAME_NS_PER_ITEM 1e6

static bool check_commands(const struct statement *statement, const struct ht1621_part *part,
                           struct ht1621_error *error)
{
    for (size_t i = 0; i < statement->command_count; i++) {
        int command = statement->commands[i] - NAMED_COMMAND;
        if (command >= 0 && ht1621_command_encode(part, (enum ht1621_command)command) < 0)
            return FAIL("the %s has no command %s; remove it, or send it by its code", part->name,
                        ht1621_command_name((enum ht1621_command)command));
    }
    return true;
}

typedef const char *glass_names(const struct ht1621_glass *glass, size_t index);

static bool fail_glass_name(const struct ht1621_glass *glass, const char *what, const char *name,
                            glass_names *name_at, struct ht1621_error *error)
{
    struct ht1621_suggestion suggestion = {.word = name};
    for (size_t i = 0; name_at(glass, i); i++)
        ht1621_suggestion_offer(&suggestion, name_at(glass, i));
    return FAIL("the glass has no %s '%.60s'; %s", what, name,
                ht1621_suggestion_advice(&suggestion));
}

static bool check_condition(const struct statement *statement, const struct ht1621_board *board,
                            struct ht1621_error *error)
{
    const struct ht1621_glass *glass = ht1621_board_glass(board);
    const struct ht1621_part *part = ht1621_board_chip(board)->part;
    char text[HT1621_TEXT_SIZE];
    if (statement->subject == IS_RAM && statement->number + strlen(statement->text) > part->nibbles)
        return FAIL("that reaches address %" PRIu64 ", and the %s's RAM ends at %u; shorten it",
                    statement->number + strlen(statement->text) - 1, part->name,
                    part->nibbles - 1U);
    if (statement->subject != IS_TEXT && statement->subject != IS_ICON)
        return true;
    if (!glass)
        return FAIL("'%s' needs a glass; add a line such as: glass pdc-6x1",
                    subject_names[statement->subject]);
    if (statement->subject == IS_ICON && ht1621_board_icon(board, statement->name) < 0)
        return fail_glass_name(glass, "icon", statement->name, ht1621_glass_icon_name, error);
    if (statement->subject == IS_TEXT && !ht1621_board_text(board, statement->name, text))
        return statement->name ? fail_glass_name(glass, "field", statement->name,
                                                 ht1621_glass_field_name, error)
                               : FAIL("the glass has no digits; test its icons instead");
    return true;
}

static bool check_statement(const struct statement *statement, const struct run *run,
                            struct ht1621_error *error)
{
    const struct ht1621_part *part = ht1621_board_chip(run->board)->part;
    switch (statement->verb) {
    case DO_COMMAND:
        return check_commands(statement, part, error);
    case DO_WRITE:
    case DO_READ:
    case DO_MODIFY:
        return statement->number >> part->address_bits == 0 ||
               FAIL("address %" PRIu64 " does not fit in the %s's %u bits; use 0 to %u",
                    statement->number, part->name, part->address_bits,
                    (1U << part->address_bits) - 1);
    case DO_EXPECT:
    case DO_WAIT_FOR:
        return check_condition(statement, run->board, error);
    case DO_PICTURE:
        return picture_check_path(statement->text, error) &&
               run_check_output(run, statement->text, error);
    case DO_SOURCE:
        return ht1621_os_may_read(statement->text) ||
               FAIL("cannot open %s: %s; paths start at the scenario's folder", statement->text,
                    strerror(errno));
    default:
        return true;
    }
}

/* What the scenario adds up to, with its repeats multiplied out. */
struct load {
    double times[MAX_NESTING + 1]; /* how often a statement runs, at each depth */
    size_t depth;
    double statements, time_ns;
};

static bool add_load(struct load *load, const struct statement *statement,
                     struct ht1621_error *error)
{
    double times = load->times[load->depth];
    size_t items = statement->command_count + (statement->text ? strlen(statement->text) : 0);
    load->statements += times;
    load->time_ns += times * (double)statement->time_ns;
    if (statement->verb < DO_PIN)
        load->time_ns += times * FRAME_NS_PER_ITEM * (double)items;
    if (statement->verb == DO_REPEAT)
        load->times[++load->depth] = times * (double)statement->number;
    else if (statement->verb == DO_END)
        load->depth--;

    if (load->statements > MAX_STATEMENTS_RUN || load->times[load->depth] > MAX_STATEMENTS_RUN)
        return FAIL("the scenario would run more than a billion statements; repeat less");
    return load->time_ns < (double)HT1621_TIME_MAX ||
           FAIL("the scenario would last more than 292 years, where time ends; wait less");
}

/* A pin may be set beforehand, but there is no UART until there is firmware. */
static bool check_has_firmware(const struct scenario *scenario, const struct run *run,
                               struct ht1621_error *error)
{
    const struct statement *lacking = NULL;
    for (const struct statement *at = scenario->statements;
         scenario->count && at < scenario->statements + scenario->count; at++) {
        if (at->source && at->source->endless)
            return true;
        if (at->input_count && (!lacking || at->inputs->kind == MCU_UART_BYTES))
            lacking = at;
        if (lacking && lacking->inputs->kind == MCU_UART_BYTES)
            break;
    }
    return !lacking || ht1621_fail(error, run->name, lacking->line,
                                   "this is for an MCU, and no firmware runs; put a line such as "
                                   "'firmware app.elf' before it");
}

bool scenario_check(struct scenario *scenario, const struct run *run, struct ht1621_error *error)
{
    struct load load = {.times = {1}};
    for (size_t i = 0; i < scenario->count; i++) {
        const struct statement *statement = &scenario->statements[i];
        if (!check_statement(statement, run, error) || !add_load(&load, statement, error))
            return ht1621_fail(error, run->name, statement->line, "%s", error->message);
    }
    return check_has_firmware(scenario, run, error);
}
