/* The names printed on chips that are no part of the model, and the part that stands in for each.
 */
#ifndef HT1621_RUN_MARKINGS_H
#define HT1621_RUN_MARKINGS_H

#include <ht1621/error.h>
#include <ht1621/part.h>

struct marking {
    const char *name;
    enum ht1621_part_id part;
    enum ht1621_package_id package; /* the default, if the name does not tell */
    const char *evidence;
};

/* NULL past the last. */
const struct marking *marking_at(size_t index);

/* The part that a part's own name or a marking means, or NULL and an error with no place yet.
 * *marking becomes NULL for a part's own name. */
const struct ht1621_part *parse_part(const char *word, const struct marking **marking,
                                     struct ht1621_error *error);

struct stand_in {
    char text[256];
};

/* The sentence with which a report says which part stands in, and on what evidence. */
struct stand_in marking_stand_in(const struct marking *marking);

#endif
