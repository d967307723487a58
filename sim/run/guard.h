/* Keeps outputs from replacing inputs, whatever names and links lead to them. */
#ifndef HT1621_RUN_GUARD_H
#define HT1621_RUN_GUARD_H

#include "run/run.h"

/* Tells the run of a file that it will read later. False if memory ran out. */
bool run_note_input(struct run *run, const char *path);

/* False if writing that path would replace one of the inputs, or is sure to fail. The first
 * checks the paths that options name, and that they differ. */
bool run_check_outputs(const struct run *run, struct ht1621_error *error);
bool run_check_output(const struct run *run, const char *path, struct ht1621_error *error);

/* For a file that no option names: it must not be another output either. */
bool run_check_extra_output(const struct run *run, const char *path, struct ht1621_error *error);
bool run_is_same_place(const char *a, const char *b);

#endif
