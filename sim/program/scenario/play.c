/* Runs a scenario's statements. */
#include <stdlib.h>
#include <string.h>

#include "library/board/recording.h"
#include "library/support/sooner.h"
#include "library/support/units.h"
#include "outputs/picture/picture.h"
#include "program/scenario/driver.h"
#include "program/scenario/near_miss.h"

/* Half a frame may spell something by chance, so wait-for looks at RAM and glass only once CS is
 * high, or the bus has rested this long. */
#define FRAME_REST_NS (10 * HT1621_MS)
#define AVERAGE_CURRENT_STEP_NS HT1621_MS

struct player {
    struct script script;
    struct scenario *scenario;
    struct run *run;
    struct driver driver;
    struct position position;
};

static void fail_once(struct run *run, struct statement *statement, const char *what,
                      enum topic topic)
{
    if (!statement->failed) {
        run_fail(run, statement->line, "at %s: %s", HT1621_TIME_TEXT(ht1621_board_now(run->board)),
                 what);
        run_ask_about_failure(run, topic);
    }
    statement->failed = true;
}

static void fail_condition(struct run *run, struct statement *statement)
{
    char what[1600];
    condition_describe(statement, run, what, sizeof what);
    if (statement->verb == DO_WAIT_FOR)
        ht1621_append(what, sizeof what, ", after waiting %s",
                      HT1621_TIME_TEXT(statement->time_ns));
    else if (run->source && run->source_start_ns == ht1621_board_now(run->board))
        ht1621_append(what, sizeof what,
                      "; %s advances only while the scenario waits, so use wait or wait-for",
                      run->source_input->name);
    const char *how = statement->subject <= IS_TEXT ? near_miss(statement, run->board) : NULL;
    if (how)
        ht1621_append(what, sizeof what, "; it would be right %s", how);
    fail_once(run, statement, what, condition_topic(statement, run->board));
}

/* A finding that the end of the run can raise has until then. So has one that the checker is
 * holding back, within a frame, until it can tell a fast clock from a glitch. */
static void miss_condition(struct run *run, struct statement *statement)
{
    statement->judge_at_end =
        statement->subject == IS_FINDING && (ht1621_board_is_undecided(run->board) ||
                                             statement->number == HT1621_FINDING_DISPLAY_BLANK ||
                                             statement->number == HT1621_FINDING_HIDDEN_SEGMENT ||
                                             statement->number == HT1621_FINDING_NO_TRAFFIC ||
                                             statement->number == HT1621_FINDING_SHORT_COMMAND);
    if (!statement->judge_at_end)
        fail_condition(run, statement);
}

static void send_commands(struct player *player, const struct statement *statement)
{
    const struct ht1621_part *part = ht1621_board_chip(player->run->board)->part;
    driver_send(&player->driver, HT1621_ID_COMMAND, 3);
    for (size_t i = 0; i < statement->command_count; i++) {
        int code = statement->commands[i];
        if (code >= NAMED_COMMAND)
            code = ht1621_command_encode(part, (enum ht1621_command)(code - NAMED_COMMAND));
        driver_send(&player->driver, (unsigned)code << 1, 9);
    }
}

static void send_address(struct player *player, const struct statement *statement)
{
    const struct ht1621_part *part = ht1621_board_chip(player->run->board)->part;
    driver_send(&player->driver, statement->verb == DO_READ ? HT1621_ID_READ : HT1621_ID_WRITE, 3);
    driver_send(&player->driver, (unsigned)statement->number, part->address_bits);
}

static bool read_and_compare(struct player *player, struct statement *statement,
                             struct ht1621_error *error)
{
    char *got = calloc(strlen(statement->text) + 1, 1);
    if (!got)
        return ht1621_fail_memory(error);
    for (size_t i = 0; statement->text[i]; i++) {
        got[i] = driver_read_nibble(&player->driver);
        if (statement->verb == DO_MODIFY)
            driver_send_nibble(&player->driver, statement->name[i]);
    }
    if (!nibbles_match(statement->text, got)) {
        char what[1200];
        snprintf(what, sizeof what, "expected to read %.512s from address %u, got %.512s",
                 statement->text, (unsigned)statement->number, got);
        fail_once(player->run, statement, what, NO_TOPIC);
    }
    free(got);
    return true;
}

static bool send_frame(struct player *player, struct statement *statement,
                       struct ht1621_error *error)
{
    bool good = true;
    driver_begin_frame(&player->driver);
    if (statement->verb == DO_COMMAND) {
        send_commands(player, statement);
    } else if (statement->verb == DO_BITS) {
        for (const char *bit = statement->text; *bit; bit++)
            driver_send(&player->driver, *bit == '1', 1);
    } else if (statement->verb == DO_WRITE) {
        send_address(player, statement);
        for (const char *digit = statement->text; *digit; digit++)
            driver_send_nibble(&player->driver, *digit);
    } else {
        send_address(player, statement);
        good = read_and_compare(player, statement, error);
    }
    driver_end_frame(&player->driver);
    return good;
}

static bool use_bus(struct player *player, struct statement *statement, struct ht1621_error *error)
{
    struct run *run = player->run;
    if (run->source && !run->source->ended)
        return ht1621_fail(error, run->name, statement->line,
                           "%s is driving the bus; only wait and expect until it has ended",
                           run->source_input->name);
    if (statement->verb == DO_PIN) {
        unsigned others = ht1621_board_host_pins(run->board) & ~(unsigned)statement->number;
        ht1621_board_set_pins(run->board, others | statement->levels);
        driver_disturbed(&player->driver);
    } else if (!send_frame(player, statement, error)) {
        return false;
    }
    return run_step(run, ht1621_board_now(run->board), error); /* gives observers their turn */
}

