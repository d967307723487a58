/* Firmware that may be an Arduino sketch, which is built and then run as any other image. */
#ifndef HT1621_SKETCH_SOURCE_H
#define HT1621_SKETCH_SOURCE_H

#include "run/source.h"

/* It recognises a sketch, by its name. It opens an image too. */
extern const struct source_kind sketch_source;

/* For a file that could not be used: if its name is that of source code, which cannot be run as it
 * is, the error becomes where to read on. Returns false. */
bool explain_source_code(const char *path, struct ht1621_error *error);

#endif
