/* The levels of the watched channels at one time. */
#ifndef HT1621_CHANNELS_SAMPLE_H
#define HT1621_CHANNELS_SAMPLE_H

#include <ht1621/part.h>

#include "library/support/bits.h"

#define SLOTS 64
#define FIRST_SPARE_SLOT 16
#define SPARE_SLOTS (SLOTS - FIRST_SPARE_SLOT)

/* A sample has a bit for each slot. Slot n below PIN_ROLES is role n, and so is the pin 1 << n. */
#define SLOT(n) (UINT64_C(1) << (n))
#define DATA_IS_X SLOT(6) /* the player sets it, from unknown */
/* Only our own waveforms have these. They have no spare channels, whose slots they share. */
#define HOST_DATA_HIGH SLOT(7)
#define HOST_RELEASED SLOT(8)
#define POWER_TOGGLE SLOT(9)
#define SKIPPING_FRAME SLOT(10)
#define RESOLUTION_SLOT 32

/* What a line reads as until the file says: the pull-up, but BZ has none. */
#define RESTING_LEVELS                                                                             \
    (HT1621_BUS_PINS | HT1621_PIN_IRQ | HOST_DATA_HIGH | HOST_RELEASED |                           \
     ~(SLOT(FIRST_SPARE_SLOT) - 1))

struct sample {
    uint64_t time_ns;
    uint64_t levels;
    uint64_t unknown; /* the slots that are x; each keeps its last level */
};

#endif
