/* A recording of the bus, as a source. */
#ifndef HT1621_CAPTURE_SOURCE_H
#define HT1621_CAPTURE_SOURCE_H

#include "run/source.h"

extern const struct source_kind capture_source;

#endif
