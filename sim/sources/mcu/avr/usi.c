#include "sources/mcu/avr/usi.h"

#include "sources/mcu/avr/interrupts.h"
#include "sources/mcu/avr/ports.h"
#include "sources/mcu/avr/remarks.h"
#include "sources/mcu/avr/timer.h"

enum {
    USICR = 0x2d,
    USISR = 0x2e,
    USIDR = 0x2f
};

enum control_bit {
    USITC = 0x01,
    USICLK = 0x02,
    USICS0 = 0x04,
    USICS1 = 0x08,
    THREE_WIRE = 0x10,
    TWO_WIRE = 0x20
};

/* The same in USICR and USISR. */
#define OVERFLOW_BIT 6
#define START_BIT 7
#define COUNTER 0x0f
#define PRUSI 0x02

static const struct usi_row {
    unsigned layout;
    const char *pins;      /* DI, DO, USCK */
    uint8_t start_vector;  /* the overflow's is next */
    uint8_t buffer, power; /* USIBR and PRR, or 0 */
    enum counter_event timer_event;
} rows[] = {
    {TINY85, "B0B1B2", 13, 0x30, 0x40, EVENT_MATCH},
    {TINY84, "A6A5A4", 15, 0x30, 0x20, EVENT_MATCH},
    {TINY2313, "B5B6B7", 15, 0, 0, EVENT_OVERFLOW},
    {TINY2313A, "B5B6B7", 15, 0x20, 0x26, EVENT_MATCH},
};

static bool is_powered(const struct mcu *mcu)
{
    return !mcu->usi.row->power || !(mcu->avr->data[mcu->usi.row->power] & PRUSI);
}

static void shift(struct mcu *mcu)
{
    uint8_t *data = &mcu->avr->data[USIDR];
    *data = (uint8_t)(*data << 1 | mcu_pin_level(mcu, mcu->usi.input));
}

static void count(struct mcu *mcu)
{
    uint8_t *data = mcu->avr->data;
    data[USISR] = (data[USISR] & ~COUNTER) | ((data[USISR] + 1) & COUNTER);
    if (data[USISR] & COUNTER)
        return;
    if (mcu->usi.row->buffer)
        data[mcu->usi.row->buffer] = data[USIDR];
    avr_raise_interrupt(mcu->avr, &mcu->usi.overflow);
}

/* With USCK as the clock, a latch holds DO from the edge that shifts to the next. */
void usi_drive_output(struct mcu *mcu)
{
    struct usi *usi = &mcu->usi;
    if (!usi->row)
        return;
    if (!(usi->control & USICS1) || mcu_pin_level(mcu, usi->clock) == !!(usi->control & USICS0))
        usi->output_high = mcu->avr->data[USIDR] & 0x80;
    bool three_wire = (usi->control & (THREE_WIRE | TWO_WIRE)) == THREE_WIRE;
    port_take(mcu, BY_USI, usi->output, three_wire ? level_use(usi->output_high) : PIN_FREE);
    ports_settle(mcu);
}

void usi_commit(struct mcu *mcu)
{
    if (mcu->usi.strobed)
        count(mcu);
    mcu->usi.strobed = false;
    usi_drive_output(mcu);
}

static void take_clock_edge(avr_irq_t *line, uint32_t high, void *context)
{
    (void)line;
    struct mcu *mcu = context;
    unsigned control = mcu->usi.control;
    if (!(control & USICS1) || !is_powered(mcu))
        return;
    if ((high & 1) != !!(control & USICS0))
        shift(mcu);
    if (!(control & USICLK))
        count(mcu);
    if (!(control & (USICLK | TWO_WIRE)))
        avr_raise_interrupt(mcu->avr, &mcu->usi.start);
    note_peripheral_change(mcu);
}

static void take_timer_event(struct mcu *mcu)
{
    if (!is_powered(mcu))
        return;
    shift(mcu);
    count(mcu);
}

