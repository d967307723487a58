/* --vcd and --fst. */
#include "outputs/observers.h"

#include <stdlib.h>

#include "library/waveform/gtkw.h"
#include "library/waveform/recorder.h"
#include "outputs/waveform/fst.h"
#include "run/guard.h"

struct trace {
    struct ht1621_waveform *waveform; /* NULL once closed */
};

/* Where x.vcd and x.fst would share x.gtkw, the second gets x.fst.gtkw. */
static char *choose_gtkw_path(const struct options *options, enum output_option which)
{
    char *path = ht1621_gtkw_path(options->outputs[which], false);
    if (!path || which == OUT_VCD || !options->outputs[OUT_VCD])
        return path;
    char *taken = ht1621_gtkw_path(options->outputs[OUT_VCD], false);
    if (!taken || run_is_same_place(path, taken)) {
        free(path);
        path = ht1621_gtkw_path(options->outputs[which], true);
    }
    free(taken);
    return path;
}

static bool open_trace(struct run *run, enum output_option which, wave_format *format, void **state,
                       struct ht1621_error *error)
{
    const struct options *options = run->options;
    if (!options->outputs[which])
        return true;
    struct trace *trace = *state = calloc(1, sizeof *trace);
    char *gtkw_path = trace ? choose_gtkw_path(options, which) : NULL;
    if (!gtkw_path)
        return ht1621_fail_memory(error);

    struct ht1621_waveform_options window = {options->trace_from_ns, options->trace_to_ns,
                                             options->trace_digital};
    if (run_check_extra_output(run, gtkw_path, error))
        trace->waveform = ht1621_waveform_open_as(format, run->board, options->outputs[which],
                                                  gtkw_path, &window, error);
    free(gtkw_path);
    run_slice_window(run, window.from_ns, window.to_ns);
    return trace->waveform != NULL;
}

static bool open_vcd(struct run *run, void **state, struct ht1621_error *error)
{
    return open_trace(run, OUT_VCD, ht1621_wave_vcd, state, error);
}

static bool open_fst(struct run *run, void **state, struct ht1621_error *error)
{
#ifdef HT1621_HAVE_FST
    return open_trace(run, OUT_FST, wave_fst, state, error);
#else
    (void)state;
    const char *path = run->options->outputs[OUT_FST];
    return !path || ht1621_fail(error, path, 0,
                                "this build cannot write FST; install verilator and zlib1g-dev and "
                                "build again, or use --vcd");
#endif
}

static bool poll_trace(struct run *run, void *state, struct ht1621_error *error)
{
    (void)run;
    return ht1621_waveform_check(((struct trace *)state)->waveform, error);
}

static bool finish_trace(struct run *run, void *state, struct ht1621_error *error)
{
    (void)run;
    struct trace *trace = state;
    bool written = ht1621_waveform_close(trace->waveform, error);
    trace->waveform = NULL;
    return written;
}

static void close_trace(void *state)
{
    ht1621_waveform_discard(((struct trace *)state)->waveform);
    free(state);
}

const struct observer vcd_observer = {open_vcd, poll_trace, finish_trace, close_trace};
const struct observer fst_observer = {open_fst, poll_trace, finish_trace, close_trace};
