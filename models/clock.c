/* The oscillators, the source switch and the prescaler: from time to ticks. */
#include "blocks.h"

#define PRESCALE 8U

static enum ht1621_oscillator wanted_oscillator(const struct ht1621_chip *chip)
{
    const struct ht1621_control *control = &chip->control;
    if (control->source == HT1621_SOURCE_RC)
        return control->sys_en ? HT1621_OSCILLATOR_RC : HT1621_OSCILLATOR_NONE;
    if (!(chip->package->pins & HT1621_PIN_OSCI))
        return HT1621_OSCILLATOR_NONE;
    if (chip->config.osci == HT1621_OSCI_CLOCK)
        return HT1621_OSCILLATOR_DRIVEN;
    if (chip->config.osci == HT1621_OSCI_CRYSTAL && control->source == HT1621_SOURCE_XTAL &&
        control->sys_en)
        return HT1621_OSCILLATOR_CRYSTAL;
    return HT1621_OSCILLATOR_NONE;
}

static void pass_edge(struct ht1621_clock *clock)
{
    uint32_t remainder = clock->next_edge_remainder + clock->period_remainder;
    bool carry = remainder >= clock->hz;
    clock->next_edge_remainder = carry ? remainder - clock->hz : remainder;
    clock->next_edge_ns += clock->period_ns + carry;
}

/* At most 2^32 of them, so that the product fits. */
static void pass_edges(struct ht1621_clock *clock, uint64_t edges)
{
    uint64_t span = clock->next_edge_remainder + edges * HT1621_S;
    clock->next_edge_ns += span / clock->hz;
    clock->next_edge_remainder = (uint32_t)(span % clock->hz);
}

/* Passes every edge up to and at a time, and counts them. A whole second is exactly hz edges. */
static uint64_t pass_edges_until(struct ht1621_clock *clock, uint64_t time_ns)
{
    if (time_ns < clock->next_edge_ns)
        return 0;
    uint64_t seconds = (time_ns - clock->next_edge_ns) / HT1621_S;
    clock->next_edge_ns += seconds * HT1621_S;
    uint64_t span = (time_ns - clock->next_edge_ns + 1) * clock->hz - clock->next_edge_remainder;
    uint64_t edges = (span - 1) / HT1621_S + 1;
    pass_edges(clock, edges);
    return seconds * clock->hz + edges;
}

static void start_oscillator(struct ht1621_clock *clock, uint32_t hz, uint64_t start_ns)
{
    clock->hz = hz;
    clock->period_ns = (uint32_t)(HT1621_S / hz);
    clock->period_remainder = (uint32_t)(HT1621_S % hz);
    clock->next_edge_ns = start_ns;
    clock->next_edge_remainder = 0;
    pass_edge(clock);
}

/* An oscillator starts when it becomes selected and enabled, and runs on while it stays so. */
void ht1621_clock_select(struct ht1621_chip *chip)
{
    struct ht1621_clock *clock = &chip->clock;
    enum ht1621_oscillator wanted = wanted_oscillator(chip);
    clock->prescaled =
        has_trait(chip, HT1621_COMMANDS_OF_HT1621) && chip->control.source != HT1621_SOURCE_XTAL;

    if (wanted == HT1621_OSCILLATOR_NONE) {
        clock->hz = 0;
        clock->next_edge_ns = HT1621_NEVER;
    } else if (wanted == clock->oscillator) {
        return;
    } else if (wanted == HT1621_OSCILLATOR_DRIVEN) {
        start_oscillator(clock, chip->config.osci_hz, 0);
        pass_edges_until(clock, chip->now_ns);
    } else {
        bool rc = wanted == HT1621_OSCILLATOR_RC;
        start_oscillator(clock, rc ? chip->config.rc_hz : chip->config.osci_hz, chip->now_ns);
    }
    clock->oscillator = (uint8_t)wanted;
}

/* Takes the next rising edge. True if it is a tick: the prescaler's wrap, or any edge on XTAL. */
bool ht1621_clock_edge(struct ht1621_chip *chip)
{
    struct ht1621_clock *clock = &chip->clock;
    chip->now_ns = clock->next_edge_ns;
    pass_edge(clock);
    if (!clock->prescaled)
        return true;
    clock->prescaler = (clock->prescaler + 1) % PRESCALE;
    return clock->prescaler == 0;
}

/* Returns how many ticks that was. */
uint64_t ht1621_clock_run_until(struct ht1621_chip *chip, uint64_t time_ns)
{
    struct ht1621_clock *clock = &chip->clock;
    uint64_t edges = pass_edges_until(clock, time_ns);
    chip->now_ns = time_ns;
    if (!clock->prescaled)
        return edges;
    edges += clock->prescaler;
    clock->prescaler = edges % PRESCALE;
    return edges / PRESCALE;
}

/* The clock as it will be when its next edge is that of the n-th tick from now. */
static struct ht1621_clock before_tick(const struct ht1621_clock *clock, uint32_t ticks)
{
    struct ht1621_clock ahead = *clock;
    uint64_t edges = clock->prescaled ? (uint64_t)ticks * PRESCALE - clock->prescaler : ticks;
    pass_edges(&ahead, edges - 1);
    return ahead;
}

uint64_t ht1621_clock_time_of_tick(const struct ht1621_clock *clock, uint32_t ticks)
{
    return before_tick(clock, ticks).next_edge_ns;
}

/* Runs to the n-th tick from now, unless that lies beyond the limit. */
bool ht1621_clock_run_ticks(struct ht1621_chip *chip, uint32_t ticks, uint64_t limit_ns)
{
    struct ht1621_clock *clock = &chip->clock;
    struct ht1621_clock ahead = before_tick(clock, ticks);
    if (ahead.next_edge_ns > limit_ns)
        return false;
    chip->now_ns = ahead.next_edge_ns;
    pass_edge(&ahead);
    clock->next_edge_ns = ahead.next_edge_ns;
    clock->next_edge_remainder = ahead.next_edge_remainder;
    if (clock->prescaled)
        clock->prescaler = 0;
    return true;
}

bool ht1621_chip_is_active(const struct ht1621_chip *chip)
{
    return chip->control.sys_en || chip->control.source == HT1621_SOURCE_EXT;
}
