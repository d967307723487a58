/* ht1621sim run */
#include <inttypes.h>
#include <stdlib.h>

#include "library/system/process.h"
#include "outputs/observers.h"
#include "outputs/report/report.h"
#include "program/cli/cli.h"
#include "program/dispatch/run_file.h"
#include "run/guard.h"

struct batch {
    const struct options *options;
    const struct observer *observers[MAX_OBSERVERS + 1];
    struct junit junit;
    size_t counts[EXIT_UNUSABLE + 1];
    size_t warned_count; /* of those that passed */
    struct run run;
};

static void list_observers(struct batch *batch, const struct observer *extra)
{
    /* They finish in this order: the screen is cleared, verdicts are given, files are written. */
    const struct observer *const all[] = {
        &progress_observer, &live_observer,    extra,          &vcd_observer, &fst_observer,
        &wav_observer,      &picture_observer, &html_observer, &log_observer,
    };
    _Static_assert(HT1621_COUNT(all) <= MAX_OBSERVERS, "a run has room for them all");
    size_t count = 0;
    for (size_t i = 0; i < HT1621_COUNT(all); i++) {
        if (all[i])
            batch->observers[count++] = all[i];
    }
}

static void print_failures(const struct run *run)
{
    flush_stdout();
    for (size_t i = 0; i < run->failure_count && i < MAX_FAILURES; i++)
        fprintf(stderr, "%s\n", run->failures[i].text.message);
    if (run->failure_count > MAX_FAILURES)
        fprintf(stderr, "and %" PRIu64 " more\n", run->failure_count - MAX_FAILURES);
}

static bool print_report(const struct run *run, struct ht1621_error *error)
{
    if (run->options->json)
        return report_json(stdout, run, error);
    if (run->options->file_count > 1)
        report_brief(stdout, run);
    else
        report_screen(stdout, run);
    return true;
}

static enum exit_status run_one(struct batch *batch, const char *path)
{
    struct run *run = &batch->run;
    struct ht1621_error error;
    uint64_t started_ns = os_clock_ns();
    bool ran =
        run_file(run, batch->options, path, batch->observers, &error) && print_report(run, &error);
    print_failures(run);
    if (!ran)
        refuse(NULL, &error);

    if (batch->junit.cases && !run_check_output(run, batch->options->junit, NULL))
        junit_close(&batch->junit);
    if (batch->junit.cases && ran)
        junit_add_run(&batch->junit, run, (double)(os_clock_ns() - started_ns) / (double)HT1621_S);
    else if (batch->junit.cases)
        junit_add_error(&batch->junit, path, error.message);

    enum exit_status status = !ran ? EXIT_UNUSABLE : run_passed(run) ? EXIT_PASSED : EXIT_FAILED;
    batch->warned_count += status == EXIT_PASSED && run_finding_count(run, HT1621_WARNING);
    run_close(run);
    return status;
}

static int run_all(struct batch *batch)
{
    const struct options *options = batch->options;
    struct ht1621_error error;
    if (options->junit && !junit_open(&batch->junit, options->junit, &error))
        return refuse(NULL, &error);
    size_t done = 0;
    while (done < options->file_count && !(done && run_interrupted()))
        batch->counts[run_one(batch, options->files[done++])]++;

    const size_t *counts = batch->counts;
    if (options->file_count > 1 && !options->json) {
        printf("\n%zu files: %zu passed, %zu failed", options->file_count, counts[EXIT_PASSED],
               counts[EXIT_FAILED]);
        if (counts[EXIT_UNUSABLE])
            printf(", %zu could not be used", counts[EXIT_UNUSABLE]);
        if (batch->warned_count)
            printf("; %zu passed with warnings", batch->warned_count);
        puts(done < options->file_count ? ", the rest not run" : "");
    }
    if (batch->junit.cases && !junit_commit(&batch->junit, &error))
        return refuse(NULL, &error);
    if (counts[EXIT_UNUSABLE])
        return EXIT_UNUSABLE;
    return counts[EXIT_PASSED] == options->file_count ? EXIT_PASSED : EXIT_FAILED;
}

int run_command(const struct run_program *program, int argc, char **argv)
{
    struct options options;
    struct ht1621_error error;
    int status = EXIT_PASSED;
    if (!options_parse(&options, FOR_RUN, argc, argv, &error)) {
        status = refuse(program->name, &error);
    } else if (options.help) {
        fputs(program->usage, stdout);
        options_print_help(stdout, FOR_RUN);
    } else {
        struct batch batch = {&options};
        list_observers(&batch, program->observer);
        os_catch_interrupts(run_interrupt);
        status = run_all(&batch);
        junit_close(&batch.junit);
    }
    options_free(&options);
    return flush_and_return(status);
}
