#include "sources/mcu/avr/timer_registers.h"

#include <avr_timer.h>

#include "sources/mcu/avr/interrupts.h"
#include "sources/mcu/avr/remarks.h"
#include "sources/mcu/avr/timer.h"

#define TSM 0x80
#define WITHOUT_TSM (MEGA8 | MEGA16 | MEGA32 | TINY2313 | TINY2313A)
#define CROSSING_PULSES 2 /* of the crystal, for a write to reach the timer */
#define COM4_SHADOWS 0xf0 /* TCCR4C repeats these bits of TCCR4A */
#define PLLFRQ_AT_RESET 0x04

static bool is_fast(const struct timer_row *row)
{
    return row->kind == TIMER_TINY_FAST || row->kind == TIMER_USB_FAST;
}

/* ASSR has a busy flag for each register: from bit 0 up, the controls, the compares and the count.
 */
static void note_crossing(struct timer *timer, avr_io_addr_t address)
{
    const struct timer_row *row = timer->row;
    const uint16_t order[] = {row->control[1], row->control[0], row->compare[1], row->compare[0],
                              row->count};
    for (size_t i = 0, bit = 0; timer->mode.hz == CRYSTAL_HZ && i < HT1621_COUNT(order); i++) {
        if (order[i] == address)
            timer->busy_until[bit] = prescaler_cycle_after(&timer->prescaler, CROSSING_PULSES);
        bit += order[i] != 0;
    }
}

static uint8_t read_crystal_status(avr_t *avr, avr_io_addr_t address, void *context)
{
    const struct timer *timer = context;
    unsigned value = avr->data[address] & ~(timer->row->crystal.mask - 1U);
    for (size_t bit = 0; bit < HT1621_COUNT(timer->busy_until); bit++)
        value |= (unsigned)(avr->cycle < timer->busy_until[bit]) << bit;
    return (uint8_t)value;
}

/* The high byte of a wide register passes through here. */
static uint8_t *high_byte(struct timer *timer)
{
    return timer->row->kind == TIMER_USB_FAST ? &timer->mcu->avr->data[USB_TC4H] : &timer->temp;
}

static unsigned compare_index(const struct timer_row *row, avr_io_addr_t address)
{
    unsigned index = 0;
    while (index < TOP_REGISTER && row->compare[index] != address)
        index++;
    return index;
}

static uint8_t read_count(avr_t *avr, avr_io_addr_t address, void *context)
{
    (void)avr;
    (void)address;
    struct timer *timer = context;
    timer_catch_up(timer);
    *high_byte(timer) = (uint8_t)(timer->counter.count >> 8);
    return (uint8_t)timer->counter.count;
}

/* Reading a 16-bit OCR leaves TEMP alone. */
static uint8_t read_compare(avr_t *avr, avr_io_addr_t address, void *context)
{
    (void)avr;
    struct timer *timer = context;
    unsigned index = compare_index(timer->row, address), value = timer->counter.written[index];
    if (timer->row->kind != TIMER_16 || index == TOP_REGISTER)
        *high_byte(timer) = (uint8_t)(value >> 8);
    return (uint8_t)value;
}

static uint8_t read_high(avr_t *avr, avr_io_addr_t address, void *context)
{
    (void)avr;
    const struct timer *timer = context;
    unsigned index = compare_index(timer->row, address - 1);
    return index == TOP_REGISTER ? timer->temp : (uint8_t)(timer->counter.written[index] >> 8);
}

static void write_high(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context)
{
    (void)avr;
    (void)address;
    ((struct timer *)context)->temp = value;
}

static void set_compare(struct timer *timer, unsigned index, uint16_t value)
{
    const struct waveform *wave = &timer->mode.wave;
    if (timer->row->kind != TIMER_16 || index != TOP_REGISTER || wave->captures_at_top)
        counter_write_compare(&timer->counter, index, value & wave->fixed_top);
    else if (value)
        remark(timer->mcu, (unsigned)timer->row->name,
               "a write to ICR%c is lost: the datasheet allows it only once the WGM bits have made "
               "it TOP",
               timer->row->name);
}

