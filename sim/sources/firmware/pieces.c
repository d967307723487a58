#include "sources/firmware/pieces.h"

#include <stdlib.h>

static bool make_room(struct pieces *pieces, size_t size)
{
    if (pieces->count == pieces->capacity) {
        size_t capacity = 2 * pieces->capacity + 64;
        struct piece *list = realloc(pieces->list, capacity * sizeof *list);
        if (!list)
            return false;
        pieces->list = list;
        pieces->capacity = capacity;
    }
    if (pieces->pool_size + size > pieces->pool_capacity) {
        size_t capacity = 2 * (pieces->pool_size + size);
        uint8_t *pool = realloc(pieces->pool, capacity);
        if (!pool)
            return false;
        pieces->pool = pool;
        pieces->pool_capacity = capacity;
    }
    return true;
}

bool pieces_add(struct pieces *pieces, uint64_t address, const uint8_t *bytes, size_t size,
                const struct ht1621_input *input, struct ht1621_error *error)
{
    if (!size)
        return true;
    /* The segments of an ELF may overlap, and so add up to more than the file. */
    if (pieces->pool_size + size > (size_t)IMAGE_MAX_MIB << 20)
        return ht1621_fail(error, input->name, input->line,
                           "it holds more than %d MiB; check that it is the right file",
                           IMAGE_MAX_MIB);
    if (!make_room(pieces, size))
        return ht1621_fail_memory(error);
    pieces->list[pieces->count++] = (struct piece){address, input->line, pieces->pool_size, size};
    memcpy(pieces->pool + pieces->pool_size, bytes, size);
    pieces->pool_size += size;
    return true;
}

void pieces_free(struct pieces *pieces)
{
    free(pieces->list);
    free(pieces->pool);
}
