/* Reads a scenario, and plays it if it is short and names no file. */
#include "harness.h"
#include "program/scenario/syntax.h"

#define MAX_REPEATS 50

static bool is_contained(const struct scenario *scenario)
{
    double repeats = 1;
    for (size_t i = 0; i < scenario->count; i++) {
        const struct statement *statement = &scenario->statements[i];
        if (statement->verb == DO_PICTURE || statement->verb == DO_SOURCE)
            return false;
        /* Waiting for one level of IRQ, or on an average, takes a step each so often. */
        if (statement->verb == DO_WAIT_FOR && statement->time_ns > 10 * HT1621_S)
            return false;
        if (statement->verb == DO_REPEAT && statement->number)
            repeats *= (double)statement->number;
    }
    return repeats <= MAX_REPEATS;
}

static bool check_and_play(struct run *run, struct scenario *scenario, struct ht1621_error *error)
{
    run->board = ht1621_board_create(&run->settings.chip, error);
    if (!run->board ||
        (*run->settings.glass && !ht1621_board_load_glass(run->board, "pdc-6x1", error)) ||
        !scenario_check(scenario, run, error))
        return false;
    if (!is_contained(scenario))
        return true;
    fuzz_require(scenario_play(scenario, run, error));
    ht1621_board_finish(run->board);
    scenario_judge_end(scenario, run);
    return true;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const struct options options = {.silent = true};
    static struct run run;
    struct ht1621_error error = {""};
    run = (struct run){.options = &options, .name = "fuzz", .next_poll_ns = HT1621_NEVER};
    run.input = ht1621_input_from_memory(run.name, data, size, NULL);
    struct scenario *scenario = scenario_parse(run.input, &run.settings, &error);
    if (!scenario || !check_and_play(&run, scenario, &error))
        fuzz_check_error(&error);
    scenario_free(scenario);
    run_close(&run);
    return 0;
}
