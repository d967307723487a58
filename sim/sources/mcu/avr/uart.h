/* The bytes that pass through simavr's UARTs. */
#ifndef HT1621_AVR_UART_H
#define HT1621_AVR_UART_H

#include "sources/mcu/avr/state.h"

void uart_attach(struct mcu *mcu);

/* As receive() of struct cpu_engine. */
bool uart_receive(struct cpu *cpu, unsigned number, uint8_t byte);

#endif
