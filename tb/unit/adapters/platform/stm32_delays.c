/* The ways in which STM32 drivers wait. */
#include "unit/adapters/platform/rig.h"

#include <ht1621_stm32.h>

TestSuite(stm32_delays, .init = start_stm32, .fini = stop_rig);

/* A poll overshoots by the few uses of a register around it. */
static void expect_about_us(uint64_t us)
{
    uint64_t ns = ht1621_host_now(host);
    cr_expect(ns >= us * HT1621_US && ns < us * HT1621_US + 600, "%llu ns", (unsigned long long)ns);
}

Test(stm32_delays, hal_delay_waits_one_tick_more)
{
    ht1621_host_delay(host, 300 * HT1621_US);
    HAL_Delay(2);
    expect_about_us(3000);
    while (HAL_GetTick() < 10)
        continue;
    expect_about_us(10000);
}

Test(stm32_delays, a_nop_is_one_cycle)
{
    for (int i = 0; i < 72 * 5; i++)
        __NOP();
    cr_expect_eq(ht1621_host_now(host), 5000);
}

Test(stm32_delays, dwt_counts_once_enabled)
{
    cr_expect_eq(DWT->CYCCNT, 0);
    CoreDebug->DEMCR |= CoreDebug_DEMCR_TRCENA_Msk;
    DWT->CTRL |= DWT_CTRL_CYCCNTENA_Msk;
    uint32_t start = UINT32_MAX - 100;
    DWT->CYCCNT = start;
    while (DWT->CYCCNT - start < 50 * (SystemCoreClock / 1000000))
        continue;
    expect_about_us(50);
}

Test(stm32_delays, systick_runs_down_each_millisecond)
{
    cr_expect_eq(SysTick->LOAD, 71999);
    uint32_t last = SysTick->VAL;
    for (uint32_t cycles = 0; cycles < 2500 * 72;) {
        uint32_t now = SysTick->VAL;
        cycles += now <= last ? last - now : last + 72000 - now;
        last = now;
    }
    expect_about_us(2500);
}

Test(stm32_delays, systick_as_a_one_shot_at_an_eighth)
{
    SysTick->CTRL = 0;
    SysTick->LOAD = 40 * 9;
    SysTick->VAL = 0;
    SysTick->CTRL = SysTick_CTRL_ENABLE_Msk;
    while (!(SysTick->CTRL & SysTick_CTRL_COUNTFLAG_Msk))
        continue;
    expect_about_us(40);
}

Test(stm32_delays, a_timer_counts_microseconds)
{
    HAL_RCC_ClockConfig(
        &(RCC_ClkInitTypeDef){.ClockType = RCC_CLOCKTYPE_PCLK1, .APB1CLKDivider = RCC_HCLK_DIV4},
        0);
    TIM_HandleTypeDef timer = {.Instance = TIM2, .Init = {.Prescaler = 36 - 1, .Period = 99}};
    HAL_TIM_Base_Init(&timer);
    HAL_TIM_Base_Start(&timer);
    __HAL_TIM_SET_COUNTER(&timer, 0);
    while (__HAL_TIM_GET_COUNTER(&timer) < 30)
        continue;
    expect_about_us(30);
    ht1621_host_delay(host, 90 * HT1621_US);
    HAL_TIM_Base_Stop(&timer);
    HAL_Delay(1);
    cr_expect_eq(TIM2->CNT, 20);
}
