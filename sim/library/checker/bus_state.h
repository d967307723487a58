/* What the checker looks at. The board owns it, and keeps it up to date. */
#ifndef HT1621_CHECKER_BUS_STATE_H
#define HT1621_CHECKER_BUS_STATE_H

#include <ht1621/board.h>

#define ID_BITS 3
#define COMMAND_BITS 9

struct bus_state {
    struct ht1621_chip chip;
    struct ht1621_glass *glass; /* NULL if there is none */
    unsigned host_pins;
    struct ht1621_frame frame;
    uint64_t frame_count;
    unsigned moved_pins; /* those that the host has ever changed */
    bool skipping_frame; /* CS is low, for a frame that began before the recording did */
    bool warm;           /* what came before the run is unknown, and so is not judged */
    bool recorded;
    uint64_t resolution_ns; /* a time between two edges is wrong by less than this */
    bool finished;
};

/* Whether the chip takes DATA at a rising WR, given the frame as it was before that edge. */
static inline bool frame_takes_bit(const struct ht1621_frame *frame)
{
    return !frame->number || frame->id == HT1621_ID_COMMAND || frame->id == HT1621_ID_WRITE ||
           (frame->id == HT1621_ID_READ && !frame->addressed);
}

static inline bool bus_in_frame(const struct bus_state *bus)
{
    return bus->chip.serial.phase != HT1621_PHASE_IDLE;
}

#endif
