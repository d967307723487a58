/* Runs the corners, on every core. */
#include "program/sweep/sweep.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

#include "library/system/files.h"
#include "library/system/process.h"
#include "program/dispatch/run_file.h"

static const struct observer *const no_observers[] = {NULL};

struct work {
    struct sweep *sweep;
    atomic_size_t next_corner;
};

static void keep_outcome(struct corner_outcome *outcome, const struct run *run)
{
    outcome->passed = run_passed(run);
    outcome->chip = *ht1621_board_chip(run->board);
    outcome->failure_count = run->failure_count < MAX_FAILURES ? run->failure_count : MAX_FAILURES;
    memcpy(outcome->failures, run->failures, outcome->failure_count * sizeof *run->failures);
    const struct ht1621_finding *finding = NULL;
    for (size_t i = 0; (finding = ht1621_board_finding_at(run->board, i)) != NULL; i++) {
        enum ht1621_finding_code code = finding->kind->code;
        outcome->raised |= (uint64_t)(finding->kind->severity > HT1621_NOTE) << code;
        outcome->failing |= (uint64_t)ht1621_board_fails_on(run->board, code, run->settings.strict)
                            << code;
    }
}

static void run_corner(struct sweep *sweep, size_t corner)
{
    struct corner_outcome *outcome = &sweep->outcomes[corner];
    const struct ht1621_chip *base = ht1621_board_chip(sweep->base.board);
    struct options options = sweep->options;
    corners_apply(&sweep->corners, corner, &sweep->base, &options.settings);

    struct run run;
    if (run_file(&run, &options, options.files[0], no_observers, &outcome->failures[0].text)) {
        keep_outcome(outcome, &run);
    } else {
        /* The input was good as given, so it is this corner that it cannot run at. */
        outcome->failure_count = 1;
        outcome->chip = *base;
    }
    run_close(&run);
}

static void work_through(void *context)
{
    struct work *work = context;
    for (size_t corner;
         !run_interrupted() && (corner = work->next_corner++) < work->sweep->corners.count;)
        run_corner(work->sweep, corner);
}

static bool check_rereadable(const struct options *options, struct ht1621_error *error)
{
    const char *path = options->files[0];
    if (options->file_count > 1)
        return ht1621_fail(error, options->files[1], 0,
                           "a sweep takes one file; sweep each in turn");
    if (strcmp(path, "-") == 0 || ht1621_os_path_facts(path).kind == FILE_PIPE)
        return ht1621_fail(error, path, 0,
                           "a sweep reads its input many times; save it to a file first");
    return true;
}

static bool sweep_into(struct sweep *sweep, struct ht1621_error *error)
{
    const struct options *options = &sweep->options;
    if (!check_rereadable(options, error) ||
        !run_file(&sweep->base, options, options->files[0], no_observers, error) ||
        !corners_plan(&sweep->corners, &ht1621_board_chip(sweep->base.board)->config, options->keep,
                      error))
        return false;
    os_run_on_every_core(work_through, &(struct work){sweep});
    if (run_interrupted())
        return ht1621_fail(error, options->files[0], 0, "interrupted before every corner had run");
    return sweep_find_differences(sweep) || ht1621_fail_memory(error);
}

struct sweep *sweep_run(const struct options *options, struct ht1621_error *error)
{
    struct sweep *sweep = calloc(1, sizeof *sweep);
    if (!sweep) {
        ht1621_fail_memory(error);
        return NULL;
    }
    sweep->options = *options;
    sweep->options.silent = true;
    if (sweep_into(sweep, error))
        return sweep;
    sweep_free(sweep);
    return NULL;
}

void sweep_free(struct sweep *sweep)
{
    if (!sweep)
        return;
    run_close(&sweep->base);
    free(sweep->differences);
    free(sweep);
}

bool sweep_passed(const struct sweep *sweep)
{
    return run_passed(&sweep->base) && !sweep->failed_count && !sweep->changed_count;
}
