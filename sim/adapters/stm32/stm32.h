/* What the files of the STM32 layer share. */
#ifndef HT1621_PLATFORM_STM32_H
#define HT1621_PLATFORM_STM32_H

#include <ht1621/stm32/ht1621_stm32.h>

#include "adapters/platform/current.h"
#include "library/support/text.h"

void ht1621_stm32_reset_core(void);
void ht1621_stm32_reset_gpio(void);
void ht1621_stm32_reset_spi(void);
void ht1621_stm32_reset_tick(void);
void ht1621_stm32_reset_timers(void);

enum tick_stop {
    TICK_MASKED = 1,
    TICK_SUSPENDED = 2
};

void ht1621_stm32_stop_tick(enum tick_stop why, bool stopped);

/* How many of the firmware's interrupt callbacks have been entered and not left. */
extern _Thread_local unsigned ht1621_stm32_handlers_running;

/* Carries out what was last written to a port's registers. */
void ht1621_stm32_catch_up(void);

/* Fails the run. */
HAL_StatusTypeDef ht1621_stm32_refuse(const char *reason);

#endif
