/* The STM32's clocks and core instructions. */
#include "adapters/stm32/stm32.h"

static _Thread_local struct clocks {
    uint32_t system_core_clock; /* the firmware's variable, which it may overwrite */
    uint32_t apb1_shift, apb2_shift;
} clocks;

_Thread_local unsigned ht1621_stm32_handlers_running;

HAL_StatusTypeDef ht1621_stm32_refuse(const char *reason)
{
    ht1621_platform_fail(reason);
    /* The firmware may try again for ever. */
    ht1621_platform_delay(POLL_NS);
    return HAL_ERROR;
}

void ht1621_stm32_reset_core(void)
{
    clocks = (struct clocks){.system_core_clock = ht1621_platform.cpu_hz};
    ht1621_stm32_handlers_running = 0;
}

HAL_StatusTypeDef HAL_Init(void)
{
    HAL_MspInit();
    return HAL_OK;
}

void __NOP(void)
{
    ht1621_platform_spend_cycles(1);
}

HAL_StatusTypeDef HAL_RCC_ClockConfig(const RCC_ClkInitTypeDef *wanted, uint32_t flash_latency)
{
    UNUSED(flash_latency);
    if (!wanted || wanted->APB1CLKDivider > RCC_HCLK_DIV16 ||
        wanted->APB2CLKDivider > RCC_HCLK_DIV16)
        return ht1621_stm32_refuse(
            "HAL_RCC_ClockConfig() needs APB dividers of RCC_HCLK_DIV1 to 16");
    if (wanted->ClockType & RCC_CLOCKTYPE_PCLK1)
        clocks.apb1_shift = wanted->APB1CLKDivider;
    /* Families with one APB never name the second. */
    clocks.apb2_shift =
        wanted->ClockType & RCC_CLOCKTYPE_PCLK2 ? wanted->APB2CLKDivider : clocks.apb1_shift;
    return HAL_OK;
}

uint32_t *ht1621_stm32_core_clock(void)
{
    return &clocks.system_core_clock;
}

uint32_t HAL_RCC_GetHCLKFreq(void)
{
    return ht1621_platform.cpu_hz;
}

uint32_t HAL_RCC_GetPCLK1Freq(void)
{
    return ht1621_platform.cpu_hz >> clocks.apb1_shift;
}

uint32_t HAL_RCC_GetPCLK2Freq(void)
{
    return ht1621_platform.cpu_hz >> clocks.apb2_shift;
}
