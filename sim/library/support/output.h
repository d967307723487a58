/* A file that appears whole or not at all: it is written beside its place, then renamed. A device
 * or a pipe is written directly. */
#ifndef HT1621_SUPPORT_OUTPUT_H
#define HT1621_SUPPORT_OUTPUT_H

#include "library/support/fail.h"

struct ht1621_output {
    FILE *file;
    char *path;      /* as the user gave it */
    char *target;    /* with links followed */
    char *temporary; /* NULL when written directly */
};

/* On failure there is nothing to discard. */
bool ht1621_output_open(struct ht1621_output *output, const char *path, struct ht1621_error *error);

/* Puts the file in place, unless any write to it failed. Either way the output is closed. */
bool ht1621_output_commit(struct ht1621_output *output, struct ht1621_error *error);

/* Leaves whatever was at the path before. Does nothing to a zeroed or closed output. */
void ht1621_output_discard(struct ht1621_output *output);

/* Says that a write failed, with an errno as its cause. Returns false. */
bool ht1621_output_fail(const char *path, int cause, struct ht1621_error *error);

/* Appends the whole of one file to another. False, with errno set, on failure. */
bool ht1621_copy_file(FILE *from, FILE *to);

#endif