static void follow_timer(struct mcu *mcu, bool follows)
{
    struct timer *timer = &mcu->timers[0];
    if (follows == !!timer->tapped_events)
        return;
    timer_catch_up(timer);
    timer->tap = take_timer_event;
    timer->tapped_events = (unsigned)follows << mcu->usi.row->timer_event;
    timer_review(timer);
}

static void review_flags(struct mcu *mcu)
{
    interrupt_review(mcu->avr, &mcu->usi.start);
    interrupt_review(mcu->avr, &mcu->usi.overflow);
}

/* The flags interrupt until firmware clears them. */
static void take_handler_end(avr_irq_t *line, uint32_t running, void *context)
{
    (void)line;
    if (!running)
        review_flags(context);
}

static void write_control(struct mcu *mcu, uint8_t value)
{
    struct usi *usi = &mcu->usi;
    unsigned source = value & (USICS1 | USICS0);
    usi->control = value;
    mcu->avr->data[USICR] = value & ~(USICLK | USITC);
    if (value & TWO_WIRE)
        remark(mcu, 0, "the USI's two-wire mode is not simulated; SDA and SCL stay port pins");
    follow_timer(mcu, source == USICS0);
    if (!source && value & USICLK)
        shift(mcu);
    usi->strobed = value & USICLK && (!source || (value & USICS1 && value & USITC));
    if (value & USITC) {
        mcu->avr->data[mcu->ports[port_of(usi->clock)].registers->r_port] ^= pin_mask(usi->clock);
        mcu->written_ports |= 1U << port_of(usi->clock);
    }
    review_flags(mcu);
}

static void write_status(struct mcu *mcu, uint8_t value)
{
    avr_t *avr = mcu->avr;
    avr->data[USISR] = (avr->data[USISR] & ~COUNTER) | (value & COUNTER);
    if (ones_written(avr, value) >> OVERFLOW_BIT & 1)
        interrupt_lower(avr, &mcu->usi.overflow);
    if (ones_written(avr, value) >> START_BIT & 1)
        interrupt_lower(avr, &mcu->usi.start);
}

static void write_register(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context)
{
    struct mcu *mcu = context;
    if (!is_powered(mcu))
        return;
    if (address == USICR)
        write_control(mcu, value);
    else if (address == USISR)
        write_status(mcu, value);
    else
        avr->data[USIDR] = value;
    note_peripheral_change(mcu);
}

void usi_reset(struct mcu *mcu)
{
    mcu->usi.control = 0;
    mcu->usi.strobed = false;
}

static void add_vector(struct mcu *mcu, avr_int_vector_t *vector, uint8_t number, uint8_t bit)
{
    *vector = (avr_int_vector_t){.vector = number,
                                 .enable = AVR_IO_REGBIT(USICR, bit),
                                 .raised = AVR_IO_REGBIT(USISR, bit),
                                 .raise_sticky = 1};
    avr_register_vector(mcu->avr, vector);
    avr_irq_register_notify(vector->irq + AVR_INT_IRQ_RUNNING, take_handler_end, mcu);
}

void usi_attach(struct mcu *mcu)
{
    struct usi *usi = &mcu->usi;
    for (const struct usi_row *row = rows; row < rows + HT1621_COUNT(rows); row++) {
        if (row->layout != mcu->device->layout)
            continue;
        *usi = (struct usi){row, listed_pin(row->pins, 0), listed_pin(row->pins, 1),
                            listed_pin(row->pins, 2)};
        add_vector(mcu, &usi->start, row->start_vector, START_BIT);
        add_vector(mcu, &usi->overflow, row->start_vector + 1, OVERFLOW_BIT);
        for (unsigned address = USICR; address <= USIDR; address++)
            take_writes(mcu->avr, (avr_io_addr_t)address, write_register, mcu);
        port_listen(mcu, usi->clock, take_clock_edge, mcu);
    }
}
