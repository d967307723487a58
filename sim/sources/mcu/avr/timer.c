#include "sources/mcu/avr/timer.h"

#include "library/support/bits.h"
#include "sources/mcu/avr/ports.h"
#include "sources/mcu/avr/remarks.h"

static unsigned index_of(const struct timer *timer)
{
    return (unsigned)(timer - timer->mcu->timers);
}

static void raise_flags(struct timer *timer, unsigned events)
{
    avr_t *avr = timer->mcu->avr;
    for (events &= (1U << TIMER_FLAGS) - 1; events; events &= events - 1) {
        avr_int_vector_t *vector = &timer->vectors[lowest_bit(events)];
        if (avr_regbit_get(avr, vector->enable))
            avr_raise_interrupt(avr, vector);
        else
            avr_regbit_set(avr, vector->raised);
    }
}

static void advance(struct timer *timer, uint64_t cycle)
{
    struct prescaler *prescaler = &timer->prescaler;
    if (cycle <= prescaler->cycle)
        return;
    uint64_t before = prescaler->pulses >> timer->mode.shift, ticks = 0;
    prescaler_advance(prescaler, cycle);
    if (timer->mode.source == SOURCE_PRESCALER)
        ticks = (prescaler->pulses >> timer->mode.shift) - before;
    if (timer->pin_ticks && cycle >= timer->pin_cycle) {
        ticks += timer->pin_ticks;
        timer->pin_ticks = 0;
    }
    unsigned events = ticks ? counter_advance(&timer->counter, ticks) : 0;
    if (!events)
        return;
    raise_flags(timer, events);
    if (events & timer->tapped_events)
        timer->tap(timer->mcu);
    if (timer->mode.wave.reserved && events >> EVENT_PERIOD)
        remark(timer->mcu, index_of(timer),
               "Timer%c runs in a mode that the datasheet reserves; it is taken as normal mode",
               timer->row->name);
}

/* A mask of its pins: those that it drives high. */
static unsigned high_pins(const struct timer *timer)
{
    unsigned levels = timer->counter.levels;
    return (levels << PIN_OUTPUT | (levels ^ 7) << PIN_INVERTED) & timer->connected;
}

static bool pins_are_behind(const struct timer *timer)
{
    return timer->connected != timer->driven || high_pins(timer) != timer->driven_high;
}

static void drive_pins(struct timer *timer)
{
    if (!pins_are_behind(timer))
        return;
    unsigned high = high_pins(timer);
    for (unsigned pins = timer->connected | timer->driven; pins; pins &= pins - 1) {
        unsigned i = lowest_bit(pins);
        port_take(timer->mcu, BY_TIMER + index_of(timer), timer->pins[i],
                  timer->connected >> i & 1 ? level_use(high >> i & 1) : PIN_FREE);
    }
    timer->driven = timer->connected;
    timer->driven_high = high;
    ports_settle(timer->mcu);
}

static uint64_t next_event(const struct timer *timer)
{
    const struct prescaler *prescaler = &timer->prescaler;
    if (timer->pin_ticks)
        return timer->pin_cycle;
    if (timer->mode.source != SOURCE_PRESCALER || prescaler->stopped)
        return NO_CYCLE;
    uint64_t ticks = counter_ticks_to(&timer->counter, timer->wanted_events);
    uint64_t since_tick = prescaler->pulses & ((UINT64_C(1) << timer->mode.shift) - 1);
    return ticks ? prescaler_cycle_after(prescaler, (ticks << timer->mode.shift) - since_tick)
                 : NO_CYCLE;
}

static avr_cycle_count_t take_event(avr_t *avr, avr_cycle_count_t when, void *context)
{
    struct timer *timer = context;
    /* Only a pin needs each event by itself; a flag is set once for any number. */
    advance(timer, timer->connected ? when : avr->cycle);
    drive_pins(timer);
    uint64_t next = next_event(timer);
    return next == NO_CYCLE ? 0 : next;
}

/* The board must see an edge on the bus at its own time, even in the middle of an instruction. */
static void schedule(struct timer *timer)
{
    avr_t *avr = timer->mcu->avr;
    uint64_t next = next_event(timer);
    schedule_edge(timer->mcu, EDGE_OF_TIMER + index_of(timer), timer->on_bus ? next : NO_CYCLE);
    if (timer->on_bus || next == NO_CYCLE)
        avr_cycle_timer_cancel(avr, take_event, timer);
    else
        avr_cycle_timer_register(avr, next - avr->cycle, take_event, timer);
}

void timer_clock(struct timer *timer)
{
    advance(timer, timer->mcu->edge_cycles[EDGE_OF_TIMER + index_of(timer)]);
    drive_pins(timer);
    schedule(timer);
}

void timer_catch_up(struct timer *timer)
{
    advance(timer, timer->mcu->avr->cycle);
}

/* The later ATmegas keep Timer2 going in power-save even on the CPU's clock. */
static bool sleeps(const struct timer *timer)
{
    const struct stopped_clock *clock = &timer->mcu->io_clock;
    if (timer->mode.hz == CRYSTAL_HZ)
        return clock->stopped && !clock->keeps_asynchronous;
    return clock->stopped && !(clock->saves_power && timer->row->crystal.address &&
                               timer->row->layouts & LATER_MEGAS);
}

