/* Joins a tracer to a format and its files, and sees that those appear whole or not at all. */
#include "library/waveform/recorder.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "library/support/output.h"
#include "library/support/sooner.h"
#include "library/support/units.h"
#include "library/waveform/gtkw.h"

struct ht1621_waveform {
    struct ht1621_output output, gtkw;
    struct wave_sink *format, *coarsener;
    struct wave_header header;
    struct wave_signals signals;
    struct wave_tracer tracer;
};

static void describe_window(struct wave_header *header, uint64_t from_ns, uint64_t to_ns)
{
    if (from_ns || to_ns != HT1621_NEVER)
        ht1621_append(header->note, sizeof header->note, "window:");
    if (from_ns)
        ht1621_append(header->note, sizeof header->note, " from %" PRIu64 " ns", from_ns);
    if (to_ns != HT1621_NEVER)
        ht1621_append(header->note, sizeof header->note, " to %" PRIu64 " ns", to_ns);
}

static bool set_up(struct ht1621_waveform *waveform, const char *path,
                   const struct ht1621_waveform_options *options, struct ht1621_error *error)
{
    struct wave_tracer *tracer = &waveform->tracer;
    uint64_t now_ns = ht1621_board_now(tracer->board);
    tracer->from_ns = options->from_ns > now_ns ? options->from_ns : now_ns;
    tracer->to_ns = options->to_ns ? options->to_ns : HT1621_NEVER;
    tracer->digital = options->digital;
    if (tracer->to_ns <= tracer->from_ns)
        return ht1621_fail(error, path, 0, "it would end at %s and start at %s; end it later",
                           HT1621_TIME_TEXT(tracer->to_ns), HT1621_TIME_TEXT(tracer->from_ns));
    ht1621_wave_list_signals(&waveform->signals, ht1621_board_chip(tracer->board), tracer->digital);
    tracer->signals = waveform->header.signals = &waveform->signals;
    describe_window(&waveform->header, tracer->from_ns, tracer->to_ns);
    return true;
}

static bool open_files(struct ht1621_waveform *waveform, const char *path, const char *gtkw_path,
                       struct ht1621_error *error)
{
    if (!ht1621_output_open(&waveform->output, path, error))
        return false;
    bool is_stream = !waveform->output.temporary;
    return !gtkw_path || is_stream || ht1621_gtkw_is_users(gtkw_path) ||
           ht1621_output_open(&waveform->gtkw, gtkw_path, error);
}

static bool connect(struct ht1621_waveform *waveform, wave_format *format,
                    struct ht1621_error *error)
{
    struct wave_tracer *tracer = &waveform->tracer;
    tracer->sink = waveform->format = format(&waveform->header, waveform->output.file);
    if (tracer->sink && tracer->digital)
        tracer->sink = waveform->coarsener = ht1621_wave_coarsen(&waveform->header, tracer->sink);
    if (!tracer->sink)
        return ht1621_output_fail(waveform->output.path, errno, error);
    return ht1621_tracer_start(tracer) || ht1621_fail_memory(error);
}

struct ht1621_waveform *ht1621_waveform_open_as(wave_format *format, struct ht1621_board *board,
                                                const char *path, const char *gtkw_path,
                                                const struct ht1621_waveform_options *options,
                                                struct ht1621_error *error)
{
    struct ht1621_waveform *waveform = calloc(1, sizeof *waveform);
    if (!waveform) {
        ht1621_fail_memory(error);
        return NULL;
    }
    waveform->tracer.board = board;
    if (set_up(waveform, path, options, error) && open_files(waveform, path, gtkw_path, error) &&
        connect(waveform, format, error))
        return waveform;
    ht1621_waveform_discard(waveform);
    return NULL;
}

struct ht1621_waveform *ht1621_waveform_open(struct ht1621_board *board, const char *path,
                                             const struct ht1621_waveform_options *options,
                                             struct ht1621_error *error)
{
    static const struct ht1621_waveform_options defaults = {0};
    if (!options)
        options = &defaults;
    char *gtkw_path = ht1621_gtkw_path(path, false);
    if (!gtkw_path) {
        ht1621_fail_memory(error);
        return NULL;
    }
    struct ht1621_waveform *waveform = ht1621_waveform_open_as(
        ht1621_wave_vcd, board, path, options->no_gtkw ? NULL : gtkw_path, options, error);
    free(gtkw_path);
    return waveform;
}

bool ht1621_waveform_check(struct ht1621_waveform *waveform, struct ht1621_error *error)
{
    ht1621_tracer_catch_up(&waveform->tracer);
    const struct wave_sink *sink =
        waveform->format->failure ? waveform->format : waveform->tracer.sink;
    if (sink->failure && sink->in_temporary)
        return ht1621_fail(error, waveform->output.path, 0,
                           "cannot write a temporary file for it: %s; free some space in /tmp",
                           strerror(sink->failure));
    return !sink->failure || ht1621_output_fail(waveform->output.path, sink->failure, error);
}

/* Both files are written out before either is put in place. */
static bool commit(struct ht1621_waveform *waveform, uint64_t end_ns, struct ht1621_error *error)
{
    struct ht1621_output *gtkw = &waveform->gtkw;
    if (gtkw->file) {
        ht1621_gtkw_write(gtkw->file, waveform->output.path, &waveform->header, &waveform->tracer,
                          end_ns);
        if (fflush(gtkw->file) != 0 || ferror(gtkw->file))
            return ht1621_output_fail(gtkw->path, errno, error);
    }
    return ht1621_output_commit(&waveform->output, error) &&
           (!gtkw->file || ht1621_output_commit(gtkw, error));
}

static bool finish(struct ht1621_waveform *waveform, struct ht1621_error *error)
{
    struct wave_tracer *tracer = &waveform->tracer;
    if (!ht1621_waveform_check(waveform, error))
        return false;
    if (tracer->stage == BEFORE_WINDOW)
        return ht1621_fail(error, waveform->output.path, 0,
                           "it was to start at %s, but the run ended at %s; start it earlier",
                           HT1621_TIME_TEXT(tracer->from_ns), HT1621_TIME_TEXT(tracer->now_ns));
    uint64_t end_ns = sooner(tracer->now_ns, tracer->to_ns);
    ht1621_tracer_flush(tracer);
    tracer->sink->end(tracer->sink, end_ns);
    return ht1621_waveform_check(waveform, error) && commit(waveform, end_ns, error);
}

bool ht1621_waveform_close(struct ht1621_waveform *waveform, struct ht1621_error *error)
{
    bool written = waveform && finish(waveform, error);
    ht1621_waveform_discard(waveform);
    return written;
}

void ht1621_waveform_discard(struct ht1621_waveform *waveform)
{
    if (!waveform)
        return;
    ht1621_tracer_stop(&waveform->tracer);
    if (waveform->coarsener)
        waveform->coarsener->destroy(waveform->coarsener);
    if (waveform->format)
        waveform->format->destroy(waveform->format);
    ht1621_output_discard(&waveform->output);
    ht1621_output_discard(&waveform->gtkw);
    free(waveform);
}
