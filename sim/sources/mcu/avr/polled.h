/* What to call a register that firmware polls, and which of its bits the firmware is after. */
#ifndef HT1621_AVR_POLLED_H
#define HT1621_AVR_POLLED_H

#include "sources/mcu/avr/state.h"

struct register_facts {
    char name[32];
    enum awaited awaits;
    unsigned port;
    uint8_t event_bits; /* a wait for one of these is AWAITS_EVENT */
};

struct register_facts register_facts(const struct mcu *mcu, avr_io_addr_t address);

/* Of the register that the instruction at hand is reading; 0 if that is not plain. */
uint8_t bits_tested(const avr_t *avr);

#endif
