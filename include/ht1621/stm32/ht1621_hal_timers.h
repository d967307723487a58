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

/* These hold a value, and do nothing with it. */
// NOLINTBEGIN(bugprone-macro-parentheses)
#define CCR1 counter()[1]
#define CCR2 counter()[2]
#define CCR3 counter()[3]
#define CCR4 counter()[4]
// NOLINTEND(bugprone-macro-parentheses)

extern TIM_TypeDef ht1621_stm32_timers[22];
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
#define TIM21 (&ht1621_stm32_timers[20])
#define TIM22 (&ht1621_stm32_timers[21])

/* A timer counts up, from its bus's clock. These have no effect. */
enum {
    TIM_COUNTERMODE_UP,
    TIM_CLOCKDIVISION_DIV1,
    TIM_AUTORELOAD_PRELOAD_DISABLE,
    TIM_AUTORELOAD_PRELOAD_ENABLE,
    TIM_CLOCKDIVISION_DIV2,
    TIM_CLOCKDIVISION_DIV4,
    TIM_CLOCKSOURCE_INTERNAL,
    TIM_SLAVEMODE_DISABLE,
    TIM_OPMODE_REPETITIVE
};

/* These compile, and get a remark in the report. */
enum {
    TIM_COUNTERMODE_DOWN = 0x100,
    TIM_COUNTERMODE_CENTERALIGNED1,
    TIM_COUNTERMODE_CENTERALIGNED2,
    TIM_COUNTERMODE_CENTERALIGNED3,
    TIM_CLOCKSOURCE_ETRMODE2,
    TIM_OPMODE_SINGLE,
    TIM_SLAVEMODE_RESET,
    TIM_SLAVEMODE_GATED,
    TIM_SLAVEMODE_TRIGGER,
    TIM_SLAVEMODE_EXTERNAL1
};

typedef struct {
    uint32_t Prescaler, CounterMode, Period, ClockDivision, RepetitionCounter, AutoReloadPreload;
} TIM_Base_InitTypeDef;

typedef struct __TIM_HandleTypeDef {
    TIM_TypeDef *Instance;
    TIM_Base_InitTypeDef Init;
    uint32_t Channel;
} TIM_HandleTypeDef;

HAL_StatusTypeDef HAL_TIM_Base_Init(TIM_HandleTypeDef *handle);
HAL_StatusTypeDef HAL_TIM_Base_Start(TIM_HandleTypeDef *handle);
HAL_StatusTypeDef HAL_TIM_Base_Stop(TIM_HandleTypeDef *handle);
#define __HAL_TIM_ENABLE(handle) ((void)HAL_TIM_Base_Start(handle))
#define __HAL_TIM_DISABLE(handle) ((void)HAL_TIM_Base_Stop(handle))
#define __HAL_TIM_GET_COUNTER(handle) ((handle)->Instance->CNT)
#define __HAL_TIM_SET_COUNTER(handle, count) ((handle)->Instance->CNT = (count))

/* With HAL_TIM_PeriodElapsedCallback() at each overflow, whatever the NVIC was told. */
HAL_StatusTypeDef HAL_TIM_Base_Start_IT(TIM_HandleTypeDef *handle);
#define HAL_TIM_Base_Stop_IT HAL_TIM_Base_Stop
#define __HAL_TIM_CLEAR_FLAG(handle, flag) UNUSED(handle)
#define __HAL_TIM_CLEAR_IT(handle, flag) UNUSED(handle)

void ht1621_stm32_set_period(TIM_HandleTypeDef *handle, uint32_t period);
#define __HAL_TIM_SET_AUTORELOAD ht1621_stm32_set_period
#define __HAL_TIM_GET_AUTORELOAD(handle) ((handle)->Init.Period)

/* The firmware may define these. */
void HAL_TIM_Base_MspInit(TIM_HandleTypeDef *handle);
void HAL_TIM_MspPostInit(TIM_HandleTypeDef *handle);
void HAL_TIM_PeriodElapsedCallback(TIM_HandleTypeDef *handle);

/* Channels and triggers can be set up, but do nothing. Starting one starts the counter, and gets a
 * remark in the report. */

typedef struct {
    uint32_t ClockSource, ClockPolarity, ClockPrescaler, ClockFilter;
} TIM_ClockConfigTypeDef;

typedef struct {
    uint32_t MasterOutputTrigger, MasterOutputTrigger2, MasterSlaveMode;
} TIM_MasterConfigTypeDef;

