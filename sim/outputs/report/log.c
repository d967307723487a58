/* --log: each frame, with its time. */
#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "library/board/frame_log.h"
#include "library/support/output.h"
#include "library/system/files.h"
#include "outputs/observers.h"

struct log {
    struct frame_log frames;
    FILE *screen;
    FILE *file; /* a spool, so that a file that turns out bad leaves no half log; or the screen */
};

static void print_frame(void *context, const struct frame_record *record)
{
    struct log *log = context;
    char number[24] = "-";
    char text[FRAME_TEXT_SIZE];
    if (record->frame.number)
        snprintf(number, sizeof number, "%" PRIu64, record->frame.number);
    fprintf(log->file, "%4" PRIu64 ".%09" PRIu64 " s %5s  %s\n", record->frame.start_ns / HT1621_S,
            record->frame.start_ns % HT1621_S, number, ht1621_frame_record_text(record, text));
    if (log->file == log->screen)
        fflush(log->screen);
}

static bool fail_spool(struct ht1621_error *error)
{
    return ht1621_fail(error, "--log", 0, "cannot use a temporary file: %s; make room in /tmp",
                       strerror(errno));
}

static bool open_log(struct run *run, void **state, struct ht1621_error *error)
{
    if (!run->options->log)
        return true;
    struct log *log = *state = calloc(1, sizeof *log);
    if (!log || !ht1621_frame_log_start(&log->frames, run->board, print_frame, log))
        return ht1621_fail_memory(error);
    log->screen = run->options->json ? stderr : stdout;
    log->file = run->options->live ? log->screen : ht1621_os_temporary();
    return log->file || fail_spool(error);
}

static bool finish_log(struct run *run, void *state, struct ht1621_error *error)
{
    (void)run;
    struct log *log = state;
    if (log->file == log->screen)
        return true;
    /* A screen that cannot be written is reported when the program ends. */
    bool copied =
        !ferror(log->file) && (ht1621_copy_file(log->file, log->screen) || ferror(log->screen));
    return copied || fail_spool(error);
}

static void close_log(void *state)
{
    struct log *log = state;
    if (log->file && log->file != log->screen)
        fclose(log->file);
    free(log);
}

const struct observer log_observer = {open_log, NULL, finish_log, close_log};
