/* INTn and the flags of PCINTn. simavr polls a low level at every cycle, misses a level or a flag
 * that is there before the enable, and sets a flag where writing 1 should clear it. */
#ifndef HT1621_AVR_INTERRUPTS_H
#define HT1621_AVR_INTERRUPTS_H

#include "sources/mcu/avr/state.h"

void interrupts_attach(struct mcu *mcu);

/* Makes the requests of INTn and PCINTn agree with their pins, flags and enables. */
void interrupts_review(struct mcu *mcu);

/* Clears a request and its flag. */
void interrupt_withdraw(avr_t *avr, avr_int_vector_t *vector);

/* The same for a flag that its handler does not clear. */
void interrupt_lower(avr_t *avr, avr_int_vector_t *vector);

/* Makes the request of a flag that is set and enabled. */
void interrupt_review(avr_t *avr, avr_int_vector_t *vector);

/* A write to a register of flags, in which a 1 clears. */
void interrupts_clear_flags(avr_t *avr, avr_io_addr_t address, uint8_t value);

#endif