static void choose_events(struct timer *timer)
{
    struct mcu *mcu = timer->mcu;
    unsigned events = timer->tapped_events | (unsigned)timer->mode.wave.reserved << EVENT_PERIOD;
    for (unsigned flag = 0; flag < TIMER_FLAGS; flag++)
        events |= (unsigned)avr_regbit_get(mcu->avr, timer->vectors[flag].enable) << flag;
    timer->connected = 0;
    timer->on_bus = timer->tapped_events;
    for (unsigned i = 0; i < TIMER_PINS; i++) {
        bool inverted = i >= PIN_INVERTED;
        unsigned channel = inverted ? i - PIN_INVERTED : i;
        if (channel >= CHANNELS || timer->pins[i] == NO_PIN ||
            !(inverted ? timer->mode.inverted >> channel & 1 : timer->mode.wave.actions[channel]))
            continue;
        events |= 1U << (EVENT_OUTPUT + channel);
        timer->connected |= 1U << i;
        timer->on_bus |= pin_is_watched(mcu, timer->pins[i]);
    }
    timer->wanted_events = events;
}

/* A write that has not yet crossed to the crystal's clock may be lost as the I/O clock stops. */
static void remark_on_early_sleep(struct timer *timer)
{
    for (size_t bit = 0; bit < HT1621_COUNT(timer->busy_until); bit++) {
        if (timer->mcu->avr->cycle < timer->busy_until[bit])
            remark(timer->mcu, 0,
                   "it went to sleep while ASSR showed Timer%c busy; that the write can then be "
                   "lost is not simulated",
                   timer->row->name);
    }
}

void timer_review(struct timer *timer)
{
    struct mcu *mcu = timer->mcu;
    const uint8_t *data = mcu->avr->data;
    struct timer_mode *mode = &timer->mode;
    *mode = timer_mode_of(timer->row, data);
    timer->powered = mode->hz == CRYSTAL_HZ || !bits_set(data, timer->row->power);
    if (!timer->powered || sleeps(timer))
        mode->source = SOURCE_NONE;
    timer->prescaler.stopped = sleeps(timer) || bits_set(data, timer->row->reset);
    prescaler_set_rates(&timer->prescaler, mode->hz, mcu->clock.hz);
    counter_set_waveform(&timer->counter, &mode->wave);
    choose_events(timer);
    if (timer->on_bus && mode->source == SOURCE_PRESCALER &&
        mode->hz >> mode->shift > mcu->clock.hz)
        remark(mcu, index_of(timer),
               "Timer%c drives the chip and counts faster than the CPU's clock; its edges are "
               "rounded to CPU cycles, and shorter pulses are lost",
               timer->row->name);
    if (mcu->io_clock.stopped)
        remark_on_early_sleep(timer);
    if (pins_are_behind(timer))
        note_peripheral_change(mcu);
    schedule(timer);
}

void timers_review(struct mcu *mcu)
{
    for (size_t i = 0; i < mcu->timer_count; i++) {
        timer_catch_up(&mcu->timers[i]);
        timer_review(&mcu->timers[i]);
    }
}

void timers_commit(struct mcu *mcu)
{
    for (size_t i = 0; i < mcu->timer_count; i++)
        drive_pins(&mcu->timers[i]);
}

static void take_clock_edge(avr_irq_t *line, uint32_t high, void *context)
{
    (void)line;
    struct timer *timer = context;
    if (timer->mode.source != (high & 1 ? SOURCE_RISING_EDGE : SOURCE_FALLING_EDGE))
        return;
    if (!timer->pin_ticks++)
        timer->pin_cycle = timer->mcu->avr->cycle + 1;
    schedule(timer);
}

static void take_capture_edge(avr_irq_t *line, uint32_t high, void *context)
{
    (void)line;
    struct timer *timer = context;
    struct mcu *mcu = timer->mcu;
    if ((high & 1) != timer->mode.captures_rising || timer->mode.wave.captures_at_top ||
        !timer->powered || sleeps(timer))
        return;
    advance(timer, sooner(mcu->avr->cycle, mcu->edge_cycles[EDGE_OF_TIMER + index_of(timer)] - 1));
    counter_write_compare(&timer->counter, TOP_REGISTER, timer->counter.count);
    raise_flags(timer, 1U << EVENT_CAPTURE);
}

void timer_attach(struct timer *timer, struct mcu *mcu, const struct timer_row *row)
{
    *timer = (struct timer){mcu, row};
    for (size_t i = 0; i < TIMER_PINS; i++) {
        int pin = 2 * i < strlen(row->pins) ? listed_pin(row->pins, i) : NO_PIN;
        timer->pins[i] = pin != NO_PIN && mcu->ports[port_of(pin)].registers ? pin : NO_PIN;
    }
    port_listen(mcu, timer->pins[PIN_CLOCK], take_clock_edge, timer);
    port_listen(mcu, timer->pins[PIN_CAPTURE], take_capture_edge, timer);
    for (unsigned flag = 0; flag < TIMER_FLAGS; flag++) {
        if (!row->vectors[flag])
            continue;
        bool elsewhere = row->third_flags && flag == EVENT_MATCH + 2;
        timer->vectors[flag] = (avr_int_vector_t){
            .vector = row->vectors[flag],
            .enable =
                AVR_IO_REGBIT(elsewhere ? row->third_flags + 1 : row->enables, row->bits[flag]),
            .raised = AVR_IO_REGBIT(elsewhere ? row->third_flags : row->flags, row->bits[flag])};
        avr_register_vector(mcu->avr, &timer->vectors[flag]);
    }
}
