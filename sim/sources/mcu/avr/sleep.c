#include "sources/mcu/avr/sleep.h"

#include <avr_adc.h>

#include "sources/mcu/avr/timer.h"

#define WAKE_CYCLES 4

static bool stands_still(const struct mcu *mcu, const avr_io_t *module)
{
    for (avr_io_t *io = mcu->avr->io_port; (io = find_module(io, "uart")); io = io->next) {
        if (io == module)
            return true;
    }
    return false;
}

static void stop_clock(struct mcu *mcu, bool keeps_asynchronous, bool saves_power)
{
    avr_t *avr = mcu->avr;
    struct stopped_clock *clock = &mcu->io_clock;
    clock->stopped = true;
    clock->keeps_asynchronous = keeps_asynchronous;
    clock->saves_power = saves_power;
    clock->since_cycle = avr->cycle;
    clock->count = 0;
    for (const avr_cycle_timer_slot_t *slot = avr->cycle_timers.timer; slot; slot = slot->next) {
        if (stands_still(mcu, slot->param))
            clock->timers[clock->count++] = *slot;
    }
    for (size_t i = 0; i < clock->count; i++)
        avr_cycle_timer_cancel(avr, clock->timers[i].timer, clock->timers[i].param);
    for (unsigned source = 0; source < EDGE_OF_TIMER; source++) {
        clock->edge_cycles[source] = mcu->edge_cycles[source];
        schedule_edge(mcu, source, NO_CYCLE);
    }
    timers_review(mcu);
}

static void restart_clock(struct mcu *mcu)
{
    avr_t *avr = mcu->avr;
    struct stopped_clock *clock = &mcu->io_clock;
    uint64_t slept = avr->cycle - clock->since_cycle;
    clock->stopped = false;
    for (size_t i = 0; i < clock->count; i++) {
        const avr_cycle_timer_slot_t *slot = &clock->timers[i];
        uint64_t left = slot->when > clock->since_cycle ? slot->when - clock->since_cycle : 0;
        avr_cycle_timer_register(avr, left, slot->timer, slot->param);
    }
    for (unsigned source = 0; source < EDGE_OF_TIMER; source++) {
        if (clock->edge_cycles[source] != NO_CYCLE)
            schedule_edge(mcu, source, clock->edge_cycles[source] + slept);
    }
    timers_review(mcu);
}

static void start_conversion(const struct mcu *mcu)
{
    avr_t *avr = mcu->avr;
    avr_adc_t *adc = mcu->adc.registers;
    if (!adc || !avr_regbit_get(avr, adc->aden))
        return;
    avr_io_addr_t control = adc->adsc.reg, io = AVR_DATA_TO_IO(control);
    avr->io[io].w.c(avr, control, avr->data[control] | mask_of(adc->adsc), avr->io[io].w.param);
}

static bool interrupt_waiting(avr_t *avr)
{
    for (size_t i = 0; i < avr->interrupts.vector_count; i++) {
        const avr_int_vector_t *vector = avr->interrupts.vector[i];
        if (vector->pending && avr_regbit_get(avr, vector->enable))
            return true;
    }
    return false;
}

void sleep_begin(struct mcu *mcu)
{
    avr_t *avr = mcu->avr;
    const struct sleep_control *control = mcu->device->sleep;
    unsigned value = avr->data[control->address], mode = value & control->mode;
    if (!(value & control->enable) || interrupt_waiting(avr)) {
        avr->state = cpu_Running;
        return;
    }
    mcu->asleep = true;
    avr->interrupt_state = 0; /* this was the one instruction after SEI */
    /* Mode 0 is idle. SM0 alone is ADC noise reduction; with others, power-save or its standby. */
    if (mode)
        stop_clock(mcu, mode & control->sm0, mode & control->sm0 && mode != control->sm0);
    if (mode == control->sm0)
        start_conversion(mcu);
}

void sleep_end(struct mcu *mcu)
{
    mcu->asleep = false;
    if (mcu->io_clock.stopped)
        restart_clock(mcu);
    mcu->avr->cycle += WAKE_CYCLES;
}
