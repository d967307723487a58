/* A line on the terminal that says how far a long run has come. */
#include <inttypes.h>
#include <stdlib.h>

#include "library/system/process.h"
#include "outputs/observers.h"

#define FIRST_AFTER_NS HT1621_S
#define EVERY_NS (200 * HT1621_MS)
#define ERASE_LINE "\r\033[K"
/* So much is read at once, which says nothing of how far the run has come. */
#define FIRST_READS (UINT64_C(2) * HT1621_MAX_LINE)

struct progress {
    uint64_t due_ns;
    bool shown;
};

static bool open_progress(struct run *run, void **state, struct ht1621_error *error)
{
    if (run->options->silent || run->options->live || !os_is_terminal(stderr))
        return true;
    struct progress *progress = *state = calloc(1, sizeof *progress);
    if (!progress)
        return ht1621_fail_memory(error);
    progress->due_ns = os_clock_ns() + FIRST_AFTER_NS;
    return true;
}

static bool show_progress(struct run *run, void *state, struct ht1621_error *error)
{
    (void)error;
    struct progress *progress = state;
    uint64_t wall_ns = os_clock_ns();
    if (wall_ns < progress->due_ns)
        return true;
    *progress = (struct progress){wall_ns + EVERY_NS, true};

    const struct ht1621_input *input = run->source_input;
    fputs(ERASE_LINE, stderr);
    if (input && input->bytes_read < input->size && input->bytes_read > FIRST_READS)
        fprintf(stderr, "%.0f%% read, ", 100.0 * (double)input->bytes_read / (double)input->size);
    /* The cursor goes back, so that firmware's own output overwrites the line. */
    fprintf(stderr, "%.1f s simulated, %" PRIu64 " frames\r",
            (double)ht1621_board_now(run->board) / (double)HT1621_S,
            ht1621_board_frame_count(run->board));
    return true;
}

static void erase(struct progress *progress)
{
    if (progress->shown)
        fputs(ERASE_LINE, stderr);
    progress->shown = false;
}

static bool finish_progress(struct run *run, void *state, struct ht1621_error *error)
{
    (void)run, (void)error;
    erase(state);
    return true;
}

static void close_progress(void *state)
{
    erase(state);
    free(state);
}

const struct observer progress_observer = {open_progress, show_progress, finish_progress,
                                           close_progress};
