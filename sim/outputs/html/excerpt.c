#include "outputs/html/excerpt.h"

#include <inttypes.h>
#include <stdlib.h>

bool excerpt_create(struct excerpt *excerpt, size_t item_size)
{
    *excerpt = (struct excerpt){calloc(2 * EXCERPT_END, item_size), item_size};
    return excerpt->items != NULL;
}

void excerpt_destroy(struct excerpt *excerpt)
{
    free(excerpt->items);
}

/* The second half is a ring. */
static void *slot(const struct excerpt *excerpt, uint64_t position)
{
    uint64_t index = position < EXCERPT_END ? position : EXCERPT_END + position % EXCERPT_END;
    return excerpt->items + index * excerpt->item_size;
}

void *excerpt_add(struct excerpt *excerpt)
{
    return slot(excerpt, excerpt->total++);
}

size_t excerpt_kept(const struct excerpt *excerpt)
{
    return excerpt->total < 2 * EXCERPT_END ? (size_t)excerpt->total : 2 * EXCERPT_END;
}

uint64_t excerpt_left_out(const struct excerpt *excerpt)
{
    return excerpt->total - excerpt_kept(excerpt);
}

void *excerpt_at(const struct excerpt *excerpt, size_t index)
{
    return slot(excerpt, index < EXCERPT_END ? index : index + excerpt_left_out(excerpt));
}

void write_omission(FILE *file, const struct excerpt *excerpt, const char *things)
{
    if (excerpt_left_out(excerpt))
        fprintf(file,
                "<p class=\"omission\">Of %" PRIu64 " %s, this page has the first %zu and the last "
                "%zu, and leaves out %" PRIu64 ".</p>\n",
                excerpt->total, things, EXCERPT_END, EXCERPT_END, excerpt_left_out(excerpt));
}
