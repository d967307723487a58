/* The inside of a board, for this folder and the writers of waveforms. */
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
    struct bus_state bus;

    /* No output that is watched changes by itself before this. 0 until it is worked out again. */
    uint64_t quiet_until_ns;

    unsigned wanted_events; /* by any subscription */
    size_t subscription_count;
    struct subscription *subscriptions;

    struct meter meter;
    struct checker checker;
};

#endif
