/* The AVR's images and defaults. Unlike the rest of this folder, it is built into the program. */
#ifndef HT1621_AVR_FAMILY_H
#define HT1621_AVR_FAMILY_H

#include "sources/mcu/family.h"

extern const struct cpu_family avr_family;

#endif
