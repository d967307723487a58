/* The start and the end of a list that may go on for ever. */
#ifndef HT1621_HTML_EXCERPT_H
#define HT1621_HTML_EXCERPT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#define EXCERPT_END ((size_t)5000) /* items kept from each */

struct excerpt {
    char *items;
    size_t item_size;
    uint64_t total; /* ever added */
};

bool excerpt_create(struct excerpt *excerpt, size_t item_size);
void excerpt_destroy(struct excerpt *excerpt);

/* Room for one more item. */
void *excerpt_add(struct excerpt *excerpt);

size_t excerpt_kept(const struct excerpt *excerpt);
uint64_t excerpt_left_out(const struct excerpt *excerpt);

/* Of those kept, in order. What is left out comes before index EXCERPT_END. */
void *excerpt_at(const struct excerpt *excerpt, size_t index);

/* Says what the excerpt leaves out, if anything. */
void write_omission(FILE *file, const struct excerpt *excerpt, const char *things);

#endif
