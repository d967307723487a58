/* Makes, programs and frees simavr's core, and keeps wild firmware from harming this process. */
#ifndef HT1621_AVR_CORE_H
#define HT1621_AVR_CORE_H

#include "sources/mcu/avr/state.h"

/* As the members of struct cpu_engine with these names. */
void core_start(void);
struct cpu *core_create(const struct cpu_setup *setup, struct ht1621_error *error);
void core_destroy(struct cpu *cpu);
void core_program(struct cpu *cpu, const struct cpu_memories *memories);

#endif
