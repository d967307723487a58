/* Finds which pins go to the chip, by running the firmware beforehand with nobody looking. */
#ifndef HT1621_FIRMWARE_REHEARSAL_H
#define HT1621_FIRMWARE_REHEARSAL_H

#include "sources/firmware/machine.h"

/* Adds them to the plan, if the traffic fits one choice. */
bool rehearse_for_pins(struct plan *plan, const struct source_context *context);

#endif
