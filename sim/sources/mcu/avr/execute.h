/* Runs the CPU. Unlike avr_run(), it lets simavr execute a batch of instructions between two cycle
 * timers, and jumps over sleep, empty loops and the short delay that follows an edge. */
#ifndef HT1621_AVR_EXECUTE_H
#define HT1621_AVR_EXECUTE_H

#include "sources/mcu/avr/state.h"

void mcu_reset(struct mcu *mcu);

/* Runs to the first end of an instruction at or after that cycle. Stops sooner if there is
 * something to commit or an edge to make, on a crash, and after some milliseconds of work. */
void mcu_run(struct mcu *mcu, uint64_t until_cycle);
void mcu_commit(struct mcu *mcu);

/* Makes the edge that is due at edge_cycle. */
void mcu_make_edge(struct mcu *mcu);

/* Nothing can ever move a pin again. */
bool mcu_halted(const struct mcu *mcu);

#endif
