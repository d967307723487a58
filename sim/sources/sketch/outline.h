/* As much of a C or C++ file as it takes to tell which sketch it belongs to. */
#ifndef HT1621_SKETCH_OUTLINE_H
#define HT1621_SKETCH_OUTLINE_H

#include "sources/sketch/pool.h"

struct outline {
    struct list includes;  /* as written between the quotes or brackets */
    struct list functions; /* those that it defines outside any braces */
    struct list certain;   /* those of them that no #if could take away */
    struct list words;     /* every name in its code, once for each use */
};

struct outline outline_of(struct pool *pool, const char *text);

#endif