typedef struct {
    uint32_t SlaveMode, InputTrigger, TriggerPolarity, TriggerPrescaler, TriggerFilter;
} TIM_SlaveConfigTypeDef;

typedef struct {
    uint32_t OCMode, Pulse, OCPolarity, OCNPolarity, OCFastMode, OCIdleState, OCNIdleState;
} TIM_OC_InitTypeDef;

typedef struct {
    uint32_t ICPolarity, ICSelection, ICPrescaler, ICFilter;
} TIM_IC_InitTypeDef;

typedef struct {
    uint32_t OCMode, Pulse, OCPolarity, OCNPolarity, OCIdleState, OCNIdleState;
    uint32_t ICPolarity, ICSelection, ICFilter;
} TIM_OnePulse_InitTypeDef;

typedef struct {
    uint32_t EncoderMode, IC1Polarity, IC1Selection, IC1Prescaler, IC1Filter;
    uint32_t IC2Polarity, IC2Selection, IC2Prescaler, IC2Filter;
} TIM_Encoder_InitTypeDef;

typedef struct {
    uint32_t OffStateRunMode, OffStateIDLEMode, LockLevel, DeadTime, AutomaticOutput;
    uint32_t BreakState, BreakPolarity, BreakFilter, BreakAFMode;
    uint32_t Break2State, Break2Polarity, Break2Filter, Break2AFMode;
} TIM_BreakDeadTimeConfigTypeDef;

HAL_StatusTypeDef ht1621_stm32_timer_mode(const TIM_HandleTypeDef *handle, uint32_t mode);
HAL_StatusTypeDef ht1621_stm32_start_channel(TIM_HandleTypeDef *handle, uint32_t channel);

#define HAL_TIM_ConfigClockSource(handle, set) ht1621_stm32_timer_mode(handle, (set)->ClockSource)
#define HAL_TIM_SlaveConfigSynchro(handle, set) ht1621_stm32_timer_mode(handle, (set)->SlaveMode)
#define HAL_TIMEx_MasterConfigSynchronization(handle, set) ht1621_stm32_accept(set)
#define HAL_TIMEx_ConfigBreakDeadTime(handle, set) ht1621_stm32_accept(set)
#define HAL_TIM_PWM_ConfigChannel(handle, set, channel) ht1621_stm32_accept(set)
#define HAL_TIM_OC_ConfigChannel(handle, set, channel) ht1621_stm32_accept(set)
#define HAL_TIM_IC_ConfigChannel(handle, set, channel) ht1621_stm32_accept(set)
#define HAL_TIM_PWM_Init HAL_TIM_Base_Init
#define HAL_TIM_OC_Init HAL_TIM_Base_Init
#define HAL_TIM_IC_Init HAL_TIM_Base_Init
#define HAL_TIM_Encoder_Init(handle, set) (UNUSED(set), HAL_TIM_Base_Init(handle))
#define HAL_TIM_OnePulse_Init(handle, mode)                                                        \
    (ht1621_stm32_timer_mode(handle, mode), HAL_TIM_Base_Init(handle))
#define HAL_TIM_OnePulse_ConfigChannel(handle, set, output, input) ht1621_stm32_accept(set)
#define HAL_TIM_OnePulse_Start ht1621_stm32_start_channel
#define HAL_TIM_PWM_Start ht1621_stm32_start_channel
#define HAL_TIM_PWM_Start_IT ht1621_stm32_start_channel
#define HAL_TIMEx_PWMN_Start ht1621_stm32_start_channel
#define HAL_TIM_OC_Start ht1621_stm32_start_channel
#define HAL_TIM_OC_Start_IT ht1621_stm32_start_channel
#define HAL_TIM_IC_Start ht1621_stm32_start_channel
#define HAL_TIM_IC_Start_IT ht1621_stm32_start_channel
#define HAL_TIM_Encoder_Start(handle, channel)                                                     \
    ht1621_stm32_timer_mode(handle, TIM_SLAVEMODE_EXTERNAL1)
#define HAL_TIM_Encoder_Start_IT HAL_TIM_Encoder_Start
#define HAL_TIM_PWM_Stop(handle, channel) ht1621_stm32_accept(handle)
#define HAL_TIM_ReadCapturedValue(handle, channel) (UNUSED(handle), 0U)
#define __HAL_TIM_SET_COMPARE(handle, channel, value) UNUSED(value)

#endif
