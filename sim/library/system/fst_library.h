/* GTKWave's FST writer, as Verilator ships it, with what it lacks: it tells when a write fails.
 * It works in temporary files of its own, so a failure leaves nothing behind. */
#ifndef HT1621_SYSTEM_FST_LIBRARY_H
#define HT1621_SYSTEM_FST_LIBRARY_H

#include <fstapi.h>
#include <stdio.h>

/* NULL, with errno set, on failure. */
void *fst_library_create(void);

/* The errno of a write that failed, or 0. */
int fst_library_failure(void *writer);

/* Frees the writer and gives the finished file; NULL, with errno set, if any write failed. */
FILE *fst_library_close(void *writer);

#endif
