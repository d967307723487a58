/* A source drives the board's pins from a file: a capture, or a firmware image. */
#ifndef HT1621_RUN_SOURCE_H
#define HT1621_RUN_SOURCE_H

#include <ht1621/board.h>

#include "run/place.h"
#include "run/settings.h"

#define POLLING_TEXT_SIZE 1600

struct source;

/* The scenario that hands the bus to a source. */
struct script {
    struct held_pins held; /* what it has set so far */
    /* Plays its waits and inputs from there on, to a stand-in with a board of its own. */
    void (*rehearse)(const struct script *script, struct source *stand_in,
                     const struct ht1621_board *board);
};

/* It outlives the source. The source's time 0 is the board's time when it is opened. */
struct source_context {
    struct ht1621_board *board;
    const struct settings *settings;
    bool unattended; /* nothing looks at the board between steps, so one may make many changes */
    FILE *remarks;   /* for "file: took D0 as CS"; may be NULL */
    FILE *console;   /* for what firmware prints; may be NULL */
    bool printed;    /* the source sets it on writing to either once time has started */
    const struct script *script; /* only while it is opened; NULL if the source runs by itself */
    uint64_t for_ns;             /* how long an endless one then runs */

    /* If the input is source code: the image that was built from it, which the run closes, and the
     * clock that it was built for. */
    struct ht1621_input *built;
    uint32_t built_hz;
};

/* A count for the report: "group": {"name": value}. */
struct figure {
    const char *group, *name;
    uint64_t value;
};

struct question {
    enum topic topic;
    uint64_t time_ns;
    /* The answer. */
    struct place *place; /* which the asker frees; NULL if there is none */
    /* Unless it is about an edge, a read or a crash: what the firmware was then polling, or "". */
    char polling[POLLING_TEXT_SIZE];
    bool polls_pin;
    bool is_idle; /* it has drawn its display, and waits for something that may take long */
};

/* The first member of each kind of source. A false return means that the input cannot be used. */
struct source {
    /* Moves the board to the next change of the pins and makes it, or to limit_ns if that is
     * sooner. It may return early, so long as it makes progress. */
    bool (*step)(struct source *source, uint64_t limit_ns, struct ht1621_error *error);
    /* Called once when the run stops, unless the user broke it off: checks what was not played. */
    bool (*finish)(struct source *source, struct ht1621_error *error);
    void (*close)(struct source *source);

    /* Only firmware has these. The first's errors have no place yet. */
    bool (*give)(struct source *source, const struct mcu_input *input, struct ht1621_error *error);
    /* If it has, then that much of its output is used up. */
    bool (*has_printed)(struct source *source, const char *bytes, size_t size);
    void (*quote_printed)(const struct source *source, char *text, size_t size); /* appends */
    void (*answer)(struct source *source, struct question *questions, size_t count);
    const struct pin_names *found_pins; /* NULL unless they came from the traffic */
    /* Finish may leave a clause on what it is stuck polling. */
    char stuck[POLLING_TEXT_SIZE + 100];
    struct place *stuck_place;

    bool ended;                  /* it has nothing more, and step must not be called again */
    bool from_power_on;          /* it is known to start when the chip does */
    const char *silence_advice;  /* for no-traffic; NULL if a failure explains that */
    struct ht1621_error failure; /* if set, the run fails with it: the CPU crashed, say */
    size_t figure_count;         /* finish may leave some for the report */
    struct figure figures[3];
};

struct source_kind {
    const char *name; /* the statement that names such a file in a scenario */
    bool endless;     /* it runs for as long as it is asked to */
    /* From the unused bytes of the input, which it leaves unused. They may be only the start. */
    bool (*recognises)(const struct ht1621_input *input);
    /* The input outlives the source. NULL on failure. */
    struct source *(*open)(struct ht1621_input *input, struct source_context *context,
                           struct ht1621_error *error);
};

#endif
