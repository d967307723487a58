/* One input, run on a fresh chip, with whatever observes it. */
#ifndef HT1621_RUN_RUN_H
#define HT1621_RUN_RUN_H

#include "run/options.h"
#include "run/source.h"

#define MAX_FAILURES 20
#define MAX_FINDINGS 64
#define MAX_FIGURES 8
#define MAX_OBSERVERS 12

struct run;

/* Something that listens to the board during a run. A false return ends it with status 2. */
struct observer {
    /* Before time starts. It leaves *state NULL if this run has no use for it. */
    bool (*open)(struct run *run, void **state, struct ht1621_error *error);
    /* Optional. Called now and then, and after each slice of time (run_slice_time). */
    bool (*poll)(struct run *run, void *state, struct ht1621_error *error);
    /* Optional. After the board's end, if the input was good: give a verdict, or commit a file. */
    bool (*finish)(struct run *run, void *state, struct ht1621_error *error);
    /* Optional. Always, if there is a state, and while the board is still there. */
    void (*close)(void *state);
};

struct failure {
    uint64_t line; /* 0 if it has none */
    uint64_t time_ns;
    struct ht1621_error text; /* with its place */
    enum topic topic;         /* what firmware is still to be asked about it */
    struct place *place;      /* the answer, or NULL */
};

struct run {
    const struct options *options;
    const char *name;         /* of the input, for messages */
    struct settings settings; /* the options', and the scenario's */
    struct ht1621_board *board;
    struct ht1621_input *input;
    char *other_inputs; /* the paths that a scenario names, each with its zero byte */
    size_t other_inputs_size;

    struct source *source; /* what drives the bus now, if not the scenario */
    struct source_context source_context;
    struct ht1621_input *source_input;
    uint64_t source_start_ns;
    size_t sources_opened;
    const struct script *script; /* while a scenario plays */

    bool from_power_on;
    bool interrupted;
    uint64_t failure_count; /* the first MAX_FAILURES are kept */
    struct failure failures[MAX_FAILURES];
    struct {
        uint64_t time_ns;
        struct place *place;
    } finding_places[MAX_FINDINGS]; /* by code; see run_finding_place() */
    size_t figure_count;
    struct figure figures[MAX_FIGURES];

    size_t observer_count;
    struct {
        const struct observer *kind;
        void *state;
    } observers[MAX_OBSERVERS];
    uint64_t slice_from_ns, slice_to_ns;
    uint64_t next_poll_ns;
    unsigned steps_since_poll;
    bool waiting_for_input; /* true within a poll made because a pipe has nothing yet */
};

/* The steps of a run, in their order; run_file() takes them all. A false return means that an input
 * could not be used or an output could not be written. Whatever happens, call run_close(). */

bool run_open(struct run *run, const struct options *options, const char *path,
              struct ht1621_error *error);

/* Once the run has its board. The list ends with NULL. */
bool run_open_observers(struct run *run, const struct observer *const *observers,
                        struct ht1621_error *error);

/* Hands the bus to an input that is open. The run closes it. */
bool run_open_source(struct run *run, const struct source_kind *kind, struct ht1621_input *input,
                     struct ht1621_error *error);

/* Ends the source and the board. A scripted run is one that a scenario has played. */
bool run_end(struct run *run, bool is_scripted, struct ht1621_error *error);
bool run_finish_observers(struct run *run, struct ht1621_error *error);
void run_close(struct run *run);

bool run_passed(const struct run *run);

/* How many codes of that severity were raised, allowed or not. */
size_t run_finding_count(const struct run *run, enum ht1621_severity severity);

/* Makes every run end early and cleanly. Safe in a signal handler. */
void run_interrupt(void);
bool run_interrupted(void);

/* For observers and scenarios */

/* Fails the run, at the board's time. The place is the input's name and the line, if not 0. */
void run_fail(struct run *run, uint64_t line, const char *format, ...) HT1621_PRINTF(3, 4);
/* Firmware is to say where it stood on this topic at the failure that was just added. */
void run_ask_about_failure(struct run *run, enum topic topic);
void run_add_figure(struct run *run, const char *group, const char *name, uint64_t value);

/* An observer whose work grows with simulated time calls this in open. Long waits are then cut
 * into slices, between which the run can be interrupted and observers are polled. */
void run_slice_time(struct run *run);
void run_slice_window(struct run *run, uint64_t from_ns, uint64_t to_ns); /* only within it */

/* Hands the bus to a file from now on. */
bool run_attach(struct run *run, const struct source_kind *kind, const char *path,
                struct ht1621_error *error);

/* Goes one change of the pins towards a time. */
bool run_step(struct run *run, uint64_t limit_ns, struct ht1621_error *error);

/* Plays a capture to its end, or firmware for as long as --for says. */
bool run_play(struct run *run, const struct source_kind *kind, struct ht1621_error *error);

/* For a source that is being opened: plays what is in store for it to a stand-in, until that ends.
 */
void run_rehearse(const struct source_context *context, struct source *stand_in,
                  const struct ht1621_board *board);

#endif
