/* The bytes of an image file at their addresses, before it is known which CPU they are for. */
#ifndef HT1621_FIRMWARE_PIECES_H
#define HT1621_FIRMWARE_PIECES_H

#include "library/support/input.h"

#define IMAGE_MAX_MIB 64

struct piece {
    uint64_t address, line; /* the line is 0 in a file that has none */
    size_t at, size;        /* in the pool */
};

/* It starts zeroed. */
struct pieces {
    struct piece *list;
    size_t count, capacity;
    uint8_t *pool;
    size_t pool_size, pool_capacity;
};

/* The piece gets the input's present line. */
bool pieces_add(struct pieces *pieces, uint64_t address, const uint8_t *bytes, size_t size,
                const struct ht1621_input *input, struct ht1621_error *error);
void pieces_free(struct pieces *pieces);

#endif
