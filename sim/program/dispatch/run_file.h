/* Tells what kind of file the user gave, and runs it. */
#ifndef HT1621_DISPATCH_RUN_FILE_H
#define HT1621_DISPATCH_RUN_FILE_H

#include "run/run.h"

/* Runs a file to its end. The observers are a list that ends with NULL. False if an input could
 * not be used or an output could not be written. Either way, call run_close() afterwards. */
bool run_file(struct run *run, const struct options *options, const char *path,
              const struct observer *const *observers, struct ht1621_error *error);

#endif
