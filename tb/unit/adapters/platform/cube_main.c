/* In the shape of a main.c from CubeMX, and compiled as one, with -Dmain=cube_main. Ten times a
 * second, a timer has the main loop print a dot. */
#include "stm32f1xx_hal.h"
#include "stm32f1xx_hal_gpio.h"
#include "stm32f1xx_hal_tim.h"
#include "stm32f1xx_hal_uart.h"

#include "unit/adapters/platform/busy_firmware.h"

static UART_HandleTypeDef huart2;
static TIM_HandleTypeDef htim2;
static volatile unsigned milliseconds;

static void check(HAL_StatusTypeDef status)
{
    if (status == HAL_OK)
        return;
    __disable_irq();
    while (1) {
    }
}

static void SystemClock_Config(void)
{
    RCC_OscInitTypeDef oscillators = {.OscillatorType = RCC_OSCILLATORTYPE_HSE,
                                      .PLL = {.PLLState = RCC_PLL_ON, .PLLMUL = RCC_PLL_MUL9}};
    RCC_ClkInitTypeDef clocks = {.ClockType = RCC_CLOCKTYPE_PCLK1 | RCC_CLOCKTYPE_PCLK2,
                                 .APB1CLKDivider = RCC_HCLK_DIV2};
    check(HAL_RCC_OscConfig(&oscillators));
    check(HAL_RCC_ClockConfig(&clocks, FLASH_LATENCY_2));
}

static void MX_TIM2_Init(void)
{
    TIM_ClockConfigTypeDef source = {.ClockSource = TIM_CLOCKSOURCE_INTERNAL};
    TIM_MasterConfigTypeDef master = {.MasterOutputTrigger = TIM_TRGO_RESET};
    htim2.Instance = TIM2;
    htim2.Init.Prescaler = 71;
    htim2.Init.Period = 999;
    __HAL_RCC_TIM2_CLK_ENABLE();
    check(HAL_TIM_Base_Init(&htim2));
    check(HAL_TIM_ConfigClockSource(&htim2, &source));
    check(HAL_TIMEx_MasterConfigSynchronization(&htim2, &master));
    HAL_NVIC_EnableIRQ(TIM2_IRQn);
}

static void MX_USART2_UART_Init(void)
{
    huart2.Instance = USART2;
    huart2.Init.BaudRate = 115200;
    huart2.Init.WordLength = UART_WORDLENGTH_8B;
    huart2.Init.Mode = UART_MODE_TX_RX;
    check(HAL_UART_Init(&huart2));
}

void HAL_TIM_PeriodElapsedCallback(TIM_HandleTypeDef *handle)
{
    milliseconds += handle->Instance == TIM2;
}

int main(void)
{
    HAL_Init();
    SystemClock_Config();
    MX_USART2_UART_Init();
    MX_TIM2_Init();
    HAL_TIM_Base_Start_IT(&htim2);
    while (1) {
        if (milliseconds >= 100) {
            milliseconds = 0;
            HAL_UART_Transmit(&huart2, ".", 1, HAL_MAX_DELAY);
        }
    }
}
