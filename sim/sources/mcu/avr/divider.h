/* CLKPR, which divides the oscillator for the CPU. It is 1 after a reset, whatever the CKDIV8 fuse
 * says: an image seldom has its fuses, and firmware that leaves CLKPR alone runs at the clock
 * given. */
#ifndef HT1621_AVR_DIVIDER_H
#define HT1621_AVR_DIVIDER_H

#include "sources/mcu/avr/state.h"

void divider_attach(struct mcu *mcu, const struct cpu_setup *setup);
void divider_reset(struct mcu *mcu);
void divider_commit(struct mcu *mcu);

#endif
