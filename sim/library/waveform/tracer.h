/* Turns a board's events into changes of signals, within a window of time.
 *
 * A frame's name belongs at its start but is known only at its end, so changes wait in a queue
 * until then. A frame too long for the queue is named piece by piece, with what is known so far. */
#ifndef HT1621_WAVEFORM_TRACER_H
#define HT1621_WAVEFORM_TRACER_H

#include "library/board/frame_log.h"
#include "library/waveform/sink.h"

#define QUEUE_SIZE 65536
#define QUEUE_MARGIN (2 * MAX_SIGNALS) /* for what one event can add */

enum wave_stage {
    BEFORE_WINDOW,
    IN_WINDOW,
    AFTER_WINDOW,
};

/* Where a viewer should look first. */
struct wave_focus {
    uint64_t start_ns;   /* of the frame with the first error, or else of the first frame */
    uint64_t longest_ns; /* of the first few frames, and those from that error on; or 0 */
    unsigned frames;
    uint64_t error_ns; /* HT1621_NEVER if there was none */
};

struct wave_tracer {
    struct ht1621_board *board;
    const struct ht1621_chip *chip;
    const struct wave_signals *signals;
    struct wave_sink *sink;
    uint64_t from_ns, to_ns;
    bool digital;

    enum wave_stage stage;
    uint64_t now_ns;
    unsigned pins;
    uint32_t values[MAX_SIGNALS];
    struct wave_focus focus;
    /* Before the window nobody listens to the outputs, so that time can jump. This copy of the
     * chip, from when the host last changed it, shows afterwards what they did. */
    struct ht1621_chip unwatched;

    struct frame_log frames;
    struct wave_change *unnamed_frame, *unnamed_field; /* in the queue, or NULL */
    bool field_complete;
    size_t queued;
    struct wave_change queue[QUEUE_SIZE + QUEUE_MARGIN];
};

/* Set board, signals, sink, from_ns, to_ns and digital in a zeroed tracer first. False if memory
 * ran out. */
bool ht1621_tracer_start(struct wave_tracer *tracer);

/* Catches up with the board's time, which may have entered or left the window unseen. */
void ht1621_tracer_catch_up(struct wave_tracer *tracer);

/* Gives the sink all that still waits. */
void ht1621_tracer_flush(struct wave_tracer *tracer);

void ht1621_tracer_stop(struct wave_tracer *tracer);

#endif
