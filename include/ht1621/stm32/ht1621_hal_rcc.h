/* Clocks, with the names that a generated SystemClock_Config() most often uses. Only the APB
 * dividers have an effect: the test gives the core clock. A part of ht1621_hal.h. */
#ifndef HT1621_HAL_RCC_H
#define HT1621_HAL_RCC_H

typedef struct {
    uint32_t PLLState, PLLSource, PLLMUL, PLLDIV, PREDIV, PLLM, PLLN, PLLP, PLLQ, PLLR;
    uint32_t PLLRGE, PLLVCOSEL, PLLFRACN;
} RCC_PLLInitTypeDef;

typedef struct {
    uint32_t OscillatorType, HSEState, HSEPredivValue, LSEState, LSIState;
    uint32_t HSIState, HSIDiv, HSICalibrationValue;
    RCC_PLLInitTypeDef PLL;
    uint32_t MSIState, MSICalibrationValue, MSIClockRange, HSI48State;
    uint32_t HSI14State, HSI14CalibrationValue;
} RCC_OscInitTypeDef;

typedef struct {
    uint32_t ClockType, SYSCLKSource, AHBCLKDivider, APB1CLKDivider, APB2CLKDivider;
    uint32_t SYSCLKDivider, APB3CLKDivider, APB4CLKDivider;
} RCC_ClkInitTypeDef;

typedef struct {
    uint32_t PeriphClockSelection, Usart1ClockSelection, Usart2ClockSelection, Usart3ClockSelection;
    uint32_t Uart4ClockSelection, Uart5ClockSelection, Usart6ClockSelection, Lpuart1ClockSelection;
    uint32_t Tim1ClockSelection, Tim2ClockSelection, Tim15ClockSelection, Tim16ClockSelection;
} RCC_PeriphCLKInitTypeDef;

/* Powers of two. */
enum {
    RCC_HCLK_DIV1,
    RCC_HCLK_DIV2,
    RCC_HCLK_DIV4,
    RCC_HCLK_DIV8,
    RCC_HCLK_DIV16
};

/* The same, as the C0 and the H7 name them. */
#define HT1621_DIVIDERS(bus) bus##_DIV1 = 0, bus##_DIV2, bus##_DIV4, bus##_DIV8, bus##_DIV16
enum {
    HT1621_DIVIDERS(RCC_APB1),
    HT1621_DIVIDERS(RCC_APB2),
    HT1621_DIVIDERS(RCC_APB3),
    HT1621_DIVIDERS(RCC_APB4)
};

enum {
    RCC_CLOCKTYPE_SYSCLK = 1,
    RCC_CLOCKTYPE_HCLK = 2,
    RCC_CLOCKTYPE_PCLK1 = 4,
    RCC_CLOCKTYPE_PCLK2 = 8,
    RCC_CLOCKTYPE_PCLK3 = 16,
    RCC_CLOCKTYPE_D1PCLK1 = 32,
    RCC_CLOCKTYPE_D3PCLK1 = 64
};

HAL_StatusTypeDef HAL_RCC_ClockConfig(const RCC_ClkInitTypeDef *wanted, uint32_t flash_latency);
uint32_t HAL_RCC_GetHCLKFreq(void);
uint32_t HAL_RCC_GetPCLK1Freq(void);
uint32_t HAL_RCC_GetPCLK2Freq(void);
#define HAL_RCC_GetSysClockFreq() HAL_RCC_GetHCLKFreq()

/* In this form, "extern uint32_t SystemCoreClock;" still compiles. */
uint32_t *ht1621_stm32_core_clock(void);
#define SystemCoreClock (*ht1621_stm32_core_clock())

/* The rest has no effect. */

static inline HAL_StatusTypeDef HAL_RCC_OscConfig(const RCC_OscInitTypeDef *oscillators)
{
    return oscillators ? HAL_OK : HAL_ERROR;
}

static inline HAL_StatusTypeDef HAL_PWREx_ControlVoltageScaling(uint32_t scale)
{
    UNUSED(scale);
    return HAL_OK;
}

#define HAL_RCCEx_PeriphCLKConfig(clocks) ht1621_stm32_accept(clocks)
#define HAL_PWREx_EnableOverDrive() ht1621_stm32_accept(NULL)
#define HAL_PWREx_ConfigSupply(supply) ht1621_stm32_accept(NULL)
#define HAL_RCC_MCOConfig(output, source, divider) ((void)0)
#define HAL_SYSCFG_StrobeDBattpinsConfig(pins) ((void)0)
#define __HAL_FLASH_SET_LATENCY(latency) ((void)0)
#define __HAL_RCC_LSEDRIVE_CONFIG(drive) ((void)0)
#define __HAL_PWR_GET_FLAG(flag) ((int)(flag) == (int)PWR_FLAG_VOSRDY)
#define SystemCoreClockUpdate() ((void)0)
#define __HAL_PWR_VOLTAGESCALING_CONFIG(scale) ((void)0)
#define __HAL_RCC_GPIOA_CLK_ENABLE() ((void)0)
#define __HAL_RCC_GPIOB_CLK_ENABLE() ((void)0)
#define __HAL_RCC_GPIOC_CLK_ENABLE() ((void)0)
#define __HAL_RCC_GPIOD_CLK_ENABLE() ((void)0)
#define __HAL_RCC_GPIOE_CLK_ENABLE() ((void)0)
#define __HAL_RCC_GPIOF_CLK_ENABLE() ((void)0)
#define __HAL_RCC_GPIOG_CLK_ENABLE() ((void)0)
#define __HAL_RCC_GPIOH_CLK_ENABLE() ((void)0)
#define __HAL_RCC_GPIOI_CLK_ENABLE() ((void)0)
#define __HAL_RCC_GPIOJ_CLK_ENABLE() ((void)0)
#define __HAL_RCC_GPIOK_CLK_ENABLE() ((void)0)

#endif
