/* Tells the user what the run cannot show. */
#ifndef HT1621_AVR_REMARKS_H
#define HT1621_AVR_REMARKS_H

#include "sources/mcu/avr/state.h"

/* Each format is said once for each subject, which is any number that tells its cases apart. */
HT1621_PRINTF(3, 4)
void remark(struct mcu *mcu, unsigned subject, const char *format, ...);

#endif
