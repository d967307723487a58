/* The SPI master, edge by edge. simavr's takes 100 us a byte at any setting, and moves no pin. */
#ifndef HT1621_AVR_SPI_H
#define HT1621_AVR_SPI_H

#include "sources/mcu/avr/state.h"

void spi_attach(struct mcu *mcu);
void spi_reset(struct mcu *mcu);
void spi_commit(struct mcu *mcu);

/* Makes the edge that it has scheduled. */
void spi_clock(struct mcu *mcu);

#endif
