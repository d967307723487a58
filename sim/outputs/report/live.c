/* --live: redraws the glass as it changes, and holds a file back to real time. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "library/system/files.h"
#include "library/system/process.h"
#include "outputs/observers.h"
#include "outputs/picture/terminal.h"

#define WRAP_OFF "\033[?7l"
#define WRAP_ON "\033[?7h"
#define REDRAW_EVERY_NS (40 * HT1621_MS)
#define STATUS_EVERY_NS (200 * HT1621_MS)
/* So long, a frame in progress holds a redraw back, since half of one would flicker. */
#define TORN_FOR_NS (100 * HT1621_MS)

struct live {
    FILE *screen;
    bool in_place; /* on a terminal that nothing else scrolls */
    uint64_t started_wall_ns, drawn_wall_ns;
    char *drawing; /* the last one */
    size_t lines;
};

static bool open_live(struct run *run, void **state, struct ht1621_error *error)
{
    const struct options *options = run->options;
    if (!options->live)
        return true;
    struct live *live = *state = calloc(1, sizeof *live);
    if (!live)
        return ht1621_fail_memory(error);
    live->screen = options->json ? stderr : stdout;
    live->in_place = os_is_terminal(live->screen) && !options->log;
    live->started_wall_ns = os_clock_ns();
    run_slice_time(run);
    return true;
}

/* A pipe sets its own pace. */
static void keep_to_real_time(const struct run *run, const struct live *live)
{
    const struct ht1621_input *input = run->source_input;
    if (run->waiting_for_input || (input && !input->size))
        return;
    os_sleep_until(live->started_wall_ns + ht1621_board_now(run->board));
}

static char *draw(const struct run *run, const struct live *live)
{
    struct text_stream drawing;
    if (!ht1621_os_open_text(&drawing))
        return NULL;
    FILE *file = drawing.file;
    const struct ht1621_chip *chip = ht1621_board_chip(run->board);
    terminal_draw(file, ht1621_board_glass(run->board), chip, terminal_wants_colour(live->screen));
    fprintf(file, "Display %s.\n", ht1621_chip_display_on(chip) ? "on" : "off");
    return ht1621_os_close_text(&drawing);
}

static void erase(struct live *live)
{
    if (live->in_place && live->lines)
        fprintf(live->screen, "\r\033[%zuA\033[J", live->lines);
    live->lines = 0;
}

static size_t most_lines(const struct live *live)
{
    unsigned rows = live->in_place ? os_terminal_rows(live->screen) : 0;
    return rows ? rows - 1U : SIZE_MAX;
}

/* What wrapped or scrolled could not be erased, so a small terminal cuts the drawing. */
static void show(const struct run *run, struct live *live)
{
    erase(live);
    size_t most = most_lines(live);
    const char *end = live->drawing;
    for (live->lines = 1; *end && live->lines < most; end++)
        live->lines += *end == '\n';
    fprintf(live->screen, "%s%.3f s, %" PRIu64 " frames%s\n%.*s%s", live->in_place ? WRAP_OFF : "",
            (double)ht1621_board_now(run->board) / (double)HT1621_S,
            ht1621_board_frame_count(run->board), live->in_place ? " (Ctrl-C ends)" : "",
            (int)(end - live->drawing), live->drawing, live->in_place ? WRAP_ON : "");
    fflush(live->screen);
    live->drawn_wall_ns = os_clock_ns();
}

static bool poll_live(struct run *run, void *state, struct ht1621_error *error)
{
    struct live *live = state;
    keep_to_real_time(run, live);
    uint64_t since_ns = os_clock_ns() - live->drawn_wall_ns;
    bool torn =
        !(ht1621_board_pins(run->board) & HT1621_PIN_CS) && !run->waiting_for_input &&
        ht1621_board_now(run->board) - ht1621_board_frame(run->board)->start_ns < TORN_FOR_NS;
    if (since_ns < REDRAW_EVERY_NS || (torn && since_ns < 2 * STATUS_EVERY_NS))
        return true;

    char *drawing = draw(run, live);
    if (!drawing)
        return ht1621_fail_memory(error);
    bool changed = !live->drawing || strcmp(drawing, live->drawing) != 0;
    free(live->drawing);
    live->drawing = drawing;
    /* Firmware may print at any time, and those lines must not be drawn over. */
    if (run->source_context.printed)
        live->in_place = false;
    if (changed || (live->in_place && since_ns >= STATUS_EVERY_NS))
        show(run, live);
    return true;
}

static bool finish_live(struct run *run, void *state, struct ht1621_error *error)
{
    (void)error;
    if (!run->source_context.printed)
        erase(state);
    return true;
}

static void close_live(void *state)
{
    struct live *live = state;
    free(live->drawing);
    free(live);
}

const struct observer live_observer = {open_live, poll_live, finish_live, close_live};
