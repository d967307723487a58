/* The 8-stage time base, the 2-stage watchdog behind it, and /IRQ. */
#include "blocks.h"

#define TIME_BASE_COUNTS 256U
#define TIME_BASE_TOP_BIT 128U
#define WDT_PERIODS 4U

/* The low n bits of the divider: ticks since the time base was last due. */
static unsigned divider_phase(const struct ht1621_chip *chip)
{
    return chip->clock.divider & ((1U << chip->control.rate_shift) - 1);
}

/* The watchdog counts overflows of the time base; its own overflow sets the flag. */
static void count_overflow(struct ht1621_timer *timer)
{
    timer->wdt_count = (timer->wdt_count + 1) % WDT_PERIODS;
    if (timer->wdt_count == 0)
        timer->wdt_flag = true;
}

/* After the divider has advanced. */
void ht1621_timer_tick(struct ht1621_chip *chip)
{
    if (chip->control.irq_source == HT1621_IRQ_NONE || divider_phase(chip) != 0)
        return;
    if (++chip->timer.time_base == 0)
        count_overflow(&chip->timer);
    ht1621_timer_drive(chip);
}

/* Before the divider has advanced. */
void ht1621_timer_jump(struct ht1621_chip *chip, uint64_t ticks)
{
    struct ht1621_timer *timer = &chip->timer;
    if (chip->control.irq_source == HT1621_IRQ_NONE)
        return;
    uint64_t counts =
        timer->time_base + ((divider_phase(chip) + ticks) >> chip->control.rate_shift);
    bool top_bit_held = (counts ^ timer->time_base) < TIME_BASE_TOP_BIT;
    timer->time_base = (uint8_t)counts;
    if (top_bit_held)
        return;
    uint64_t overflows = timer->wdt_count + counts / TIME_BASE_COUNTS;
    timer->wdt_count = overflows % WDT_PERIODS;
    timer->wdt_flag |= overflows >= WDT_PERIODS;
    ht1621_timer_drive(chip);
}

void ht1621_timer_drive(struct ht1621_chip *chip)
{
    bool raised = false;
    if (chip->control.irq_source == HT1621_IRQ_TIMER)
        raised = chip->timer.time_base & TIME_BASE_TOP_BIT;
    else if (chip->control.irq_source == HT1621_IRQ_WATCHDOG)
        raised = chip->timer.wdt_flag;
    drive_pins(chip, HT1621_PIN_IRQ, raised && chip->control.irq_en ? 0 : HT1621_PIN_IRQ);
}

bool ht1621_timer_enabled(const struct ht1621_chip *chip)
{
    return chip->control.irq_en && chip->control.irq_source != HT1621_IRQ_NONE &&
           (chip->package->pins & HT1621_PIN_IRQ);
}

uint32_t ht1621_timer_ticks_to_change(const struct ht1621_chip *chip)
{
    const struct ht1621_timer *timer = &chip->timer;
    uint32_t counts = 0;
    if (chip->control.irq_source == HT1621_IRQ_TIMER)
        counts = TIME_BASE_TOP_BIT - timer->time_base % TIME_BASE_TOP_BIT;
    else if (!timer->wdt_flag)
        counts = (WDT_PERIODS - timer->wdt_count) * TIME_BASE_COUNTS - timer->time_base;
    else
        return NO_CHANGE;
    return (counts << chip->control.rate_shift) - divider_phase(chip);
}
