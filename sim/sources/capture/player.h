/* Puts a capture's levels on the board, and has what the recorded device answered checked. */
#ifndef HT1621_CAPTURE_PLAYER_H
#define HT1621_CAPTURE_PLAYER_H

#include "sources/capture/device/clock_check.h"
#include "sources/capture/device/read_check.h"

struct player {
    struct ht1621_board *board;
    const struct reader *reader;
    unsigned recorded_pins;
    bool from_power_on;

    const struct ht1621_chip *chip;
    uint64_t levels, unknown;
    uint64_t cs_rose_ns;
    uint64_t shortest_gap_ns; /* of CS high after a frame; 0 until there is one */
    struct read_check reads;
    struct clock_check clocks;
};

void player_set_resolution(struct player *player, uint64_t resolution_ns);

/* With the levels that the capture starts with. False if memory ran out. */
bool player_start(struct player *player, const struct sample *sample);
void player_change(struct player *player, const struct sample *sample);

/* Judges the time since the last edge. */
void player_end(struct player *player);
void player_stop(struct player *player);

#endif
