/* The libraries that a sketch may draw on. The tools pick from them by what it includes. */
#ifndef HT1621_SKETCH_LIBRARIES_H
#define HT1621_SKETCH_LIBRARIES_H

#include "sources/sketch/workshop.h"

struct library_search {
    const char *given; /* by --library: folders, with a line feed after each */
    const char *sketch;
    const char *sketchbook;      /* NULL to leave it out */
    const struct list *includes; /* of the sketch */
};

/* Links them into the workshop. Where two have a header that the sketch includes, the one from the
 * earlier of the three places above is used. */
bool stage_libraries(struct workshop *workshop, const struct library_search *search,
                     struct ht1621_error *error);

/* NULL if the user has none. */
const char *find_sketchbook(struct pool *pool);

#endif
