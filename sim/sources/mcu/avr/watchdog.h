/* The MCU's own watchdog. simavr's gives only one interrupt in interrupt mode, and keeps the old
 * time-out when the prescaler changes. */
#ifndef HT1621_AVR_WATCHDOG_H
#define HT1621_AVR_WATCHDOG_H

#include "sources/mcu/avr/state.h"

void watchdog_attach(struct mcu *mcu);
bool watchdog_will_reset(const struct mcu *mcu);

/* After a change of the CPU's clock, which it does not follow. */
void watchdog_review(struct mcu *mcu);

/* After a reset that it caused. The causes are MCUSR as it was before. */
void watchdog_restart(struct mcu *mcu, uint8_t causes);

#endif
