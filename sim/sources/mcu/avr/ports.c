#include "sources/mcu/avr/ports.h"

#include "library/support/bits.h"
#include "sources/mcu/avr/registers.h"
#include "sources/mcu/avr/remarks.h"

#define EDGES_OF_A_COMMAND 24

void port_settle(struct port *port)
{
    struct mcu *mcu = port->mcu;
    uint8_t output = (port->latch & ~port->taken.levels) | port->taken.high;
    struct cpu_port *pins = port->pins;
    uint8_t driven = (port->ddr | port->taken.outputs) & ~port->taken.inputs,
            low = driven & ~output;
    bool moved = low != pins->low;
    pins->driven = driven;
    pins->low = low;
    if (moved && mcu->cpu.listener.outputs_changed)
        mcu->cpu.listener.outputs_changed(mcu->cpu.listener.context, (unsigned)(port - mcu->ports));

    /* An input with no wire reads its pull-up, or else 0. */
    uint8_t input = (pins->held_high & pins->held) | (port->latch & ~pins->held);
    uint8_t levels = (output & driven) | (input & ~driven);
    unsigned changed = levels ^ port->levels;
    port->levels = levels;
    /* Pin-change interrupts, INTn and the timers' inputs listen to these. */
    for (; changed; changed &= changed - 1) {
        unsigned bit = lowest_bit(changed);
        avr_raise_irq(port->registers->io.irq + bit, levels >> bit & 1);
    }
}

static uint8_t with_bits(uint8_t byte, unsigned mask, bool set)
{
    return (uint8_t)(set ? byte | mask : byte & ~mask);
}

void port_take(struct mcu *mcu, unsigned taker, int pin, unsigned use)
{
    struct taken_pins *own = &mcu->ports[port_of(pin)].taken_by[taker];
    unsigned mask = pin_mask(pin);
    struct taken_pins taken = {with_bits(own->levels, mask, use & PIN_LOW),
                               with_bits(own->high, mask, (use & PIN_HIGH) == PIN_HIGH),
                               with_bits(own->outputs, mask, use & PIN_ALWAYS_OUT),
                               with_bits(own->inputs, mask, use & PIN_INPUT)};
    if (memcmp(own, &taken, sizeof taken) != 0)
        mcu->taken_ports |= 1U << port_of(pin);
    *own = taken;
}

static void combine_takers(struct port *port)
{
    struct taken_pins all = {0};
    for (size_t taker = 0; taker < PIN_TAKERS; taker++) {
        const struct taken_pins *own = &port->taken_by[taker];
        unsigned shared = all.levels & own->levels & port->pins->watched;
        if (shared)
            remark(port->mcu, 0, "two peripherals drive %s%u; how they combine is not simulated",
                   port->pins->name, lowest_bit(shared));
        all = (struct taken_pins){all.levels | own->levels, (all.high & ~own->levels) | own->high,
                                  all.outputs | own->outputs, all.inputs | own->inputs};
    }
    port->taken = all;
}

void ports_settle(struct mcu *mcu)
{
    while (mcu->taken_ports) {
        struct port *port = &mcu->ports[lowest_bit(mcu->taken_ports)];
        mcu->taken_ports &= mcu->taken_ports - 1;
        combine_takers(port);
        port_settle(port);
    }
}

void port_listen(struct mcu *mcu, int pin, avr_irq_notify_t notify, void *context)
{
    if (pin != NO_PIN)
        avr_irq_register_notify(mcu->ports[port_of(pin)].registers->io.irq + bit_of(pin), notify,
                                context);
}

/* Edges that never reach a pin cannot show that it is on the bus, so this may be the only hint. */
static void count_lost_edges(struct port *port, unsigned pins)
{
    for (; pins; pins &= pins - 1) {
        unsigned bit = lowest_bit(pins);
        if (++port->lost_edges[bit] == EDGES_OF_A_COMMAND)
            remark(port->mcu, (unsigned)pin_of_port((unsigned)(port - port->mcu->ports), bit),
                   "the firmware toggles %s%u, but a USART has taken that pin. If it is for the "
                   "chip, move the wire, or leave the USART (Serial) off",
                   port->pins->name, bit);
    }
}

static void commit(struct port *port, const uint8_t *data)
{
    uint8_t ddr = data[port->registers->r_ddr], latch = data[port->registers->r_port];
    if (ddr == port->ddr && latch == port->latch)
        return;
    const struct taken_pins *serial = &port->taken_by[BY_USART];
    unsigned lost = (latch ^ port->latch) & ddr & (serial->outputs | serial->inputs);
    if (lost && !port->pins->watched)
        count_lost_edges(port, lost);
    port->ddr = ddr;
    port->latch = latch;
    port_settle(port);
}

void ports_commit(struct mcu *mcu)
{
    for (; mcu->written_ports; mcu->written_ports &= mcu->written_ports - 1) {
        struct port *port = &mcu->ports[lowest_bit(mcu->written_ports)];
        if (port->registers)
            commit(port, mcu->avr->data);
    }
}

static void write_port_or_ddr(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context)
{
    struct port *port = context;
    uint8_t committed = address == port->registers->r_ddr ? port->ddr : port->latch;
    avr->data[address] = value;
    if ((committed ^ value) & port->pins->watched)
        stop_for_commit(port->mcu);
    if (port->mcu->uncommitted)
        port->mcu->written_ports |= 1U << (port->registers->name - 'A');
    else
        commit(port, avr->data);
}

static void write_pin(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context)
{
    struct port *port = context;
    address = port->registers->r_port;
    if (!(port->mcu->device->traits & PIN_REGISTER_READ_ONLY))
        write_port_or_ddr(avr, address, avr->data[address] ^ ones_written(avr, value), port);
}

static uint8_t read_pin(avr_t *avr, avr_io_addr_t address, void *context)
{
    (void)address;
    struct port *port = context;
    struct mcu *mcu = port->mcu;
    const struct cpu_listener *listener = &mcu->cpu.listener;
    if (listener->pins_read)
        listener->pins_read(listener->context, (unsigned)(port - mcu->ports), bits_read(avr),
                            clock_time_of(&mcu->clock, avr->cycle));
    return port->levels;
}

void ports_attach(struct mcu *mcu)
{
    avr_t *avr = mcu->avr;
    device_arduino_pins(mcu->device, &mcu->cpu.arduino);
    for (avr_io_t *io = avr->io_port; (io = find_module(io, "port")); io = io->next) {
        avr_ioport_t *registers = (avr_ioport_t *)io;
        if (registers->name < 'A' || registers->name >= 'A' + CPU_PORTS)
            continue;
        unsigned index = (unsigned)(registers->name - 'A');
        struct port *port = &mcu->ports[index];
        *port = (struct port){mcu, registers, &mcu->cpu.ports[index]};
        *port->pins =
            (struct cpu_port){{'P', registers->name}, device_port_pins(mcu->device, index)};
        take_writes(avr, registers->r_port, write_port_or_ddr, port);
        take_writes(avr, registers->r_ddr, write_port_or_ddr, port);
        take_writes(avr, registers->r_pin, write_pin, port);
        take_reads(avr, registers->r_pin, read_pin, port);
    }
}
