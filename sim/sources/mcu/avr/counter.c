#include "sources/mcu/avr/counter.h"

/* One period may be partial and one may load new compare values; the third is like all later. */
#define PERIODS_TO_SETTLE 3

static void load(struct counter *counter, unsigned which)
{
    for (unsigned i = 0; i < FIXED_TOP; i++) {
        if (which >> i & 1)
            counter->compare[i] = counter->written[i];
    }
}

void counter_set_waveform(struct counter *counter, const struct waveform *wave)
{
    counter->wave = *wave;
    counter->compare[FIXED_TOP] = wave->fixed_top;
    counter->down &= wave->dual_slope;
    load(counter, ~(unsigned)wave->buffered);
}

void counter_write_compare(struct counter *counter, unsigned index, uint16_t value)
{
    counter->written[index] = value;
    load(counter, ~(unsigned)counter->wave.buffered);
}

/* In PWM, a pulse starts with the opposite of what a match on the way up does. */
static void act(struct counter *counter, unsigned channel, bool opposite)
{
    unsigned action = counter->wave.actions[channel], bit = 1U << channel;
    if (action == OUTPUT_TOGGLE)
        counter->levels ^= bit;
    else if (action != OUTPUT_OFF && (action == OUTPUT_SET) != opposite)
        counter->levels |= bit;
    else if (action != OUTPUT_OFF)
        counter->levels &= ~bit;
}

void counter_force_match(struct counter *counter, unsigned channel)
{
    if (!(counter->wave.pwm >> channel & 1))
        act(counter, channel, false);
}

static bool makes_pulses(const struct waveform *wave, unsigned channel)
{
    return (wave->pwm >> channel & 1) && wave->actions[channel] >= OUTPUT_CLEAR;
}

static unsigned match(struct counter *counter)
{
    const struct waveform *wave = &counter->wave;
    unsigned events = 0;
    for (unsigned channel = 0; channel < wave->channels && !counter->blocked; channel++) {
        if (counter->count != counter->compare[channel])
            continue;
        events |= 1U << (EVENT_MATCH + channel);
        bool pulses = makes_pulses(wave, channel);
        if (!(pulses && wave->starts_late && counter->count == counter->compare[wave->top]))
            act(counter, channel, pulses && counter->down);
    }
    return events;
}

static void start_pulses(struct counter *counter)
{
    for (unsigned channel = 0; channel < counter->wave.channels; channel++) {
        if (makes_pulses(&counter->wave, channel))
            act(counter, channel, true);
    }
}

static unsigned tick_single_slope(struct counter *counter, bool at_top)
{
    const struct waveform *wave = &counter->wave;
    if (wave->starts_late && counter->count == 0)
        start_pulses(counter);
    unsigned events = match(counter);
    if (!at_top && counter->count != wave->max) {
        counter->count++;
        return events;
    }
    if (wave->overflows_at_top || counter->count == wave->max)
        events |= 1U << EVENT_OVERFLOW;
    counter->count = 0;
    load(counter, wave->buffered);
    if (!wave->starts_late)
        start_pulses(counter);
    return events | 1U << EVENT_PERIOD;
}

/* Where the count turns, an output takes the level that keeps its pulse symmetrical, even if the
 * match that would have given it was missed. */
static void level_at_turn(struct counter *counter)
{
    for (unsigned channel = 0; channel < counter->wave.channels; channel++) {
        uint16_t compare = counter->compare[channel];
        if (makes_pulses(&counter->wave, channel) && compare <= counter->compare[counter->wave.top])
            act(counter, channel, counter->down ? compare >= counter->count : compare > 0);
    }
}

static unsigned tick_dual_slope(struct counter *counter, bool at_top)
{
    const struct waveform *wave = &counter->wave;
    bool at_bottom = counter->down && counter->count == 0;
    bool turns = at_bottom || (at_top && !counter->down);
    counter->down ^= turns;
    unsigned events = match(counter);
    if (turns && at_bottom == wave->loads_at_bottom) {
        load(counter, wave->buffered);
        level_at_turn(counter);
    }
    /* With a TOP of 0 the count stays there. */
    if (counter->down && counter->count)
        counter->count--;
    else if (!counter->down && (counter->count || counter->compare[wave->top]))
        counter->count = (counter->count + 1) & wave->max;
    return at_bottom ? events | 1U << EVENT_OVERFLOW | 1U << EVENT_PERIOD : events;
}

static unsigned tick(struct counter *counter)
{
    const struct waveform *wave = &counter->wave;
    unsigned before = counter->levels;
    bool at_top = counter->count == counter->compare[wave->top] &&
                  (!counter->blocked || wave->top == FIXED_TOP);
    unsigned events = at_top && wave->captures_at_top ? 1U << EVENT_CAPTURE : 0;
    events |=
        wave->dual_slope ? tick_dual_slope(counter, at_top) : tick_single_slope(counter, at_top);
    counter->blocked = false;
    return events | (before ^ counter->levels) << EVENT_OUTPUT;
}

/* The ticks from now that only count. */
static unsigned plain_ticks(const struct counter *counter)
{
    unsigned count = counter->count;
    unsigned fewest = counter->down || !count ? count : counter->wave.max - count;
    for (unsigned i = 0; i <= FIXED_TOP; i++) {
        unsigned ticks = counter->down ? count - counter->compare[i] : counter->compare[i] - count;
        if (ticks < fewest)
            fewest = ticks;
    }
    return fewest;
}

static void count_plainly(struct counter *counter, unsigned ticks)
{
    counter->count = (uint16_t)(counter->down ? counter->count - ticks : counter->count + ticks);
    counter->blocked &= !ticks;
}

static unsigned period_of(const struct counter *counter)
{
    unsigned top = counter->compare[counter->wave.top];
    return !counter->wave.dual_slope ? top + 1 : top ? 2 * top : 2;
}

unsigned counter_advance(struct counter *counter, uint64_t ticks)
{
    unsigned events = 0, periods = 0;
    for (unsigned plain; ticks > (plain = plain_ticks(counter));) {
        count_plainly(counter, plain);
        ticks -= plain + 1;
        unsigned latest = tick(counter);
        events |= latest;
        /* Two periods bring back even an output that toggles. */
        if (latest >> EVENT_PERIOD && ++periods == PERIODS_TO_SETTLE)
            ticks %= UINT64_C(2) * period_of(counter);
    }
    count_plainly(counter, (unsigned)ticks);
    return events;
}

uint64_t counter_ticks_to(const struct counter *counter, unsigned events)
{
    struct counter ahead = *counter;
    uint64_t ticks = 0;
    for (unsigned periods = 0; events && periods < PERIODS_TO_SETTLE;) {
        unsigned plain = plain_ticks(&ahead);
        count_plainly(&ahead, plain);
        ticks += plain + 1;
        unsigned latest = tick(&ahead);
        if (latest & events)
            return ticks;
        periods += latest >> EVENT_PERIOD;
    }
    return 0;
}
