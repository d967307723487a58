/* Answers questions about a run by making it again, this time following the firmware's calls and
 * reads. So a run that raises no question pays nothing, and a finding may name any earlier time. */
#ifndef HT1621_FIRMWARE_REPLAY_H
#define HT1621_FIRMWARE_REPLAY_H

#include "sources/firmware/machine.h"

/* Those that have no answer are left as they are. */
void replay_answer(const struct machine *original, struct question *questions, size_t count);

#endif
