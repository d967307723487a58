#include "sources/mcu/avr/spi.h"

#include "sources/mcu/avr/interrupts.h"
#include "sources/mcu/avr/ports.h"
#include "sources/mcu/avr/registers.h"

enum control_bit {
    RATE = 0x03,
    CPHA = 0x04,
    CPOL = 0x08,
    MSTR = 0x10,
    DORD = 0x20,
    SPE = 0x40
};

enum status_bit {
    SPI2X = 0x01,
    WCOL = 0x40,
    SPIF = 0x80
};

#define EDGES_IN_BYTE 16

static unsigned control_of(const struct mcu *mcu)
{
    return mcu->avr->data[mcu->spi.registers->r_spcr];
}

static uint8_t *status_of(const struct mcu *mcu)
{
    return &mcu->avr->data[mcu->spi.registers->r_spsr];
}

static bool is_master(const struct mcu *mcu)
{
    return (control_of(mcu) & (SPE | MSTR)) == (SPE | MSTR);
}

static unsigned half_period(const struct mcu *mcu)
{
    static const unsigned dividers[] = {4, 16, 64, 128};
    return dividers[control_of(mcu) & RATE] / (*status_of(mcu) & SPI2X ? 4 : 2);
}

/* Every AVR has the three on one port. */
static void drive_pins(struct mcu *mcu)
{
    const struct spi *spi = &mcu->spi;
    struct port *port = &mcu->ports[port_of(spi->sck)];
    bool sck_high = spi->sck_away != !!(control_of(mcu) & CPOL);
    port->spi_outputs = is_master(mcu) ? pin_mask(spi->sck) | pin_mask(spi->mosi) : 0;
    port->spi_inputs = is_master(mcu) ? pin_mask(spi->miso) : 0;
    port->spi_levels =
        (sck_high ? pin_mask(spi->sck) : 0) | (spi->mosi_high ? pin_mask(spi->mosi) : 0);
    port_settle(port);
}

/* The bit of a byte that the edges so far have come to. */
static unsigned current_bit(const struct mcu *mcu)
{
    unsigned index = mcu->spi.edges / 2;
    return control_of(mcu) & DORD ? 1U << index : 0x80U >> index;
}

void spi_clock(struct mcu *mcu)
{
    struct spi *spi = &mcu->spi;
    spi->sck_away = !spi->sck_away;
    bool samples = spi->sck_away != !!(control_of(mcu) & CPHA);
    if (samples && mcu_pin_level(mcu, spi->miso))
        spi->receiving |= current_bit(mcu);
    if (++spi->edges < EDGES_IN_BYTE) {
        if (!samples)
            spi->mosi_high = spi->sending & current_bit(mcu);
        spi->next_cycle += half_period(mcu);
    } else {
        spi->next_cycle = NO_CYCLE;
        spi->received = spi->receiving;
        avr_raise_interrupt(mcu->avr, &spi->registers->spi);
    }
    drive_pins(mcu);
}

void spi_commit(struct mcu *mcu)
{
    struct spi *spi = &mcu->spi;
    if (!spi->changed)
        return;
    if (!is_master(mcu)) {
        spi->next_cycle = NO_CYCLE;
        spi->sck_away = false;
    } else if (spi->starting) {
        spi->edges = spi->receiving = 0;
        spi->next_cycle = mcu->avr->cycle + half_period(mcu);
        if (!(control_of(mcu) & CPHA))
            spi->mosi_high = spi->sending & current_bit(mcu);
    }
    spi->changed = spi->starting = false;
    drive_pins(mcu);
}

static void note_change(struct mcu *mcu)
{
    mcu->spi.changed = true;
    stop_for_commit(mcu);
}

static void clear_flags_once_read(struct mcu *mcu)
{
    if (!mcu->spi.status_read)
        return;
    mcu->spi.status_read = false;
    *status_of(mcu) &= ~WCOL;
    interrupt_withdraw(mcu->avr, &mcu->spi.registers->spi);
}

static void write_data(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context)
{
    (void)address;
    struct mcu *mcu = context;
    clear_flags_once_read(mcu);
    if (mcu->spi.next_cycle != NO_CYCLE) {
        *status_of(mcu) |= WCOL;
    } else if (!avr_regbit_get(avr, mcu->spi.registers->disabled)) {
        mcu->spi.sending = value;
        mcu->spi.starting = true;
        note_change(mcu);
    }
}

static uint8_t read_data(avr_t *avr, avr_io_addr_t address, void *context)
{
    (void)avr;
    (void)address;
    struct mcu *mcu = context;
    clear_flags_once_read(mcu);
    return mcu->spi.received;
}

static void write_control(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context)
{
    struct mcu *mcu = context;
    avr->data[address] = value;
    if (*status_of(mcu) & SPIF)
        avr_raise_interrupt(avr, &mcu->spi.registers->spi);
    note_change(mcu);
}

static void write_status(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context)
{
    (void)context;
    avr->data[address] = (avr->data[address] & ~SPI2X) | (value & SPI2X);
}

static uint8_t read_status(avr_t *avr, avr_io_addr_t address, void *context)
{
    ((struct mcu *)context)->spi.status_read = avr->data[address] & (SPIF | WCOL);
    return avr->data[address];
}

void spi_reset(struct mcu *mcu)
{
    struct spi *spi = &mcu->spi;
    *spi = (struct spi){spi->registers,
                        spi->sck,
                        spi->mosi,
                        spi->miso,
                        .mosi_high = true,
                        .changed = spi->registers != NULL,
                        .next_cycle = NO_CYCLE};
}

void spi_attach(struct mcu *mcu)
{
    avr_t *avr = mcu->avr;
    const char *pins = mcu->device->spi_pins;
    avr_spi_t *registers = (avr_spi_t *)find_module(avr->io_port, "spi");
    if (!pins || !registers)
        return;
    mcu->spi =
        (struct spi){registers, listed_pin(pins, 0), listed_pin(pins, 1), listed_pin(pins, 2)};
    take_writes(avr, registers->r_spdr, write_data, mcu);
    take_reads(avr, registers->r_spdr, read_data, mcu);
    take_writes(avr, registers->r_spcr, write_control, mcu);
    take_writes(avr, registers->r_spsr, write_status, mcu);
    take_reads(avr, registers->r_spsr, read_status, mcu);
}