static uint64_t after(const struct run *run, uint64_t time_ns)
{
    return sooner(ht1621_board_now(run->board) + time_ns, HT1621_TIME_MAX);
}

static bool wait(struct run *run, uint64_t time_ns, struct ht1621_error *error)
{
    uint64_t end_ns = after(run, time_ns);
    while (ht1621_board_now(run->board) < end_ns && !run_interrupted()) {
        if (!run_step(run, end_ns, error))
            return false;
    }
    return true;
}

/* When the condition could next become true by time alone. */
static uint64_t next_look_ns(const struct run *run, const struct statement *statement)
{
    if (statement->subject == IS_IRQ)
        return ht1621_board_next_event(run->board, HT1621_EVENT_IRQ);
    if (statement->subject == IS_FINDING)
        return ht1621_board_next_event(run->board, HT1621_EVENT_FINDING);
    if (statement->subject == IS_UART)
        return next_look_at_uart(run->board);
    /* An average drifts ever more slowly, so look after a like share of the time so far. */
    if (statement->subject == IS_AVERAGE_CURRENT)
        return after(run, AVERAGE_CURRENT_STEP_NS + ht1621_board_now(run->board) / 1000);
    return HT1621_NEVER;
}

static bool wait_for(struct run *run, struct statement *statement, struct ht1621_error *error)
{
    uint64_t end_ns = after(run, statement->time_ns);
    bool needs_whole_frames = statement->subject <= IS_ICON;
    unsigned pins = 0;
    uint64_t rested_ns = 0;
    for (bool first = true; !run_interrupted(); first = false) {
        uint64_t now_ns = ht1621_board_now(run->board);
        if (first || pins != ht1621_board_host_pins(run->board)) {
            pins = ht1621_board_host_pins(run->board);
            bool in_frame = !(pins & HT1621_PIN_CS) && run->source;
            rested_ns = needs_whole_frames && in_frame ? now_ns + FRAME_REST_NS : 0;
        }
        bool may_look = now_ns >= sooner(rested_ns, end_ns);
        if (may_look && condition_holds(statement, run))
            break;
        if (now_ns >= end_ns) {
            miss_condition(run, statement);
            break;
        }
        if (!run_step(run, sooner(end_ns, may_look ? next_look_ns(run, statement) : rested_ns),
                      error))
            return false;
    }
    return true;
}

/* A pin stays as it was set when the firmware is started, or started again. */
static bool give_inputs(struct player *player, const struct statement *statement,
                        struct ht1621_error *error)
{
    struct source *source = player->run->source;
    bool has_mcu = source && source->give;
    for (size_t i = 0; i < statement->input_count; i++) {
        const struct mcu_input *input = &statement->inputs[i];
        bool good =
            input->kind != MCU_UART_BYTES
                ? hold_pin(&player->script.held, input, error)
                : has_mcu || ht1621_fail(error, NULL, 0, "no firmware runs; start it first");
        if (!good || (has_mcu && !source->give(source, input, error)))
            return ht1621_fail(error, player->run->name, statement->line, "%s", error->message);
    }
    return true;
}

static void rehearse(const struct script *script, struct source *stand_in,
                     const struct ht1621_board *board)
{
    const struct player *player = (const struct player *)script;
    scenario_rehearse(player->scenario, player->position, player->run->options->for_ns, stand_in,
                      board);
}

/* As the last statement it has nothing to wait for it, so it plays as it would by itself. */
static bool hand_over_bus(struct player *player, const struct statement *statement,
                          struct ht1621_error *error)
{
    struct run *run = player->run;
    if (!run_attach(run, statement->source, statement->text, error))
        return ht1621_fail(error, run->name, statement->line, "%s", error->message);
    return player->position.next < player->scenario->count ||
           run_play(run, statement->source, error);
}

static bool play_statement(struct player *player, struct statement *statement,
                           struct ht1621_error *error)
{
    struct run *run = player->run;
    switch (statement->verb) {
    case DO_WAIT:
        return wait(run, statement->time_ns, error);
    case DO_WAIT_FOR:
        return wait_for(run, statement, error);
    case DO_EXPECT:
        if (!condition_holds(statement, run))
            miss_condition(run, statement);
        return true;
    case DO_INPUT:
        return give_inputs(player, statement, error);
    case DO_POWER_CYCLE:
        ht1621_board_power_cycle(run->board);
        driver_start(&player->driver, run->board);
        return true;
    case DO_PICTURE:
        return run->options->silent ||
               picture_save(statement->text, ht1621_board_glass(run->board),
                            ht1621_board_chip(run->board), error) ||
               ht1621_fail(error, run->name, statement->line, "%s", error->message);
    case DO_SOURCE:
        return hand_over_bus(player, statement, error);
    default:
        if (run->source)
            driver_disturbed(&player->driver);
        return use_bus(player, statement, error);
    }
}

bool scenario_play(struct scenario *scenario, struct run *run, struct ht1621_error *error)
{
    struct player player = {{.rehearse = rehearse}, scenario, run};
    driver_start(&player.driver, run->board);
    run->script = &player.script;
    bool good = true;
    for (struct statement *statement;
         good && (statement = next_statement(scenario, &player.position));)
        good = play_statement(&player, statement, error);
    run->script = run->source_context.script = NULL;
    return good;
}

void scenario_judge_end(const struct scenario *scenario, struct run *run)
{
    for (size_t i = 0; i < scenario->count; i++) {
        struct statement *statement = &scenario->statements[i];
        if (statement->judge_at_end && !condition_holds(statement, run))
            fail_condition(run, statement);
    }
}
