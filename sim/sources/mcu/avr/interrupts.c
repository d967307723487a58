#include "sources/mcu/avr/interrupts.h"

#include "sources/mcu/avr/remarks.h"

enum sense {
    LOW_LEVEL,
    ANY_EDGE,
    FALLING_EDGE,
    RISING_EDGE
};

/* NO_PIN if there is no such INTn. */
static int pin_of(const struct mcu *mcu, size_t n)
{
    if (!mcu->external || !mcu->external->eint[n].port_ioctl)
        return NO_PIN;
    return pin_of_port((mcu->external->eint[n].port_ioctl & 0xff) - 'A',
                       mcu->external->eint[n].port_pin);
}

static enum sense sense_of(struct mcu *mcu, size_t n)
{
    avr_regbit_t *bits = mcu->external->eint[n].isc;
    unsigned value = avr_regbit_get_array(mcu->avr, bits, 2);
    return (enum sense)(bits[1].reg ? value : FALLING_EDGE + value);
}

void interrupt_withdraw(avr_t *avr, avr_int_vector_t *vector)
{
    /* simavr would leave it in the queue, where it keeps SLEEP from sleeping. */
    avr_int_pending_t *queue = &avr->interrupts.pending;
    unsigned kept = queue->read;
    for (unsigned i = kept; i != queue->write; i = (i + 1) % avr_int_pending_fifo_size) {
        queue->buffer[kept] = queue->buffer[i];
        kept = (kept + (queue->buffer[i] != vector)) % avr_int_pending_fifo_size;
    }
    queue->write = kept;
    if (avr->interrupt_state > 0 && queue->read == kept)
        avr->interrupt_state = 0;
    avr_clear_interrupt(avr, vector);
}

void interrupt_lower(avr_t *avr, avr_int_vector_t *vector)
{
    interrupt_withdraw(avr, vector);
    avr_regbit_clear(avr, vector->raised);
}

void interrupt_review(avr_t *avr, avr_int_vector_t *vector)
{
    if (avr_regbit_get(avr, vector->raised) && avr_regbit_get(avr, vector->enable))
        avr_raise_interrupt(avr, vector);
}

/* A level has no flag: the request lasts just as long as it does. */
static void review_level(avr_t *avr, avr_int_vector_t *vector, bool high)
{
    if (!high && avr_regbit_get(avr, vector->enable))
        avr_raise_interrupt(avr, vector);
    else if (vector->pending)
        interrupt_withdraw(avr, vector);
    avr->data[vector->raised.reg] &= ~mask_of(vector->raised);
}

void interrupts_review(struct mcu *mcu)
{
    for (size_t n = 0; n < EXTINT_COUNT; n++) {
        int pin = pin_of(mcu, n);
        if (pin == NO_PIN)
            continue;
        if (sense_of(mcu, n) == LOW_LEVEL)
            review_level(mcu->avr, &mcu->external->eint[n].vector, mcu_pin_level(mcu, pin));
        else
            interrupt_review(mcu->avr, &mcu->external->eint[n].vector);
    }
    for (size_t i = 0; i < CPU_PORTS; i++) {
        if (mcu->ports[i].registers)
            interrupt_review(mcu->avr, &mcu->ports[i].registers->pcint);
    }
}

/* On the other lines, an edge is seen without the I/O clock. */
static bool edge_needs_clock(const struct mcu *mcu, size_t n)
{
    unsigned layout = mcu->device->layout;
    if (layout & (MEGA8 | MEGA16 | MEGA32 | MEGA328 | TINIES))
        return n < 2;
    return n >= 4 && layout & (MEGA128 | MEGA2560 | MEGA128RF);
}

static void take_edge(struct mcu *mcu, size_t n)
{
    avr_int_vector_t *vector = &mcu->external->eint[n].vector;
    if (mcu->io_clock.stopped && edge_needs_clock(mcu, n) &&
        avr_regbit_get(mcu->avr, vector->enable))
        remark(mcu, (unsigned)n,
               "an edge on INT%zu ended a sleep that, by the datasheet, only a low level can end",
               n);
    avr_raise_interrupt(mcu->avr, vector);
}

