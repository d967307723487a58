/* The timers as the CPU reads and writes them. They replace simavr's, which have no phase-correct
 * modes, buffers or TEMP register, and lose a count that is written while they are stopped. */
#ifndef HT1621_AVR_TIMER_REGISTERS_H
#define HT1621_AVR_TIMER_REGISTERS_H

#include "sources/mcu/avr/state.h"

void timers_attach(struct mcu *mcu);
void timers_reset(struct mcu *mcu);

#endif
