/* The counters that microsecond delays poll: DWT, SysTick and the timers. Each use of one takes a
 * few cycles and brings it up to date. A part of ht1621_hal.h. */
#ifndef HT1621_HAL_TIMERS_H
#define HT1621_HAL_TIMERS_H

typedef struct {
    volatile uint32_t CTRL, CYCCNT, LAR;
} DWT_Type;

typedef struct {
    volatile uint32_t DEMCR;
} CoreDebug_Type;

typedef struct {
    volatile uint32_t CTRL, LOAD, VAL;
} SysTick_Type;

DWT_Type *ht1621_stm32_dwt(void);
CoreDebug_Type *ht1621_stm32_core_debug(void);
SysTick_Type *ht1621_stm32_systick(void);
#define DWT (ht1621_stm32_dwt())
#define CoreDebug (ht1621_stm32_core_debug())
#define SysTick (ht1621_stm32_systick())

#define DWT_CTRL_CYCCNTENA_Msk 0x1U
#define CoreDebug_DEMCR_TRCENA_Msk 0x1000000U
#define SysTick_CTRL_ENABLE_Msk 0x1U
#define SysTick_CTRL_TICKINT_Msk 0x2U
#define SysTick_CTRL_CLKSOURCE_Msk 0x4U
#define SysTick_CTRL_COUNTFLAG_Msk 0x10000U
#define SysTick_LOAD_RELOAD_Msk 0xffffffU

/* TIM2->CNT becomes a call, as a port's registers do. */
typedef struct {
    volatile uint32_t *(*counter)(void);
} TIM_TypeDef;

#define CNT counter()[0] // NOLINT(bugprone-macro-parentheses): it follows ->

extern TIM_TypeDef ht1621_stm32_timers[17];
#define TIM1 (&ht1621_stm32_timers[0])
#define TIM2 (&ht1621_stm32_timers[1])
#define TIM3 (&ht1621_stm32_timers[2])
#define TIM4 (&ht1621_stm32_timers[3])
#define TIM5 (&ht1621_stm32_timers[4])
#define TIM6 (&ht1621_stm32_timers[5])
#define TIM7 (&ht1621_stm32_timers[6])
#define TIM8 (&ht1621_stm32_timers[7])
#define TIM9 (&ht1621_stm32_timers[8])
#define TIM10 (&ht1621_stm32_timers[9])
#define TIM11 (&ht1621_stm32_timers[10])
#define TIM12 (&ht1621_stm32_timers[11])
#define TIM13 (&ht1621_stm32_timers[12])
#define TIM14 (&ht1621_stm32_timers[13])
#define TIM15 (&ht1621_stm32_timers[14])
#define TIM16 (&ht1621_stm32_timers[15])
#define TIM17 (&ht1621_stm32_timers[16])

/* A timer counts up, from its bus's clock. These have no effect. */
enum {
    TIM_COUNTERMODE_UP,
    TIM_CLOCKDIVISION_DIV1,
    TIM_AUTORELOAD_PRELOAD_DISABLE,
    TIM_AUTORELOAD_PRELOAD_ENABLE
};

typedef struct {
    uint32_t Prescaler, CounterMode, Period, ClockDivision, RepetitionCounter, AutoReloadPreload;
} TIM_Base_InitTypeDef;

typedef struct {
    TIM_TypeDef *Instance;
    TIM_Base_InitTypeDef Init;
} TIM_HandleTypeDef;

HAL_StatusTypeDef HAL_TIM_Base_Init(TIM_HandleTypeDef *handle);
HAL_StatusTypeDef HAL_TIM_Base_Start(TIM_HandleTypeDef *handle);
HAL_StatusTypeDef HAL_TIM_Base_Stop(TIM_HandleTypeDef *handle);
#define __HAL_TIM_ENABLE(handle) ((void)HAL_TIM_Base_Start(handle))
#define __HAL_TIM_DISABLE(handle) ((void)HAL_TIM_Base_Stop(handle))
#define __HAL_TIM_GET_COUNTER(handle) ((handle)->Instance->CNT)
#define __HAL_TIM_SET_COUNTER(handle, count) ((handle)->Instance->CNT = (count))

#endif
