/* What can be told from an AVR's code without running it. */
#ifndef HT1621_AVR_OPCODES_H
#define HT1621_AVR_OPCODES_H

#include "sources/mcu/family.h"

instruction_decoder avr_decode;

/* One of the few kinds of instruction that make up most of any program. */
bool avr_is_common(unsigned opcode);

/* How many bytes at the start are jumps, as a table of vectors is. */
size_t avr_vector_table_size(const uint8_t *code, size_t size);

/* What the start-up code loads the stack pointer with; 0 if that cannot be seen. */
unsigned avr_first_stack(const uint8_t *code, size_t size);

#endif
