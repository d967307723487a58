/* Watches for firmware that switches on what is not simulated. A peripheral that is simulated
 * remarks on its own gaps. */
#ifndef HT1621_AVR_UNSIMULATED_H
#define HT1621_AVR_UNSIMULATED_H

#include "sources/mcu/avr/state.h"

/* After all else that takes registers. */
void unsimulated_attach(struct mcu *mcu);

/* Looks at the registers that lie beyond those for which simavr reports a write. */
void unsimulated_review(struct mcu *mcu);

#endif
