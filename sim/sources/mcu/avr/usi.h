/* The ATtinys' USI in three-wire mode, edge by edge. simavr has none. */
#ifndef HT1621_AVR_USI_H
#define HT1621_AVR_USI_H

#include "sources/mcu/avr/state.h"

void usi_attach(struct mcu *mcu);
void usi_reset(struct mcu *mcu);

/* After the ports' commit, because USCK is a port's pin. */
void usi_commit(struct mcu *mcu);

/* Brings DO up to date. */
void usi_drive_output(struct mcu *mcu);

#endif
