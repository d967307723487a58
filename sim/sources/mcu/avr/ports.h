/* The I/O ports: direction, pull-ups, and the pins that SPI takes over. */
#ifndef HT1621_AVR_PORTS_H
#define HT1621_AVR_PORTS_H

#include "sources/mcu/avr/state.h"

void ports_attach(struct mcu *mcu);
void ports_commit(struct mcu *mcu);

/* Works out a port's outputs and levels anew. */
void port_settle(struct port *port);

#endif
