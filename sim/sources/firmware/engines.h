/* Finds and loads the module that holds a CPU's engine. */
#ifndef HT1621_FIRMWARE_ENGINES_H
#define HT1621_FIRMWARE_ENGINES_H

#include "sources/mcu/family.h"

/* NULL on failure. The error has no place yet. Any thread may call it. */
const struct cpu_engine *load_engine(const struct cpu_family *family, struct ht1621_error *error);

#endif
