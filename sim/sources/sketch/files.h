/* Which of the files around a sketch are part of it. */
#ifndef HT1621_SKETCH_FILES_H
#define HT1621_SKETCH_FILES_H

#include "sources/sketch/workshop.h"

#define SKETCH_ENDINGS ".ino .pde"
#define HEADER_ENDINGS ".h .hh .hpp"

struct staged_files {
    struct list includes; /* all that they include */
    struct list left_out; /* code beside the sketch that is no program, yet seems not to be its */
};

/* Copies them into the workshop. */
bool stage_files(struct workshop *workshop, const char *sketch, struct staged_files *staged,
                 struct ht1621_error *error);

#endif
