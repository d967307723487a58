/* Puts a capture's levels on the board. */
#ifndef HT1621_CAPTURE_PLAYER_H
#define HT1621_CAPTURE_PLAYER_H

#include "capture/reader.h"
#include <ht1621/board.h>

struct player {
    struct ht1621_board *board;
    const struct ht1621_chip *chip;
    const struct reader *reader;
    uint64_t levels;
};

/* The levels that the capture starts with. */
void player_start(struct player *player, uint64_t levels, bool from_power_on);

void player_change(struct player *player, uint64_t levels);

#endif
