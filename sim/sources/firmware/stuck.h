/* Tells, at the end of a run, whether the firmware is stuck waiting for something. */
#ifndef HT1621_FIRMWARE_STUCK_H
#define HT1621_FIRMWARE_STUCK_H

#include "sources/firmware/machine.h"

/* If it is, this fills in the source's stuck and stuck_place. The machine can run no more. */
void find_if_stuck(struct machine *machine);

#endif
