/* Where firmware for an STM32 would do something else than it does on this computer. */
#include "unit/adapters/platform/rig.h"

#include <ht1621_stm32.h>

#include "unit/adapters/platform/busy_firmware.h"

TestSuite(stm32_firmware, .init = start_stm32, .fini = stop_rig);

static bool data_is_high(void)
{
    return ht1621_board_pins(board) & HT1621_PIN_DATA;
}

static void set_data_mode(uint32_t mode)
{
    HAL_GPIO_Init(GPIOB, &(GPIO_InitTypeDef){.Pin = GPIO_PIN_15, .Mode = mode});
}

Test(stm32_firmware, types_are_as_on_arm)
{
    cr_expect_eq(CHAR_MIN, 0);
    set_data_mode(GPIO_MODE_OUTPUT_PP);
    for (unsigned mask = 0x80; mask <= 0x100; mask *= 2) {
        HAL_GPIO_WritePin(GPIOB, GPIO_PIN_15, mask);
        cr_expect_eq(data_is_high(), mask == 0x80);
    }
    cr_expect_eq(sizeof(enum ht1621_pin_mode), sizeof(int));
}

Test(stm32_firmware, a_write_does_not_reach_a_pin_that_a_peripheral_has)
{
    set_data_mode(GPIO_MODE_OUTPUT_PP);
    set_data_mode(GPIO_MODE_AF_PP);
    HAL_GPIO_WritePin(GPIOB, GPIO_PIN_15, GPIO_PIN_SET);
    cr_expect_not(data_is_high());
    expect_contains(ht1621_host_report(host), "remark: a write did not reach PB15");
    set_data_mode(GPIO_MODE_OUTPUT_PP);
    cr_expect(data_is_high());
}

Test(stm32_firmware, the_tick_stands_still_with_interrupts_off)
{
    HAL_Delay(1);
    __disable_irq();
    ht1621_host_delay(host, 10 * HT1621_MS);
    cr_expect_eq(HAL_GetTick(), 2);
    __enable_irq();
    cr_expect_eq(HAL_GetTick(), 3);
    expect_lacks(ht1621_host_report(host), "failed");
    __disable_irq();
    HAL_Delay(1);
    expect_contains(ht1621_host_report(host), "failed: HAL_Delay() was called with interrupts off");
}

Test(stm32_firmware, a_wait_for_a_stopped_tick_fails_and_ends)
{
    HAL_SuspendTick();
    while (HAL_GetTick() < 5)
        continue;
    expect_contains(ht1621_host_report(host), "waits on HAL_GetTick() after HAL_SuspendTick()");
}

Test(stm32_firmware, a_generated_main_runs_on_its_timer_to_the_deadline)
{
    cr_expect_not(ht1621_stm32_run(cube_main, 1050 * HT1621_MS));
    cr_expect_eq(ht1621_host_now(host), 1050 * HT1621_MS);
    cr_expect_str_eq(ht1621_stm32_printed(), "..........");
    expect_lacks(ht1621_host_report(host), "remark");
}

Test(stm32_firmware, what_is_not_simulated_gets_one_remark)
{
    TIM_HandleTypeDef timer = {.Instance = TIM3, .Init.Period = 99};
    HAL_TIM_PWM_Init(&timer);
    HAL_TIM_PWM_Start(&timer, TIM_CHANNEL_1);
    HAL_TIM_PWM_Start(&timer, TIM_CHANNEL_2);
    const char *remark = strstr(ht1621_host_report(host), "PWM, compare and capture");
    cr_expect(remark && !strstr(remark + 1, "PWM, compare"));
}

#ifdef __linux__
static volatile bool released;
static uint64_t released_ns;

static void release(struct ht1621_host *unused, void *context)
{
    (void)unused, (void)context;
    released = true;
}

static int count_then_wait_then_stop(void)
{
    for (volatile unsigned i = 0; i < 30000000; i++)
        continue;
    released_ns = ht1621_host_now(host);
    while (!released)
        continue;
    released_ns = ht1621_host_now(host) - released_ns;
    for (;;)
        continue;
    return 0;
}

Test(stm32_firmware, a_loop_that_calls_nothing_waits_for_the_alarm_or_the_deadline)
{
    ht1621_host_set_alarm(host, 7 * HT1621_MS, release, NULL);
    cr_expect_not(ht1621_stm32_run(count_then_wait_then_stop, HT1621_S));
    cr_expect(released_ns == 7 * HT1621_MS && ht1621_host_now(host) == HT1621_S);
    expect_lacks(ht1621_host_report(host), "failed");
}
#endif
