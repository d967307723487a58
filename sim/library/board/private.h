/* The inside of a board, for sim/library/board/ and the checker. */
#ifndef HT1621_BOARD_PRIVATE_H
#define HT1621_BOARD_PRIVATE_H

#include "library/board/meter.h"
#include "library/board/recording.h"
#include "library/checker/checker.h"

struct subscription {
    unsigned events; /* 0: the slot is free */
    ht1621_listener *listener;
    void *context;
};

struct ht1621_board {
    struct ht1621_chip chip;
    unsigned host_pins;
    bool skipping_frame;
    bool finished;
    struct ht1621_frame frame;
    uint64_t frame_count;

    /* No output that is watched changes by itself before this. 0 until it is worked out again. */
    uint64_t quiet_until_ns;

    unsigned wanted_events; /* by any subscription */
    size_t subscription_count;
    struct subscription *subscriptions;

    struct ht1621_glass *glass;
    struct meter meter;
    struct checker checker;
};

/* Stamps an event with the time, and gives it to the listeners that want it. */
void ht1621_board_announce(struct ht1621_board *board, struct ht1621_event *event);

#endif
