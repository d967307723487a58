/* What the page needs from a run, in memory that does not grow with it. */
#ifndef HT1621_HTML_HISTORY_H
#define HT1621_HTML_HISTORY_H

#include "library/board/frame_log.h"
#include "outputs/html/excerpt.h"

#define EDGES_BEFORE 40
#define EDGES_AFTER 24
#define MOST_FINDING_CODES 64

struct display_change {
    uint64_t first_ns, last_ns; /* the nibbles of one frame make one change */
    uint64_t frame;             /* 0 if no frame made it */
    const char *display;        /* "on", or why not */
    struct ht1621_view view;
};

struct levels {
    uint64_t time_ns;
    unsigned pins;
};

/* What went on around the occurrence that a finding's message tells of: the first, or for a timing
 * limit the worst. */
struct trace {
    uint64_t time_ns, worst_ns;
    size_t count, room;
    struct levels levels[EDGES_BEFORE + EDGES_AFTER];
    struct frame_record frame; /* with no part if there is none */
};

struct history {
    struct ht1621_board *board;
    struct frame_log log;
    struct excerpt frames;  /* of struct frame_record */
    struct excerpt changes; /* of struct display_change */
    uint64_t first_left_out_ns;
    struct levels recent[EDGES_BEFORE]; /* a ring */
    uint64_t edge_count;
    uint64_t awaiting_edges, awaiting_frame; /* bit n: the trace of finding code n */
    struct trace traces[MOST_FINDING_CODES];
};

/* The history must start zeroed, and stay in place. False if memory ran out. */
bool history_start(struct history *history, struct ht1621_board *board);
void history_destroy(struct history *history);

#endif
