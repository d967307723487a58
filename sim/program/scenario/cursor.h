/* The words of one line of a scenario, as they are used up. An error calls a missing word
 * "what", and has no place yet: the caller adds it. */
#ifndef HT1621_SCENARIO_CURSOR_H
#define HT1621_SCENARIO_CURSOR_H

#include "library/support/units.h"
#include "library/support/words.h"

struct cursor {
    const struct ht1621_words *words;
    size_t next, end;
    const char *scenario_path; /* NULL for standard input */
    const char *usage;
    struct ht1621_error *error;
};

size_t words_left(const struct cursor *cursor);
bool check_no_more(struct cursor *cursor);

/* NULL if there is none. */
const char *take_word(struct cursor *cursor, const char *what);
bool take_copy(struct cursor *cursor, const char *what, char **copy);
bool take_choice(struct cursor *cursor, const char *what, const char *const *choices,
                 uint64_t *choice);

/* Its unit may be a word of its own. */
bool take_quantity(struct cursor *cursor, const char *what, enum ht1621_quantity quantity,
                   uint64_t *value);

/* The remaining words as one lower-case string of these characters. Free it, also on failure. */
bool take_digits(struct cursor *cursor, const char *what, const char *allowed, const char *advice,
                 char **digits);

/* The remaining words with a separator between them, or NULL if memory ran out. */
char *join_rest(struct cursor *cursor, const char *separator);
/* The same as a path from the scenario's folder. */
char *join_path(struct cursor *cursor);

#endif
