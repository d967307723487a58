/* Clocks, with the names that a generated SystemClock_Config() most often uses. Only the APB
 * dividers have an effect: the test gives the core clock. A part of ht1621_hal.h. */
#ifndef HT1621_HAL_RCC_H
#define HT1621_HAL_RCC_H

typedef struct {
    uint32_t PLLState, PLLSource, PLLMUL, PLLDIV, PREDIV, PLLM, PLLN, PLLP, PLLQ, PLLR;
} RCC_PLLInitTypeDef;

typedef struct {
    uint32_t OscillatorType, HSEState, HSEPredivValue, LSEState, LSIState;
    uint32_t HSIState, HSIDiv, HSICalibrationValue;
    RCC_PLLInitTypeDef PLL;
} RCC_OscInitTypeDef;

typedef struct {
    uint32_t ClockType, SYSCLKSource, AHBCLKDivider, APB1CLKDivider, APB2CLKDivider;
} RCC_ClkInitTypeDef;

/* Powers of two. */
enum {
    RCC_HCLK_DIV1,
    RCC_HCLK_DIV2,
    RCC_HCLK_DIV4,
    RCC_HCLK_DIV8,
    RCC_HCLK_DIV16
};

enum {
    RCC_CLOCKTYPE_SYSCLK = 1,
    RCC_CLOCKTYPE_HCLK = 2,
    RCC_CLOCKTYPE_PCLK1 = 4,
    RCC_CLOCKTYPE_PCLK2 = 8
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

/* clang-format off */
enum {
    RCC_OSCILLATORTYPE_HSE, RCC_OSCILLATORTYPE_HSI, RCC_OSCILLATORTYPE_LSE, RCC_OSCILLATORTYPE_LSI,
    RCC_HSE_OFF, RCC_HSE_ON, RCC_HSE_BYPASS, RCC_HSE_PREDIV_DIV1, RCC_HSE_PREDIV_DIV2, RCC_HSI_OFF,
    RCC_HSI_ON, RCC_LSE_OFF, RCC_LSE_ON, RCC_LSI_OFF, RCC_LSI_ON, RCC_HSI_DIV1,
    RCC_HSICALIBRATION_DEFAULT,
    RCC_PLL_NONE, RCC_PLL_OFF, RCC_PLL_ON, RCC_PLLSOURCE_HSE, RCC_PLLSOURCE_HSI,
    RCC_PLLSOURCE_HSI_DIV2, RCC_PREDIV_DIV1, RCC_PREDIV_DIV2, RCC_PLL_MUL2, RCC_PLL_MUL3,
    RCC_PLL_MUL4, RCC_PLL_MUL5, RCC_PLL_MUL6, RCC_PLL_MUL7, RCC_PLL_MUL8, RCC_PLL_MUL9,
    RCC_PLL_MUL10, RCC_PLL_MUL11, RCC_PLL_MUL12, RCC_PLL_MUL13, RCC_PLL_MUL14, RCC_PLL_MUL15,
    RCC_PLL_MUL16, RCC_PLLM_DIV1, RCC_PLLM_DIV2, RCC_PLLM_DIV4, RCC_PLLP_DIV2, RCC_PLLP_DIV4,
    RCC_PLLP_DIV7, RCC_PLLQ_DIV2, RCC_PLLQ_DIV4, RCC_PLLR_DIV2, RCC_PLLR_DIV4,
    RCC_SYSCLKSOURCE_HSE, RCC_SYSCLKSOURCE_HSI, RCC_SYSCLKSOURCE_PLLCLK, RCC_SYSCLK_DIV1,
    RCC_SYSCLK_DIV2, RCC_SYSCLK_DIV4, RCC_SYSCLK_DIV8, RCC_SYSCLK_DIV16, FLASH_LATENCY_0,
    FLASH_LATENCY_1, FLASH_LATENCY_2, FLASH_LATENCY_3, FLASH_LATENCY_4, FLASH_LATENCY_5,
    FLASH_LATENCY_6, FLASH_LATENCY_7, PWR_REGULATOR_VOLTAGE_SCALE1, PWR_REGULATOR_VOLTAGE_SCALE2,
    PWR_REGULATOR_VOLTAGE_SCALE3
};
/* clang-format on */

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
#define __HAL_RCC_SPI1_CLK_ENABLE() ((void)0)
#define __HAL_RCC_SPI2_CLK_ENABLE() ((void)0)
#define __HAL_RCC_SPI3_CLK_ENABLE() ((void)0)
#define __HAL_RCC_SPI4_CLK_ENABLE() ((void)0)
#define __HAL_RCC_SPI5_CLK_ENABLE() ((void)0)
#define __HAL_RCC_SPI6_CLK_ENABLE() ((void)0)
#define __HAL_RCC_TIM1_CLK_ENABLE() ((void)0)
#define __HAL_RCC_TIM2_CLK_ENABLE() ((void)0)
#define __HAL_RCC_TIM3_CLK_ENABLE() ((void)0)
#define __HAL_RCC_TIM4_CLK_ENABLE() ((void)0)
#define __HAL_RCC_TIM6_CLK_ENABLE() ((void)0)
#define __HAL_RCC_TIM7_CLK_ENABLE() ((void)0)
#define __HAL_RCC_AFIO_CLK_ENABLE() ((void)0)
#define __HAL_RCC_PWR_CLK_ENABLE() ((void)0)
#define __HAL_RCC_SYSCFG_CLK_ENABLE() ((void)0)
#define __HAL_RCC_SPI1_CLK_DISABLE() ((void)0)
#define __HAL_RCC_SPI2_CLK_DISABLE() ((void)0)
#define __HAL_RCC_SPI3_CLK_DISABLE() ((void)0)

#endif
