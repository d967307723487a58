/* A firmware image on its MCU, as a source. */
#ifndef HT1621_FIRMWARE_SOURCE_H
#define HT1621_FIRMWARE_SOURCE_H

#include "run/source.h"

extern const struct source_kind firmware_source;

#endif
