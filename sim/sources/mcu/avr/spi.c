#include "sources/mcu/avr/spi.h"

#include "sources/mcu/avr/interrupts.h"
#include "sources/mcu/avr/ports.h"
#include "sources/mcu/avr/remarks.h"

enum control_bit {
    RATE = 0x03,
    CPHA = 0x04,
    CPOL = 0x08,
    MSTR = 0x10,
    DORD = 0x20,
    SPE = 0x40,
    SPIE = 0x80
};

enum status_bit {
    SPI2X = 0x01,
    WCOL = 0x40,
    SPIF = 0x80
};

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

static struct shift_format format_of(const struct mcu *mcu)
{
    return (struct shift_format){control_of(mcu) & CPHA, control_of(mcu) & DORD};
}

static void drive_pins(struct mcu *mcu)
{
    const struct spi *spi = &mcu->spi;
    bool master = is_master(mcu), sck_high = spi->shifter.clock_away != !!(control_of(mcu) & CPOL);
    port_take(mcu, BY_SPI, spi->sck, master ? level_use(sck_high) : PIN_FREE);
    port_take(mcu, BY_SPI, spi->mosi, master ? level_use(spi->shifter.data_high) : PIN_FREE);
    port_take(mcu, BY_SPI, spi->miso, master ? PIN_INPUT : PIN_FREE);
    ports_settle(mcu);
}

void spi_clock(struct mcu *mcu)
{
    struct spi *spi = &mcu->spi;
    if (shifter_clock(&spi->shifter, format_of(mcu), mcu_pin_level(mcu, spi->miso))) {
        schedule_edge(mcu, EDGE_OF_SPI, NO_CYCLE);
        spi->received = spi->shifter.receiving;
        avr_raise_interrupt(mcu->avr, &spi->registers->spi);
    } else {
        schedule_edge(mcu, EDGE_OF_SPI, mcu->edge_cycles[EDGE_OF_SPI] + half_period(mcu));
    }
    drive_pins(mcu);
}

static void remark_on_select(struct mcu *mcu)
{
    int ss = mcu->spi.ss;
    if (!(mcu->ports[port_of(ss)].ddr & pin_mask(ss)) && !mcu_pin_level(mcu, ss))
        remark(mcu, 0,
               "SS (PB%u) is an input that nothing holds high; that it can turn the SPI into a "
               "slave is not simulated",
               bit_of(ss));
}

void spi_commit(struct mcu *mcu)
{
    struct spi *spi = &mcu->spi;
    if (!spi->changed)
        return;
    if (!is_master(mcu)) {
        schedule_edge(mcu, EDGE_OF_SPI, NO_CYCLE);
        spi->shifter.clock_away = false;
    } else if (spi->starting) {
        remark_on_select(mcu);
        shifter_start(&spi->shifter, format_of(mcu), spi->written);
        schedule_edge(mcu, EDGE_OF_SPI, mcu->avr->cycle + half_period(mcu));
    }
    spi->changed = spi->starting = false;
    drive_pins(mcu);
}

static void note_change(struct mcu *mcu)
{
    mcu->spi.changed = true;
    note_peripheral_change(mcu);
}

/* Only once it is used, because firmware may set SPE just before MSTR. */
static void remark_on_slave(struct mcu *mcu)
{
    if ((control_of(mcu) & (SPE | MSTR)) == SPE)
        remark(mcu, 0, "the SPI as a slave is not simulated; no byte comes or goes");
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
    remark_on_slave(mcu);
    if (mcu->edge_cycles[EDGE_OF_SPI] != NO_CYCLE) {
        *status_of(mcu) |= WCOL;
    } else if (!avr_regbit_get(avr, mcu->spi.registers->disabled)) {
        mcu->spi.written = value;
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
    if (value & SPIE)
        remark_on_slave(mcu);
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
    remark_on_slave(context);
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
                        spi->ss,
                        .shifter.data_high = true,
                        .changed = spi->registers != NULL};
}

void spi_attach(struct mcu *mcu)
{
    avr_t *avr = mcu->avr;
    const char *pins = mcu->device->spi_pins;
    avr_spi_t *registers = (avr_spi_t *)find_module(avr->io_port, "spi");
    if (!pins || !registers)
        return;
    mcu->spi = (struct spi){registers, listed_pin(pins, 0), listed_pin(pins, 1),
                            listed_pin(pins, 2), listed_pin(pins, 3)};
    take_writes(avr, registers->r_spdr, write_data, mcu);
    take_reads(avr, registers->r_spdr, read_data, mcu);
    take_writes(avr, registers->r_spcr, write_control, mcu);
    take_writes(avr, registers->r_spsr, write_status, mcu);
    take_reads(avr, registers->r_spsr, read_status, mcu);
}
