/* One chip on a host, for the tests of the platform headers. */
#ifndef HT1621_TB_FIRMWARE_RIG_H
#define HT1621_TB_FIRMWARE_RIG_H

#include <ht1621/host.h>

#include "support/shell.h"

HT1621_API_BEGIN

extern struct ht1621_host *host;
extern struct ht1621_board *board;

void start_arduino(void); /* cs=10, wr=13, data=11, rd=9, irq=2 */
void start_stm32(void);   /* 72 MHz; cs=PB12, wr=PB13, data=PB15, rd=PB11, irq=PA0 */
void stop_rig(void);

/* Starts a 128 Hz square wave on IRQ, and returns the time of its first fall. */
uint64_t start_irq_wave(void);
#define IRQ_PERIOD_NS (HT1621_S / 128)

void expect_ram_starts(const char *nibbles);

HT1621_API_END

#endif
