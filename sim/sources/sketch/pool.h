/* The many short-lived texts and lists of one build, which are all freed together.
 *
 * Once memory has run out, every new text is empty and no list grows. An empty path names nothing,
 * so the build then fails without harm.
 */
#ifndef HT1621_SKETCH_POOL_H
#define HT1621_SKETCH_POOL_H

#include "library/support/fail.h"

struct pool {
    struct pool_item *last;
    bool exhausted;
};

struct list {
    const char **items; /* with NULL after the last, if there are any */
    size_t count;
};

void pool_free(struct pool *pool);

/* Takes over memory from malloc(). NULL is taken to mean that there was none. */
void *pool_keep(struct pool *pool, void *memory);

const char *pool_text(struct pool *pool, const char *format, ...) HT1621_PRINTF(2, 3);
const char *pool_replace(struct pool *pool, const char *text, const char *before,
                         const char *after);
void list_add(struct pool *pool, struct list *list, const char *item);
bool list_has(const struct list *list, const char *item);

/* Paths and files */

const char *pool_path(struct pool *pool, const char *folder, const char *name);

/* With links followed; as it was given, if it leads nowhere. */
const char *pool_real_path(struct pool *pool, const char *path);

/* What comes before a file's name, which is empty for a file in the current folder. */
const char *pool_folder_of(struct pool *pool, const char *path);

/* The names in a folder, in alphabetical order. */
struct list pool_list_folder(struct pool *pool, const char *folder);

/* NULL on failure. The size may be NULL. */
const char *pool_read(struct pool *pool, const char *path, size_t *size,
                      struct ht1621_error *error);

/* What follows "key=" on a line of the text; empty if there is no such line. */
const char *pool_property(struct pool *pool, const char *text, const char *key);

bool is_folder(const char *path);
bool is_file(const char *path);

/* Whether a name has one of some endings, given as ".c .cpp", in any case. */
bool has_ending(const char *name, const char *endings);

#endif
