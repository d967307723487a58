/* The STM32's counters. Firmware writes a register just after a use, so at the next use the
 * registers say how the counter has run in between. */
#include "adapters/stm32/stm32.h"

#define TIMERS HT1621_COUNT(ht1621_stm32_timers)
#define CYCLES_PER_USE 4
#define SYSTICK_SLOW_DIVIDER 8
/* Bit n: TIMn is on APB2. */
#define ON_APB2 (1u << 1 | 1u << 8 | 1u << 9 | 1u << 10 | 1u << 11 | 1u << 15 | 1u << 16 | 1u << 17)

struct timer {
    volatile uint32_t count;
    uint64_t used_at, cycles_per_count, counts;
    bool running;
};

/* Times are in cycles of the core. */
static _Thread_local struct counters {
    DWT_Type dwt;
    CoreDebug_Type core_debug;
    SysTick_Type systick;
    uint64_t dwt_used_at, systick_used_at;
    struct timer timers[TIMERS];
} counters;

static uint64_t cycles_now(void)
{
    uint64_t ns = ht1621_platform_now(), hz = ht1621_platform.cpu_hz;
    return ns / HT1621_S * hz + ns % HT1621_S * hz / HT1621_S;
}

/* SysTick is as HAL_Init() leaves it. */
void ht1621_stm32_reset_timers(void)
{
    const uint32_t running =
        SysTick_CTRL_ENABLE_Msk | SysTick_CTRL_TICKINT_Msk | SysTick_CTRL_CLKSOURCE_Msk;
    counters =
        (struct counters){.systick = {.CTRL = running, .LOAD = ht1621_platform.cpu_hz / 1000 - 1}};
}

/* Takes the time of one use, and says how often a divided clock has ticked since the last. */
static uint64_t ticks_since(uint64_t *used_at, uint64_t divider)
{
    ht1621_platform_spend_cycles(CYCLES_PER_USE);
    uint64_t before = *used_at;
    *used_at = cycles_now();
    return *used_at / divider - before / divider;
}

DWT_Type *ht1621_stm32_dwt(void)
{
    uint64_t ticks = ticks_since(&counters.dwt_used_at, 1);
    if ((counters.dwt.CTRL & DWT_CTRL_CYCCNTENA_Msk) &&
        (counters.core_debug.DEMCR & CoreDebug_DEMCR_TRCENA_Msk))
        counters.dwt.CYCCNT += (uint32_t)ticks;
    return &counters.dwt;
}

CoreDebug_Type *ht1621_stm32_core_debug(void)
{
    ht1621_stm32_dwt();
    return &counters.core_debug;
}

/* It counts down to 0, which sets the flag, and takes LOAD at the tick after. */
SysTick_Type *ht1621_stm32_systick(void)
{
    SysTick_Type *systick = &counters.systick;
    uint64_t ticks =
        ticks_since(&counters.systick_used_at,
                    systick->CTRL & SysTick_CTRL_CLKSOURCE_Msk ? 1 : SYSTICK_SLOW_DIVIDER);
    systick->CTRL &= ~SysTick_CTRL_COUNTFLAG_Msk;
    if (!(systick->CTRL & SysTick_CTRL_ENABLE_Msk) || !ticks)
        return systick;
    uint64_t period = (systick->LOAD & SysTick_LOAD_RELOAD_Msk) + 1;
    uint64_t to_zero = systick->VAL ? systick->VAL : period;
    if (ticks < to_zero) {
        systick->VAL = to_zero - ticks;
    } else {
        systick->VAL = (period - (ticks - to_zero) % period) % period;
        systick->CTRL |= SysTick_CTRL_COUNTFLAG_Msk;
    }
    return systick;
}

static volatile uint32_t *use_counter(struct timer *timer)
{
    uint64_t ticks = ticks_since(&timer->used_at, timer->running ? timer->cycles_per_count : 1);
    if (timer->running)
        timer->count = (timer->count + ticks) % timer->counts;
    return &timer->count;
}

#define EACH_TIMER(X)                                                                              \
    X(0) X(1) X(2) X(3) X(4) X(5) X(6) X(7) X(8) X(9) X(10) X(11) X(12) X(13) X(14) X(15) X(16)
#define DEFINE_ACCESS(index)                                                                       \
    static volatile uint32_t *counter_##index(void)                                                \
    {                                                                                              \
        return use_counter(&counters.timers[index]);                                               \
    }
#define NAME_ACCESS(index) {counter_##index},

EACH_TIMER(DEFINE_ACCESS)
TIM_TypeDef ht1621_stm32_timers[] = {EACH_TIMER(NAME_ACCESS)};

static struct timer *find_timer(const TIM_HandleTypeDef *handle)
{
    for (size_t i = 0; ht1621_platform.host && handle && i < TIMERS; i++) {
        if (handle->Instance == &ht1621_stm32_timers[i])
            return &counters.timers[i];
    }
    return NULL;
}

HAL_StatusTypeDef HAL_TIM_Base_Init(TIM_HandleTypeDef *handle)
{
    struct timer *timer = find_timer(handle);
    if (!timer)
        return ht1621_stm32_refuse("HAL_TIM_Base_Init() needs an Instance, one of TIM1 to TIM17");
    size_t number = timer - counters.timers + 1;
    uint32_t bus_hz = ON_APB2 >> number & 1 ? HAL_RCC_GetPCLK2Freq() : HAL_RCC_GetPCLK1Freq();
    /* On a divided bus, timers run at twice its rate. */
    uint64_t divider = (HAL_RCC_GetHCLKFreq() / bus_hz + 1) / 2;
    *use_counter(timer) = 0;
    timer->cycles_per_count = divider * (handle->Init.Prescaler + UINT64_C(1));
    timer->counts = handle->Init.Period + UINT64_C(1);
    return HAL_OK;
}

static HAL_StatusTypeDef set_running(const TIM_HandleTypeDef *handle, bool running)
{
    struct timer *timer = find_timer(handle);
    if (!timer || !timer->counts)
        return ht1621_stm32_refuse("a timer was used before HAL_TIM_Base_Init(); call that first");
    use_counter(timer);
    timer->running = running;
    return HAL_OK;
}

HAL_StatusTypeDef HAL_TIM_Base_Start(TIM_HandleTypeDef *handle)
{
    return set_running(handle, true);
}

HAL_StatusTypeDef HAL_TIM_Base_Stop(TIM_HandleTypeDef *handle)
{
    return set_running(handle, false);
}