static void write_low(avr_t *avr, avr_io_addr_t address, uint8_t low, void *context)
{
    (void)avr;
    struct timer *timer = context;
    if (!timer->powered)
        return;
    uint16_t value = (*high_byte(timer) << 8 | low) & timer->mode.wave.max;
    timer_catch_up(timer);
    if (address == timer->row->count) {
        timer->counter.count = value;
        timer->counter.blocked = true;
    } else {
        set_compare(timer, compare_index(timer->row, address), value);
    }
    note_crossing(timer, address);
    timer_review(timer);
}

static bool has_flags_at(const struct timer *timer, avr_io_addr_t address)
{
    return timer->row->flags == address || timer->row->third_flags == address;
}

static uint8_t read_flags(avr_t *avr, avr_io_addr_t address, void *context)
{
    struct mcu *mcu = context;
    for (size_t i = 0; i < mcu->timer_count; i++) {
        if (has_flags_at(&mcu->timers[i], address))
            timer_catch_up(&mcu->timers[i]);
    }
    return avr->data[address];
}

static void write_flags(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context)
{
    read_flags(avr, address, context);
    interrupts_clear_flags(avr, address, value);
}

/* Carries out the bits that are orders, which then read as 0. */
static void obey_strobes(struct timer *timer, avr_io_addr_t address)
{
    const struct timer_row *row = timer->row;
    uint8_t *data = timer->mcu->avr->data;
    for (unsigned channel = 0; channel < timer->mode.wave.channels; channel++) {
        struct register_bits force = timer_force_bit(row, channel);
        if (force.address != address || !bits_set(data, force))
            continue;
        data[address] &= ~force.mask;
        counter_force_match(&timer->counter, channel);
        timer_review(timer);
    }
}

/* Timers that share a prescaler each have a copy, and one bit resets them all. TSM holds it set. */
static void reset_prescalers(struct mcu *mcu, avr_io_addr_t address, uint8_t value)
{
    for (size_t i = 0; i < mcu->timer_count; i++) {
        struct timer *timer = &mcu->timers[i];
        const struct timer_row *row = timer->row;
        if (row->reset.address != address || !(value & row->reset.mask))
            continue;
        timer->prescaler.pulses = 0;
        if (!(value & TSM) || is_fast(row) || row->layouts & WITHOUT_TSM)
            mcu->avr->data[address] &= ~row->reset.mask;
    }
}

/* The registers that set a timer's mode, with 0 for those that it lacks. */
#define MAX_CONTROLS 11
static void list_controls(const struct timer_row *row, uint16_t controls[MAX_CONTROLS])
{
    bool usb = row->kind == TIMER_USB_FAST;
    const uint16_t list[MAX_CONTROLS] = {row->control[0],
                                         row->control[1],
                                         row->control[2],
                                         row->enables,
                                         row->third_flags ? row->third_flags + 1 : 0,
                                         row->power.address,
                                         row->reset.address,
                                         row->crystal.address,
                                         usb            ? USB_PLLCSR
                                         : is_fast(row) ? TINY_PLLCSR
                                                        : 0,
                                         usb ? USB_PLLFRQ : 0,
                                         usb ? USB_TCCR4D : 0};
    memcpy(controls, list, sizeof list);
}

static bool is_controlled_by(const struct timer_row *row, avr_io_addr_t address)
{
    uint16_t controls[MAX_CONTROLS];
    list_controls(row, controls);
    for (size_t i = 0; i < MAX_CONTROLS; i++) {
        if (controls[i] == address)
            return true;
    }
    return false;
}

static void store_control(struct timer *timer, avr_io_addr_t address, uint8_t value)
{
    const struct timer_row *row = timer->row;
    uint8_t *data = timer->mcu->avr->data;
    const uint16_t *control = row->control;
    if (!timer->powered &&
        (address == control[0] || address == control[1] || address == control[2]))
        return;
    bool usb = row->kind == TIMER_USB_FAST;
    if (is_fast(row) && address == (usb ? USB_PLLCSR : TINY_PLLCSR))
        value = (value & ~PLOCK) | (value & PLLE ? PLOCK : 0);
    data[address] = value;
    if (usb && (address == control[0] || address == control[2])) {
        uint8_t *other = &data[address == control[0] ? control[2] : control[0]];
        *other = (*other & ~COM4_SHADOWS) | (value & COM4_SHADOWS);
    }
    note_crossing(timer, address);
}

