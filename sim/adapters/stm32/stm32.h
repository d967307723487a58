/* What the files of the STM32 layer share. */
#ifndef HT1621_PLATFORM_STM32_H
#define HT1621_PLATFORM_STM32_H

#include <ht1621/stm32/ht1621_stm32.h>

#include "adapters/platform/current.h"
#include "library/support/text.h"

void ht1621_stm32_reset_core(void);
void ht1621_stm32_reset_gpio(void);
void ht1621_stm32_reset_spi(void);
void ht1621_stm32_reset_timers(void);

/* Carries out what was last written to a port's registers. */
void ht1621_stm32_catch_up(void);

/* Fails the run. */
HAL_StatusTypeDef ht1621_stm32_refuse(const char *reason);

#endif
