/* The folder in which sketches are built, one at a time. Each board has its own, in the user's
 * cache, and only the compiled core lasts from one build to the next.
 *
 * The Arduino tools want a sketch in a folder of its own name, and trip over quotes in a path. So
 * they are given copies and links under plain names, and what they report is turned back.
 */
#ifndef HT1621_SKETCH_WORKSHOP_H
#define HT1621_SKETCH_WORKSHOP_H

#include "sources/sketch/pool.h"

/* Places within it. */
#define STAGED_FOLDER "staged"
#define STAGED_SKETCH STAGED_FOLDER "/sketch"
#define STAGED_MAIN STAGED_SKETCH "/sketch.ino"
#define STAGED_LIBRARIES STAGED_FOLDER "/libraries"
#define BUILD_FOLDER "build"
#define BUILT_IMAGE BUILD_FOLDER "/sketch.ino.elf"

struct workshop {
    struct pool *pool;
    const char *folder;
    bool temporary; /* because there is no cache to be had */
    int hold;
    struct list ours, theirs; /* each of our paths stands for the user's path beside it */
};

/* Waits for its turn, and clears away the last sketch. On failure there is nothing to close. */
bool workshop_open(struct workshop *workshop, struct pool *pool, const char *name,
                   struct ht1621_error *error);
void workshop_close(struct workshop *workshop);

const char *workshop_path(const struct workshop *workshop, const char *place);
bool workshop_write(const struct workshop *workshop, const char *place, const char *text,
                    struct ht1621_error *error);
bool workshop_link(struct workshop *workshop, const char *place, const char *folder,
                   struct ht1621_error *error);

/* Notes that a place stands for a path of the user's. A folder's place ends with a slash. Name a
 * folder before the files in it. */
void workshop_stand_in(struct workshop *workshop, const char *place, const char *path);

/* Gives a tool's message with the user's paths in place of ours. */
const char *workshop_translate(const struct workshop *workshop, const char *text);

/* These go around a build. The core is kept only if the build before was not broken off, and had
 * the same recipe. */
bool workshop_begin(const struct workshop *workshop, const char *recipe,
                    struct ht1621_error *error);
void workshop_end(const struct workshop *workshop, const char *recipe);

/* The name with '_' for each character that a tool might misread. */
const char *plain_name(struct pool *pool, const char *name);

#endif