static void take_pin_change(avr_irq_t *line, uint32_t value, void *context)
{
    struct mcu *mcu = context;
    size_t n = line->irq;
    bool high = value & 1;
    enum sense sense = sense_of(mcu, n);
    if (sense == LOW_LEVEL)
        review_level(mcu->avr, &mcu->external->eint[n].vector, high);
    else if (sense == ANY_EDGE || high == (sense == RISING_EDGE))
        take_edge(mcu, n);
}

static void write_control(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context)
{
    avr->data[address] = value;
    interrupts_review(context);
}

void interrupts_clear_flags(avr_t *avr, avr_io_addr_t address, uint8_t value)
{
    uint8_t cleared = ones_written(avr, value);
    for (size_t i = 0; i < avr->interrupts.vector_count; i++) {
        avr_int_vector_t *vector = avr->interrupts.vector[i];
        if (vector->raised.reg == address && (cleared & mask_of(vector->raised)))
            interrupt_withdraw(avr, vector);
    }
}

static void write_flags(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context)
{
    interrupts_clear_flags(avr, address, value);
    interrupts_review(context);
}

static void watch_vector(struct mcu *mcu, const avr_int_vector_t *vector)
{
    if (vector->enable.reg)
        take_writes(mcu->avr, vector->enable.reg, write_control, mcu);
    if (vector->raised.reg)
        take_writes(mcu->avr, vector->raised.reg, write_flags, mcu);
}

static void correct_simavr(struct mcu *mcu)
{
    enum {
        PCINT2_VECTOR = 11,
        PCIFR = 0x3b,
        PCICR = 0x68,
        PCMSK2 = 0x6d
    };
    if (mcu->device->traits & INT2_ON_PB2) {
        avr_irq_t *port_b = mcu->ports['B' - 'A'].registers->io.irq;
        avr_unconnect_irq(port_b + mcu->external->eint[2].port_pin, mcu->external->io.irq + 2);
        mcu->external->eint[2].port_pin = 2;
    }
    avr_ioport_t *port_k = mcu->ports['K' - 'A'].registers;
    if ((mcu->device->traits & PCINT2_ON_PORT_K) && !port_k->r_pcint) {
        port_k->r_pcint = PCMSK2;
        port_k->pcint = (avr_int_vector_t){.vector = PCINT2_VECTOR,
                                           .enable = AVR_IO_REGBIT(PCICR, 2),
                                           .raised = AVR_IO_REGBIT(PCIFR, 2)};
        avr_register_vector(mcu->avr, &port_k->pcint);
    }
}

void interrupts_attach(struct mcu *mcu)
{
    mcu->external = (avr_extint_t *)find_module(mcu->avr->io_port, "extint");
    correct_simavr(mcu);
    for (size_t i = 0; i < CPU_PORTS; i++) {
        if (mcu->ports[i].registers)
            watch_vector(mcu, &mcu->ports[i].registers->pcint);
    }
    for (size_t n = 0; n < EXTINT_COUNT; n++) {
        int pin = pin_of(mcu, n);
        if (pin == NO_PIN)
            continue;
        /* Our own line, numbered n, replaces the module's. */
        avr_irq_t *from = mcu->ports[port_of(pin)].registers->io.irq + bit_of(pin);
        mcu->external->io.reset = NULL;
        avr_unconnect_irq(from, mcu->external->io.irq + n);
        mcu->external_lines[n] = (avr_irq_t){.irq = (uint32_t)n};
        avr_connect_irq(from, &mcu->external_lines[n]);
        avr_irq_register_notify(&mcu->external_lines[n], take_pin_change, mcu);
        watch_vector(mcu, &mcu->external->eint[n].vector);
        take_writes(mcu->avr, mcu->external->eint[n].isc[0].reg, write_control, mcu);
    }
}
