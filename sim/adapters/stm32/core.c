/* The STM32's clocks, tick and core instructions. */
#include "adapters/stm32/stm32.h"

static _Thread_local struct clocks {
    uint32_t system_core_clock; /* the firmware's variable, which it may overwrite */
    uint32_t apb1_shift, apb2_shift;
} clocks;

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
}

HAL_StatusTypeDef HAL_Init(void)
{
    HAL_MspInit();
    return HAL_OK;
}

uint32_t HAL_GetTick(void)
{
    ht1621_platform_delay(POLL_NS);
    return (uint32_t)(ht1621_platform_now() / HT1621_MS);
}

static uint64_t ns_to_next_tick(void)
{
    return HT1621_MS - ht1621_platform_now() % HT1621_MS;
}

/* Like ST's, it waits for one tick more than it is asked to. */
void HAL_Delay(uint32_t ms)
{
    ht1621_platform_delay(ns_to_next_tick() + ms * HT1621_MS);
}

void __NOP(void)
{
    ht1621_platform_spend_cycles(1);
}

/* The tick is an interrupt too. */
void __WFI(void)
{
    if (ht1621_platform.host)
        ht1621_host_sleep(ht1621_platform.host, ns_to_next_tick());
    __NOP();
}

void __set_PRIMASK(uint32_t masked)
{
    if (ht1621_platform_host())
        ht1621_host_mask_interrupts(ht1621_platform.host, masked & 1);
}

uint32_t __get_PRIMASK(void)
{
    bool masked = ht1621_platform_host() && ht1621_host_mask_interrupts(ht1621_platform.host, true);
    __set_PRIMASK(masked);
    return masked;
}

void __disable_irq(void)
{
    __set_PRIMASK(1);
}

void __enable_irq(void)
{
    __set_PRIMASK(0);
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
