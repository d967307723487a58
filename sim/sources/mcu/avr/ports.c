#include "sources/mcu/avr/ports.h"

#include "library/support/bits.h"
#include "sources/mcu/avr/registers.h"

void port_settle(struct port *port)
{
    struct mcu *mcu = port->mcu;
    uint8_t output = (port->latch & ~port->spi_outputs) | (port->spi_levels & port->spi_outputs);
    struct cpu_port *pins = port->pins;
    uint8_t driven = port->ddr & ~port->spi_inputs, low = driven & ~output;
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

static void commit(struct port *port, const uint8_t *data)
{
    uint8_t ddr = data[port->registers->r_ddr], latch = data[port->registers->r_port];
    if (ddr == port->ddr && latch == port->latch)
        return;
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