/* Several timers may share the register. */
static void write_control(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context)
{
    struct mcu *mcu = context;
    struct timer *timers[MAX_TIMERS];
    size_t count = 0;
    for (size_t i = 0; i < mcu->timer_count; i++) {
        if (is_controlled_by(mcu->timers[i].row, address))
            timer_catch_up(timers[count++] = &mcu->timers[i]);
    }
    for (size_t i = 0; i < count; i++)
        store_control(timers[i], address, value);
    reset_prescalers(mcu, address, value);
    for (size_t i = 0; i < count; i++) {
        timer_review(timers[i]);
        obey_strobes(timers[i], address);
        for (size_t flag = 0; flag < TIMER_FLAGS; flag++)
            interrupt_review(avr, &timers[i]->vectors[flag]);
    }
}

void timers_reset(struct mcu *mcu)
{
    for (size_t i = 0; i < mcu->timer_count; i++) {
        struct timer *timer = &mcu->timers[i];
        timer->counter = (struct counter){.written[TOP_REGISTER] = is_fast(timer->row) ? 0xff : 0};
        timer->prescaler = (struct prescaler){.cycle = mcu->avr->cycle};
        timer->temp = 0;
        timer->pin_ticks = timer->tapped_events = 0;
        memset(timer->busy_until, 0, sizeof timer->busy_until);
        if (timer->row->kind == TIMER_USB_FAST)
            mcu->avr->data[USB_PLLFRQ] = PLLFRQ_AT_RESET;
        timer_review(timer);
    }
}

static bool lies_in(const void *part, const avr_timer_t *timer)
{
    return (uintptr_t)part - (uintptr_t)timer < sizeof *timer;
}

static void unplug_simavr(avr_t *avr, avr_timer_t *timer)
{
    timer->io.reset = NULL;
    timer->icr.vector = 0; /* its capture pin stays connected, and must not interrupt */
    for (size_t i = 0; i < MAX_IOs; i++) {
        if (lies_in(avr->io[i].w.param, timer))
            avr->io[i].w.c = NULL;
        if (lies_in(avr->io[i].r.param, timer))
            avr->io[i].r.c = NULL;
    }
    avr_int_table_t *table = &avr->interrupts;
    uint8_t kept = 0;
    for (size_t i = 0; i < table->vector_count; i++) {
        if (lies_in(table->vector[i], timer))
            avr_free_irq(table->vector[i]->irq, AVR_INT_IRQ_COUNT);
        else
            table->vector[kept++] = table->vector[i];
    }
    table->vector_count = kept;
}

static void take_register(avr_t *avr, avr_io_addr_t address, avr_io_read_t read,
                          avr_io_write_t write, void *context)
{
    if (!address)
        return;
    take_reads(avr, address, read, context);
    take_writes(avr, address, write, context);
}

static void take_registers(struct timer *timer)
{
    struct mcu *mcu = timer->mcu;
    const struct timer_row *row = timer->row;
    uint16_t controls[MAX_CONTROLS];
    list_controls(row, controls);
    for (size_t i = 0; i < MAX_CONTROLS; i++)
        take_register(mcu->avr, controls[i], NULL, write_control, mcu);
    if (row->crystal.address)
        take_reads(mcu->avr, row->crystal.address, read_crystal_status, timer);
    take_register(mcu->avr, row->flags, read_flags, write_flags, mcu);
    for (size_t i = 0; i <= FIXED_TOP; i++) {
        uint16_t low = i < FIXED_TOP ? row->compare[i] : row->count;
        take_register(mcu->avr, low, i < FIXED_TOP ? read_compare : read_count, write_low, timer);
        if (low && row->kind == TIMER_16)
            take_register(mcu->avr, low + 1, read_high, write_high, timer);
    }
}

void timers_attach(struct mcu *mcu)
{
    for (avr_io_t *io = mcu->avr->io_port; (io = find_module(io, "timer")); io = io->next)
        unplug_simavr(mcu->avr, (avr_timer_t *)io);
    for (const struct timer_row *row = NULL; (row = next_timer_row(mcu->device, row));) {
        struct timer *timer = &mcu->timers[mcu->timer_count++];
        timer_attach(timer, mcu, row);
        take_registers(timer);
    }
}
