/* The ADC's inputs and results; simavr times its conversions. simavr's own results are scaled by
 * 1023, come from the channel that is chosen when they are read, and know only eight channels. */
#ifndef HT1621_AVR_ADC_H
#define HT1621_AVR_ADC_H

#include "sources/mcu/avr/state.h"

void adc_attach(struct mcu *mcu);

/* False if the pin is no input of the ADC. */
bool adc_set_input(struct cpu *cpu, int pin, unsigned mv);

#endif
