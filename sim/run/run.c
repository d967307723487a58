#include "run/run.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

#include "library/board/recording.h"
#include "library/support/sooner.h"
#include "run/placing.h"

#define SLICE_NS (20 * HT1621_MS)
#define STEPS_PER_POLL 4096
#define FIRST_LOOK 16

static atomic_bool interrupt_requested;

void run_interrupt(void)
{
    interrupt_requested = true;
}

bool run_interrupted(void)
{
    return interrupt_requested;
}

void run_fail(struct run *run, uint64_t line, const char *format, ...)
{
    if (run->failure_count++ >= MAX_FAILURES)
        return;
    struct failure *failure = &run->failures[run->failure_count - 1];
    failure->line = line;
    failure->time_ns = ht1621_board_now(run->board);
    va_list arguments;
    va_start(arguments, format);
    ht1621_fail_va(&failure->text, run->name, line, format, arguments);
    va_end(arguments);
}

void run_ask_about_failure(struct run *run, enum topic topic)
{
    if (run->failure_count <= MAX_FAILURES && run->source && run->source->answer)
        run->failures[run->failure_count - 1].topic = topic;
}

void run_add_figure(struct run *run, const char *group, const char *name, uint64_t value)
{
    size_t i = 0;
    while (i < run->figure_count &&
           (strcmp(run->figures[i].group, group) != 0 || strcmp(run->figures[i].name, name) != 0))
        i++;
    if (i == MAX_FIGURES)
        return;
    run->figures[i] = (struct figure){group, name, value};
    run->figure_count += i == run->figure_count;
}

static void plan_next_poll(struct run *run)
{
    uint64_t now_ns = ht1621_board_now(run->board);
    if (now_ns < run->slice_from_ns)
        run->next_poll_ns = run->slice_from_ns;
    else
        run->next_poll_ns = now_ns <= run->slice_to_ns ? now_ns + SLICE_NS : HT1621_NEVER;
}

void run_slice_window(struct run *run, uint64_t from_ns, uint64_t to_ns)
{
    if (from_ns < run->slice_from_ns)
        run->slice_from_ns = from_ns;
    if (to_ns > run->slice_to_ns)
        run->slice_to_ns = to_ns;
    plan_next_poll(run);
}

void run_slice_time(struct run *run)
{
    run_slice_window(run, 0, HT1621_NEVER);
}

size_t run_finding_count(const struct run *run, enum ht1621_severity severity)
{
    size_t count = 0;
    const struct ht1621_finding *finding = NULL;
    for (size_t i = 0; (finding = ht1621_board_finding_at(run->board, i)) != NULL; i++)
        count += finding->kind->severity == severity;
    return count;
}

bool run_passed(const struct run *run)
{
    return !run->failure_count && ht1621_board_passed(run->board, run->settings.strict);
}

static bool poll_observers(struct run *run, struct ht1621_error *error)
{
    run->steps_since_poll = 0;
    plan_next_poll(run);
    for (size_t i = 0; i < run->observer_count; i++) {
        const struct observer *kind = run->observers[i].kind;
        if (kind->poll && !kind->poll(run, run->observers[i].state, error))
            return false;
    }
    return true;
}

/* An observer's error comes again at its next poll or at its finish. */
static bool keep_waiting(void *context)
{
    struct run *run = context;
    run->waiting_for_input = true;
    if (run->observer_count)
        poll_observers(run, NULL);
    run->waiting_for_input = false;
    return !run_interrupted();
}

static struct ht1621_input *open_input(struct run *run, const char *path,
                                       struct ht1621_error *error)
{
    struct ht1621_input *input = ht1621_input_open(path, error);
    if (!input)
        return NULL;
    input->keep_waiting = keep_waiting;
    input->waiting_context = run;
    if (ht1621_input_fill(input, FIRST_LOOK, error) &&
        (input->next < input->end ||
         ht1621_fail(error, input->name, 0, "it is empty; check how it was saved or exported")))
        return input;
    ht1621_input_close(input);
    return NULL;
}

static void take_source_failure(struct run *run)
{
    char *message = run->source->failure.message;
    size_t length = strlen(run->name);
    bool named =
        strncmp(message, run->name, length) == 0 && strncmp(message + length, ": ", 2) == 0;
    if (*message) {
        run_fail(run, 0, "%s", named ? message + length + 2 : message);
        run_ask_about_failure(run, THE_CRASH);
    }
    *message = '\0';
}

static void close_source(struct run *run)
{
    if (run->source)
        run->source->close(run->source);
    if (run->source_input != run->input)
        ht1621_input_close(run->source_input);
    ht1621_input_close(run->source_context.built);
    run->source_context.built = NULL;
    run->source = NULL;
    run->source_input = NULL;
}

static bool finish_source(struct run *run, struct ht1621_error *error)
{
    if (!run->source || run_interrupted())
        return true;
    bool good = run->source->finish(run->source, error);
    take_source_failure(run);
    for (size_t i = 0; i < run->source->figure_count; i++) {
        const struct figure *figure = &run->source->figures[i];
        run_add_figure(run, figure->group, figure->name, figure->value);
    }
    return good;
}

