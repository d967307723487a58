/* The I/O ports: direction, pull-ups, and the pins that SPI takes over. */
#include "sources/firmware/survey.h"
#include "sources/mcu/avr/mcu.h"

void port_settle(struct port *port)
{
    struct mcu *mcu = port->mcu;
    uint8_t output = (port->latch & ~port->spi_outputs) | (port->spi_levels & port->spi_outputs);
    port->driven = port->ddr & ~port->spi_inputs;
    port->ever_driven |= port->driven;

    uint8_t low = port->driven & ~output;
    if (mcu->survey && low != port->low)
        survey_note(mcu->survey, (unsigned)(port - mcu->ports), low);
    port->low = low;
    port->ever_low |= low;

    /* An input with no wire reads its pull-up, or else 0. */
    uint8_t input = (port->outside & port->wired) | (port->latch & ~port->wired);
    uint8_t levels = (output & port->driven) | (input & ~port->driven);
    unsigned changed = levels ^ port->levels;
    port->levels = levels;
    /* Pin-change interrupts, INTn and the timers' inputs listen to these. */
    for (; changed; changed &= changed - 1) {
        int bit = __builtin_ctz(changed);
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
        struct port *port = &mcu->ports[__builtin_ctz(mcu->written_ports)];
        if (port->registers)
            commit(port, mcu->avr->data);
    }
}

static void write_port_or_ddr(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context)
{
    struct port *port = context;
    uint8_t committed = address == port->registers->r_ddr ? port->ddr : port->latch;
    avr->data[address] = value;
    if ((committed ^ value) & port->timed)
        cpu_stop_for_commit(port->mcu);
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
    (void)avr;
    (void)address;
    return ((struct port *)context)->levels;
}

void ports_attach(struct mcu *mcu)
{
    avr_t *avr = mcu->avr;
    for (avr_io_t *io = avr->io_port; (io = find_module(io, "port")); io = io->next) {
        avr_ioport_t *registers = (avr_ioport_t *)io;
        if (registers->name < 'A' || registers->name >= 'A' + PORT_COUNT)
            continue;
        struct port *port = &mcu->ports[registers->name - 'A'];
        *port = (struct port){mcu, registers};
        take_writes(avr, registers->r_port, write_port_or_ddr, port);
        take_writes(avr, registers->r_ddr, write_port_or_ddr, port);
        take_writes(avr, registers->r_pin, write_pin, port);
        take_reads(avr, registers->r_pin, read_pin, port);
    }
}

bool mcu_has_pin(const struct mcu *mcu, int pin)
{
    return pin >= 0 && pin < PIN_COUNT && mcu->ports[pin / 8].registers &&
           find_listed_pin(mcu->device->missing_pins, pin) < 0;
}
