/* The STM32's counters. Firmware writes a register just after a use, so at the next use the
 * registers say how the counter has run in between. */
#include "adapters/stm32/stm32.h"
#include "library/support/sooner.h"

#define TIMERS HT1621_COUNT(ht1621_stm32_timers)
#define COUNT 0
#define CYCLES_PER_USE 4
#define SYSTICK_SLOW_DIVIDER 8
/* Bit n: TIMn is on APB2. */
#define ON_APB2                                                                                    \
    (1u << 1 | 1u << 8 | 1u << 9 | 1u << 10 | 1u << 11 | 1u << 15 | 1u << 16 | 1u << 17 |          \
     1u << 21 | 1u << 22)

struct timer {
    volatile uint32_t registers[5]; /* CNT, then CCR1 to CCR4 */
    uint64_t used_at, cycles_per_count, counts;
    bool running;
    TIM_HandleTypeDef *interrupting; /* set if its overflows interrupt */
    bool overflowed;
    uint32_t repetitions, repeated; /* overflows that pass with no interrupt */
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

static void bring_up_to_date(struct timer *timer)
{
    uint64_t before = timer->used_at;
    timer->used_at = cycles_now();
    if (!timer->running || !timer->counts)
        return;
    uint64_t count = timer->registers[COUNT] + timer->used_at / timer->cycles_per_count -
                     before / timer->cycles_per_count;
    uint64_t overflows = timer->repeated + count / timer->counts;
    timer->registers[COUNT] = count % timer->counts;
    timer->overflowed |= timer->interrupting && overflows > timer->repetitions;
    timer->repeated = overflows % (timer->repetitions + UINT64_C(1));
}

static void serve_timers(struct ht1621_host *host, void *context);

/* The firmware may write a count just after a use, so then the next look is at once. */
static void await_overflow(const struct timer *just_used)
{
    uint64_t hz = ht1621_platform.cpu_hz, next_ns = HT1621_NEVER;
    for (const struct timer *timer = counters.timers; timer < counters.timers + TIMERS; timer++) {
        if (!timer->interrupting)
            continue;
        uint64_t left =
            timer->registers[COUNT] < timer->counts ? timer->counts - timer->registers[COUNT] : 1;
        uint64_t cycle =
            (timer->used_at / timer->cycles_per_count + left) * timer->cycles_per_count;
        uint64_t due_ns = cycle / hz * HT1621_S + (cycle % hz * HT1621_S + hz - 1) / hz;
        if (timer->overflowed || timer == just_used)
            due_ns = ht1621_host_now(ht1621_platform.host) + 1;
        next_ns = sooner(next_ns, due_ns);
    }
    if (next_ns != HT1621_NEVER)
        ht1621_host_set_timer(ht1621_platform.host, next_ns, serve_timers, NULL);
}

static void serve_timers(struct ht1621_host *host, void *context)
{
    UNUSED(host), UNUSED(context);
    for (struct timer *timer = counters.timers; timer < counters.timers + TIMERS; timer++) {
        if (timer->interrupting)
            bring_up_to_date(timer);
        if (!timer->overflowed)
            continue;
        timer->overflowed = false;
        /* The deadline may come in the callback, and the run may be continued after it. */
        await_overflow(NULL);
        ht1621_stm32_handlers_running++;
        HAL_TIM_PeriodElapsedCallback(timer->interrupting);
        ht1621_stm32_handlers_running--;
        ht1621_stm32_catch_up();
    }
    await_overflow(NULL);
}

static volatile uint32_t *use_counter(struct timer *timer)
{
    ht1621_platform_spend_cycles(CYCLES_PER_USE);
    bring_up_to_date(timer);
    if (timer->interrupting && ht1621_platform.host)
        await_overflow(timer);
    return timer->registers;
}

/* clang-format off */
#define EACH_TIMER(X) \
    X(0) X(1) X(2) X(3) X(4) X(5) X(6) X(7) X(8) X(9) X(10) \
    X(11) X(12) X(13) X(14) X(15) X(16) X(17) X(18) X(19) X(20) X(21)
/* clang-format on */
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
    if (!timer->counts)
        HAL_TIM_Base_MspInit(handle);
    ht1621_stm32_timer_mode(handle, handle->Init.CounterMode);
    size_t number = timer - counters.timers + 1;
    uint32_t bus_hz = ON_APB2 >> number & 1 ? HAL_RCC_GetPCLK2Freq() : HAL_RCC_GetPCLK1Freq();
    /* On a divided bus, timers run at twice its rate. */
    uint64_t divider = (HAL_RCC_GetHCLKFreq() / bus_hz + 1) / 2;
    *use_counter(timer) = 0;
    timer->cycles_per_count = divider * (handle->Init.Prescaler + UINT64_C(1));
    timer->counts = handle->Init.Period + UINT64_C(1);
    timer->repetitions = handle->Init.RepetitionCounter;
    timer->repeated = 0;
    return HAL_OK;
}

static HAL_StatusTypeDef set_running(TIM_HandleTypeDef *handle, bool running, bool interrupts)
{
    struct timer *timer = find_timer(handle);
    if (!timer || !timer->counts)
        return ht1621_stm32_refuse("a timer was used before HAL_TIM_Base_Init(); call that first");
    use_counter(timer);
    timer->running = running;
    if (interrupts || !running)
        timer->interrupting = running ? handle : NULL;
    timer->overflowed &= running;
    await_overflow(NULL);
    return HAL_OK;
}

HAL_StatusTypeDef HAL_TIM_Base_Start(TIM_HandleTypeDef *handle)
{
    return set_running(handle, true, false);
}

HAL_StatusTypeDef HAL_TIM_Base_Stop(TIM_HandleTypeDef *handle)
{
    return set_running(handle, false, false);
}

HAL_StatusTypeDef HAL_TIM_Base_Start_IT(TIM_HandleTypeDef *handle)
{
    return set_running(handle, true, true);
}

void ht1621_stm32_set_period(TIM_HandleTypeDef *handle, uint32_t period)
{
    struct timer *timer = find_timer(handle);
    if (!timer || !timer->counts)
        return;
    use_counter(timer);
    handle->Init.Period = period;
    timer->counts = period + UINT64_C(1);
}

HAL_StatusTypeDef ht1621_stm32_timer_mode(const TIM_HandleTypeDef *handle, uint32_t mode)
{
    UNUSED(handle);
    if (mode >= TIM_COUNTERMODE_DOWN)
        ht1621_platform_remark(
            "a timer is to count down, stop after one pulse, or follow a pin or a trigger, which "
            "is not simulated; a timer only counts up, from its bus's clock");
    return HAL_OK;
}

HAL_StatusTypeDef ht1621_stm32_start_channel(TIM_HandleTypeDef *handle, uint32_t channel)
{
    UNUSED(channel);
    ht1621_platform_remark("a timer's channel was started; PWM, compare and capture are not "
                           "simulated, so it moves no pin and calls nothing");
    return HAL_TIM_Base_Start(handle);
}
