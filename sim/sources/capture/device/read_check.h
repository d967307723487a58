/* Compares the bits that a recorded device put on DATA with what was written to it. */
#ifndef HT1621_CAPTURE_READ_CHECK_H
#define HT1621_CAPTURE_READ_CHECK_H

#include <ht1621/board.h>

#include "sources/capture/formats/reader.h"

struct read_check {
    struct ht1621_board *board;
    const struct ht1621_chip *chip;
    uint64_t resolution_ns;
    uint64_t answer_ns; /* what the datasheet allows from RD falling */
    uint64_t bits_compared;

    /* The device's RAM, as far as writes and earlier reads have shown it. */
    uint8_t nibbles[HT1621_MAX_NIBBLES];
    uint8_t known_bits[HT1621_MAX_NIBBLES], learnt_bits[HT1621_MAX_NIBBLES];

    bool bit_is_out; /* and not yet judged */
    uint8_t address, bit;
    uint64_t fell_ns;
    unsigned seen; /* a mask of what the line showed when a host might have looked */
};

/* mid_run: what the part's RAM holds at power-on says nothing. False if memory ran out. */
bool read_check_start(struct read_check *check, struct ht1621_board *board, bool mid_run);
void read_check_stop(struct read_check *check);

/* Call at the time of each change while a bit is out, before the board is given it. */
void read_check_change(struct read_check *check, uint64_t before, uint64_t after);

#endif
