/* The kinds of CPU that can be run. */
#ifndef HT1621_FIRMWARE_FAMILIES_H
#define HT1621_FIRMWARE_FAMILIES_H

#include "sources/mcu/family.h"

/* NULL past the last. The first is taken for an image that does not name its architecture. */
const struct cpu_family *cpu_family_at(size_t index);

#endif
