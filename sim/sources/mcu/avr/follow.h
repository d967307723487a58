/* Follows an AVR's calls and its reads of registers, by hooks that an ordinary run does not have.
 */
#ifndef HT1621_AVR_FOLLOW_H
#define HT1621_AVR_FOLLOW_H

#include "sources/mcu/cpu.h"

void follow_start(struct cpu *cpu, struct cpu_calls *calls);
enum commit_cause follow_next_cause(const struct cpu *cpu);

#endif