bool run_open_source(struct run *run, const struct source_kind *kind, struct ht1621_input *input,
                     struct ht1621_error *error)
{
    const struct options *options = run->options;
    run->source_context = (struct source_context){run->board, &run->settings, .script = run->script,
                                                  .for_ns = options->for_ns};
    run->sources_opened++;
    if (!options->silent) {
        run->source_context.remarks = stderr;
        run->source_context.console = options->json ? stderr : stdout;
    }
    run->source_input = input;
    run->source_start_ns = ht1621_board_now(run->board);
    run->source = kind->open(input, &run->source_context, error);
    return run->source != NULL;
}

bool run_attach(struct run *run, const struct source_kind *kind, const char *path,
                struct ht1621_error *error)
{
    if (!finish_source(run, error))
        return false;
    run_find_places(run);
    close_source(run);
    struct ht1621_input *input = open_input(run, path, error);
    return input && run_open_source(run, kind, input, error);
}

bool run_step(struct run *run, uint64_t limit_ns, struct ht1621_error *error)
{
    if (limit_ns > run->next_poll_ns)
        limit_ns = run->next_poll_ns;
    struct source *source = run->source;
    if (!source || source->ended) {
        ht1621_board_advance(run->board, limit_ns);
    } else {
        /* Ctrl-C also stops whatever feeds a pipe, perhaps in the middle of a line. */
        if (!source->step(source, limit_ns, error))
            return run_interrupted();
        if (*source->failure.message)
            take_source_failure(run);
    }
    bool due = ++run->steps_since_poll >= STEPS_PER_POLL ||
               ht1621_board_now(run->board) >= run->next_poll_ns;
    return !due || poll_observers(run, error);
}

bool run_play(struct run *run, const struct source_kind *kind, struct ht1621_error *error)
{
    uint64_t end_ns = HT1621_TIME_MAX;
    run->source_context.unattended = true;
    if (kind->endless && run->options->for_ns < end_ns - ht1621_board_now(run->board))
        end_ns = ht1621_board_now(run->board) + run->options->for_ns;
    while (!run_interrupted()) {
        bool over = run->source->ended && (!kind->endless || run->failure_count);
        if (over || ht1621_board_now(run->board) >= end_ns)
            break;
        if (!run_step(run, end_ns, error))
            return false;
    }
    return true;
}

void run_rehearse(const struct source_context *context, struct source *stand_in,
                  const struct ht1621_board *board)
{
    if (context->script) {
        context->script->rehearse(context->script, stand_in, board);
        return;
    }
    uint64_t end_ns = sooner(ht1621_board_now(board) + context->for_ns, HT1621_TIME_MAX);
    while (!stand_in->ended && ht1621_board_now(board) < end_ns)
        stand_in->step(stand_in, end_ns, NULL);
}

bool run_open_observers(struct run *run, const struct observer *const *observers,
                        struct ht1621_error *error)
{
    for (; *observers && run->observer_count < MAX_OBSERVERS; observers++) {
        void *state = NULL;
        bool opened = (*observers)->open(run, &state, error);
        if (state) {
            run->observers[run->observer_count].kind = *observers;
            run->observers[run->observer_count++].state = state;
        }
        if (!opened)
            return false;
    }
    return true;
}

bool run_end(struct run *run, bool is_scripted, struct ht1621_error *error)
{
    if (!finish_source(run, error))
        return false;
    run->from_power_on = is_scripted || run->source->from_power_on;
    run->interrupted = run_interrupted();
    /* Ctrl-C is how a live view ends; anything else was left unchecked. */
    if (run->interrupted && (is_scripted || !run->options->live))
        run_fail(run, 0, "interrupted before its end, so the rest was not checked");
    if (run->source && run->source->silence_advice)
        ht1621_board_require_traffic(run->board, run->source->silence_advice);
    ht1621_board_finish(run->board);
    struct ht1621_error remark;
    if (ht1621_board_remark(run->board) && !run->options->silent) {
        ht1621_fail(&remark, run->name, 0, "%s", ht1621_board_remark(run->board));
        fprintf(stderr, "%s\n", remark.message);
        run->source_context.printed = true;
    }
    return true;
}

bool run_finish_observers(struct run *run, struct ht1621_error *error)
{
    run_find_places(run);
    for (size_t i = 0; i < run->observer_count; i++) {
        const struct observer *kind = run->observers[i].kind;
        if (kind->finish && !kind->finish(run, run->observers[i].state, error))
            return false;
    }
    return true;
}

bool run_open(struct run *run, const struct options *options, const char *path,
              struct ht1621_error *error)
{
    *run = (struct run){.options = options,
                        .name = path,
                        .settings = options->settings,
                        .slice_from_ns = HT1621_NEVER,
                        .next_poll_ns = HT1621_NEVER};
    run->input = open_input(run, path, error);
    if (run->input)
        run->name = run->input->name;
    return run->input != NULL;
}

void run_close(struct run *run)
{
    close_source(run);
    for (size_t i = run->observer_count; i--;) {
        if (run->observers[i].kind->close)
            run->observers[i].kind->close(run->observers[i].state);
    }
    ht1621_board_destroy(run->board);
    for (size_t i = 0; i < MAX_FINDINGS; i++)
        free(run->finding_places[i].place);
    for (size_t i = 0; i < MAX_FAILURES; i++)
        free(run->failures[i].place);
    free(run->other_inputs);
    ht1621_input_close(run->input);
    *run = (struct run){0};
}
