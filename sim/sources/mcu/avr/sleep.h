/* Sleep modes. simavr has none: it sleeps without SE, and its timers count on in power-down, where
 * an Arduino's millis() tick would end every sleep within a millisecond. */
#ifndef HT1621_AVR_SLEEP_H
#define HT1621_AVR_SLEEP_H

#include "sources/mcu/avr/state.h"

void sleep_begin(struct mcu *mcu);
void sleep_end(struct mcu *mcu);

#endif
