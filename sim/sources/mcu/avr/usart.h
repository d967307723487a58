/* What simavr's USARTs lack: taking their pins, a frame's true length, and the SPI master mode. */
#ifndef HT1621_AVR_USART_H
#define HT1621_AVR_USART_H

#include "sources/mcu/avr/state.h"

/* After uart_attach(). */
void usarts_attach(struct mcu *mcu);
void usarts_reset(struct mcu *mcu);
void usarts_commit(struct mcu *mcu);

/* Remarks on the pins that they have taken, for a CPU that has halted before that was due. */
void usarts_review(struct mcu *mcu);

/* Makes the edge that it has scheduled. */
void usart_clock(struct usart *usart);

#endif
