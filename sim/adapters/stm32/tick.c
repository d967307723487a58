/* The HAL's tick and the interrupt mask. An interrupt counts the tick, so the mask stops it. */
#include "adapters/stm32/stm32.h"

/* Firmware that looks at a stopped tick for this long is taken to be waiting for it. */
#define PATIENCE_NS (100 * HT1621_MS)

static _Thread_local struct tick {
    unsigned stops;      /* why it stands still */
    uint64_t stopped_ms; /* since when */
    uint64_t polled_ns;  /* the time spent looking at it since then */
    uint64_t lost;
    bool given_up; /* the run has failed, and the tick goes on so that the firmware does */
} tick;

void ht1621_stm32_reset_tick(void)
{
    tick = (struct tick){0};
}

static uint64_t ms_now(void)
{
    return ht1621_platform_now() / HT1621_MS;
}

void ht1621_stm32_stop_tick(enum tick_stop why, bool stopped)
{
    unsigned stops = stopped ? tick.stops | why : tick.stops & ~why;
    if (stops && !tick.stops) {
        tick.stopped_ms = ms_now();
        tick.polled_ns = 0;
    }
    /* One masked interrupt stays pending, and is counted late. */
    uint64_t missed = ms_now() - tick.stopped_ms;
    if (!stops && tick.stops && missed && !tick.given_up)
        tick.lost += missed - (why == TICK_MASKED);
    tick.stops = stops;
}

static void give_up(const char *what)
{
    char reason[200];
    snprintf(reason, sizeof reason, "%s %s, so the tick stands still; an STM32 would hang there",
             what, tick.stops & TICK_MASKED ? "with interrupts off" : "after HAL_SuspendTick()");
    ht1621_platform_fail(reason);
    tick.given_up = true;
}

uint32_t HAL_GetTick(void)
{
    ht1621_platform_delay(POLL_NS);
    if (tick.stops && !tick.given_up && (tick.polled_ns += POLL_NS) > PATIENCE_NS)
        give_up("the firmware waits on HAL_GetTick()");
    return (uint32_t)((tick.stops && !tick.given_up ? tick.stopped_ms : ms_now()) - tick.lost);
}

static uint64_t ns_to_next_tick(void)
{
    return HT1621_MS - ht1621_platform_now() % HT1621_MS;
}

/* Like ST's, it waits for one tick more than it is asked to. */
void HAL_Delay(uint32_t ms)
{
    if (tick.stops)
        give_up("HAL_Delay() was called");
    if (ht1621_stm32_handlers_running)
        ht1621_platform_remark("HAL_Delay() was called in an interrupt; it returns on an STM32 "
                               "only if SysTick has the higher priority, which is not checked");
    ht1621_platform_delay(ns_to_next_tick() + ms * HT1621_MS);
}

void HAL_SuspendTick(void)
{
    ht1621_stm32_stop_tick(TICK_SUSPENDED, true);
}

void HAL_ResumeTick(void)
{
    ht1621_stm32_stop_tick(TICK_SUSPENDED, false);
}

void __set_PRIMASK(uint32_t masked)
{
    ht1621_stm32_stop_tick(TICK_MASKED, masked & 1);
    if (ht1621_platform_host())
        ht1621_host_mask_interrupts(ht1621_platform.host, masked & 1);
}

uint32_t __get_PRIMASK(void)
{
    bool masked = ht1621_platform_host() && ht1621_host_mask_interrupts(ht1621_platform.host, true);
    if (ht1621_platform.host)
        ht1621_host_mask_interrupts(ht1621_platform.host, masked);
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

/* The tick is an interrupt too. */
void __WFI(void)
{
    uint64_t longest_ns = ns_to_next_tick();
    if ((tick.stops & TICK_SUSPENDED) && ht1621_platform.running)
        longest_ns = HT1621_TIME_MAX;
    if (ht1621_platform.host)
        ht1621_host_sleep(ht1621_platform.host, longest_ns);
    __NOP();
}
