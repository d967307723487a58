/* The I/O ports: direction, pull-ups, and the pins that peripherals take over. */
#ifndef HT1621_AVR_PORTS_H
#define HT1621_AVR_PORTS_H

#include "sources/mcu/avr/state.h"

void ports_attach(struct mcu *mcu);
void ports_commit(struct mcu *mcu);

/* Works out a port's outputs and levels anew. */
void port_settle(struct port *port);

/* How a peripheral uses a pin. A level reaches the pin only if it is an output. */
enum pin_use {
    PIN_FREE = 0,
    PIN_LOW = 1,
    PIN_HIGH = 3,
    PIN_ALWAYS_OUT = 4, /* added to a level */
    PIN_INPUT = 8
};

static inline unsigned level_use(bool high)
{
    return high ? PIN_HIGH : PIN_LOW;
}

/* Pins that are taken move together, at the next ports_settle(). */
void port_take(struct mcu *mcu, unsigned taker, int pin, unsigned use);
void ports_settle(struct mcu *mcu);

/* Calls back at each change of a pin's level. NO_PIN never changes. */
void port_listen(struct mcu *mcu, int pin, avr_irq_notify_t notify, void *context);

#endif
