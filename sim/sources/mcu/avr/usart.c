#include "sources/mcu/avr/usart.h"

#include "sources/mcu/avr/interrupts.h"
#include "sources/mcu/avr/ports.h"
#include "sources/mcu/avr/remarks.h"

/* Of UCSRnC. */
enum format_bit {
    UCPOL = 0x01,
    UCPHA = 0x02,
    UDORD = 0x04,
    USBS = 0x08,
    PARITY = 0x20,
    SYNCHRONOUS = 0x40,
    SPI_MASTER = 0xc0,
    URSEL = 0x80 /* where UBRRH has the same address, this marks a write to UCSRC */
};

#define FORMAT_AT_RESET 0x06
#define SET_UP_CYCLES 64

/* RXD, TXD and XCK. */
static const struct {
    unsigned layouts;
    const char *pins[CPU_UARTS];
} pin_table[] = {
    {MEGA8 | MEGA328, {"D0D1D4"}},
    {MEGA16 | MEGA32 | MEGA644 | MEGA1284, {"D0D1B0", "D2D3D4"}},
    {MEGA128 | MEGA2560 | MEGA128RF | MEGA32U4 | USB162, {"E0E1E2", "D2D3D5", "H0H1H2", "J0J1J2"}},
    {TINY2313 | TINY2313A, {"D0D1D2"}},
};

static unsigned number_of(const struct usart *usart)
{
    return (unsigned)(usart - usart->mcu->usarts);
}

static bool is_set(const struct usart *usart, avr_regbit_t bit)
{
    return avr_regbit_get(usart->mcu->avr, bit);
}

static bool is_spi(const struct usart *usart)
{
    return (usart->format & SPI_MASTER) == SPI_MASTER &&
           !(usart->mcu->device->layout & (EARLY_MEGAS | TINY2313));
}

static bool is_shifting(const struct usart *usart)
{
    const struct mcu *mcu = usart->mcu;
    return mcu->edge_cycles[EDGE_OF_USART + number_of(usart)] != NO_CYCLE;
}

static unsigned divisor_of(const struct usart *usart)
{
    return (usart->rate_high << 8 | usart->mcu->avr->data[usart->registers->ubrrl.reg]) + 1U;
}

static struct shift_format format_of(const struct usart *usart)
{
    return (struct shift_format){usart->format & UCPHA, usart->format & UDORD};
}

static void remark_on_pin(struct usart *usart, int pin, const char *role)
{
    if (pin_is_watched(usart->mcu, pin))
        remark(usart->mcu, (unsigned)pin,
               "USART%u has taken P%c%u as its %s, and that pin is wired to the chip; the port "
               "cannot drive it, and serial data is not simulated on it. Move the wire, or leave "
               "the USART (Serial) off",
               number_of(usart), 'A' + port_of(pin), bit_of(pin), role);
}

static void drive_pins(struct usart *usart)
{
    struct mcu *mcu = usart->mcu;
    bool spi = is_spi(usart), receives = is_set(usart, usart->registers->rxen);
    bool sends = is_set(usart, usart->registers->txen) || is_shifting(usart);
    bool data_high = !spi || usart->shifter.data_high;
    bool clock_high = usart->shifter.clock_away != (usart->format & UCPOL);
    port_take(mcu, BY_USART, usart->rxd, receives ? PIN_INPUT : PIN_FREE);
    port_take(mcu, BY_USART, usart->txd, sends ? PIN_ALWAYS_OUT | level_use(data_high) : PIN_FREE);
    port_take(mcu, BY_USART, usart->xck, spi ? level_use(clock_high) : PIN_FREE);
    ports_settle(mcu);
}

/* Moves the buffer to the shift register. */
static void start_byte(struct usart *usart, uint64_t cycle)
{
    shifter_start(&usart->shifter, format_of(usart), usart->buffer);
    usart->buffer_full = false;
    avr_raise_interrupt(usart->mcu->avr, &usart->registers->udrc);
    schedule_edge(usart->mcu, EDGE_OF_USART + number_of(usart), cycle + divisor_of(usart));
}

void usart_clock(struct usart *usart)
{
    struct mcu *mcu = usart->mcu;
    unsigned source = EDGE_OF_USART + number_of(usart);
    uint64_t now = mcu->edge_cycles[source];
    bool ended = shifter_clock(&usart->shifter, format_of(usart), mcu_pin_level(mcu, usart->rxd));
    schedule_edge(mcu, source, ended ? NO_CYCLE : now + divisor_of(usart));
    if (ended && is_set(usart, usart->registers->rxen)) {
        if (usart->received_count < sizeof usart->received)
            usart->received[usart->received_count++] = usart->shifter.receiving;
        avr_raise_interrupt(mcu->avr, &usart->registers->rxc);
    }
    if (ended && usart->buffer_full)
        start_byte(usart, now);
    else if (ended)
        avr_raise_interrupt(mcu->avr, &usart->registers->txc);
    drive_pins(usart);
}

/* Firmware may enable a USART just before it chooses the SPI mode, so this looks a little later. */
static avr_cycle_count_t remark_on_pins(avr_t *avr, avr_cycle_count_t when, void *context)
{
    (void)avr;
    (void)when;
    struct usart *usart = context;
    if (!is_spi(usart) && is_set(usart, usart->registers->txen))
        remark_on_pin(usart, usart->txd, "TXD");
    if (!is_spi(usart) && is_set(usart, usart->registers->rxen))
        remark_on_pin(usart, usart->rxd, "RXD");
    return 0;
}

void usarts_review(struct mcu *mcu)
{
    for (size_t i = 0; i < CPU_UARTS; i++) {
        if (mcu->usarts[i].registers)
            remark_on_pins(mcu->avr, 0, &mcu->usarts[i]);
    }
}

void usarts_commit(struct mcu *mcu)
{
    for (struct usart *usart = mcu->usarts; usart < mcu->usarts + CPU_UARTS; usart++) {
        if (!usart->changed)
            continue;
        usart->changed = false;
        if (usart->buffer_full && !is_shifting(usart) && is_set(usart, usart->registers->txen))
            start_byte(usart, mcu->avr->cycle);
        drive_pins(usart);
    }
}

static void note_change(struct usart *usart)
{
    usart->changed = true;
    note_peripheral_change(usart->mcu);
}

static void write_data(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context)
{
    struct usart *usart = context;
    avr_uart_t *registers = usart->registers;
    if (is_set(usart, registers->disabled)) {
        remark(usart->mcu, number_of(usart),
               "a byte for USART%u is lost, because PRR has stopped it", number_of(usart));
    } else if (!is_spi(usart)) {
        if (usart->format & SYNCHRONOUS)
            remark(
                usart->mcu, number_of(usart),
                "USART%u's synchronous mode is not simulated; it runs as a UART, and XCK is still",
                number_of(usart));
        pass_write(&usart->simavr_data, avr, address, value);
    } else if (!usart->buffer_full) {
        usart->buffer = value;
        usart->buffer_full = true;
        interrupt_lower(avr, &registers->udrc);
        note_change(usart);
    }
}

static uint8_t read_data(avr_t *avr, avr_io_addr_t address, void *context)
{
    struct usart *usart = context;
    if (!is_spi(usart))
        return usart->simavr_read(avr, address, usart->registers);
    uint8_t byte = usart->received[0];
    if (usart->received_count && --usart->received_count)
        usart->received[0] = usart->received[1];
    else
        interrupt_lower(avr, &usart->registers->rxc);
    return byte;
}

/* simavr always counts a parity bit, and looks at the registers only when UBRRL is written. */
static void time_frame(struct usart *usart)
{
    avr_uart_t *registers = usart->registers;
    unsigned data_bits = is_set(usart, registers->ucsz2) ? 9 : 5 + (usart->format >> 1 & 3);
    unsigned bits = 2 + data_bits + !!(usart->format & PARITY) + !!(usart->format & USBS);
    registers->cycles_per_byte =
        (uint64_t)bits * divisor_of(usart) * (is_set(usart, registers->u2x) ? 8 : 16);
}

static void review_flags(struct usart *usart)
{
    if (!is_spi(usart))
        return;
    interrupt_review(usart->mcu->avr, &usart->registers->udrc);
    interrupt_review(usart->mcu->avr, &usart->registers->rxc);
    interrupt_review(usart->mcu->avr, &usart->registers->txc);
}

/* UDRE and RXC interrupt for as long as they are set. */
static void take_handler_end(avr_irq_t *line, uint32_t running, void *context)
{
    (void)line;
    if (!running)
        review_flags(context);
}

/* UCSRnA and UCSRnB. */
static void write_control(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context)
{
    struct usart *usart = context;
    avr_uart_t *registers = usart->registers;
    uint8_t before = avr->data[registers->r_ucsrb];
    pass_write(&usart->simavr_control, avr, address, value);
    /* simavr takes UDRE to follow TXEN, and knows nothing of the SPI mode's buffer. */
    if (usart->buffer_full)
        interrupt_lower(avr, &registers->udrc);
    else if (!registers->tx_cnt)
        avr_regbit_set(avr, registers->udrc.raised);
    if (!is_set(usart, registers->rxen))
        usart->received_count = 0;
    review_flags(usart);
    time_frame(usart);
    if ((before ^ avr->data[registers->r_ucsrb]) &
        (mask_of(registers->txen) | mask_of(registers->rxen))) {
        note_change(usart);
        avr_cycle_timer_register(avr, SET_UP_CYCLES, remark_on_pins, usart);
    }
}

/* UCSRnC, UBRRnH and UBRRnL. */
static void write_format(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context)
{
    struct usart *usart = context;
    const avr_uart_t *registers = usart->registers;
    bool shared = registers->r_ucsrc == registers->ubrrh.reg;
    avr->data[address] = value;
    if (address == registers->r_ucsrc && (!shared || value & URSEL)) {
        usart->format = value;
        note_change(usart);
    } else if (address == registers->ubrrh.reg) {
        usart->rate_high = value & 0x0f;
    }
    time_frame(usart);
}

void usarts_reset(struct mcu *mcu)
{
    for (struct usart *usart = mcu->usarts; usart < mcu->usarts + CPU_UARTS; usart++) {
        if (!usart->registers)
            continue;
        avr_regbit_clear(mcu->avr, usart->registers->txen); /* which simavr sets */
        usart->format = FORMAT_AT_RESET;
        usart->rate_high = usart->received_count = 0;
        usart->buffer_full = false;
        usart->shifter = (struct shifter){.data_high = true};
        time_frame(usart);
        note_change(usart);
    }
}

static void attach(struct usart *usart, struct mcu *mcu, avr_uart_t *registers, const char *pins)
{
    avr_t *avr = mcu->avr;
    *usart = (struct usart){mcu, registers, listed_pin(pins, 0), listed_pin(pins, 1),
                            listed_pin(pins, 2)};
    usart->simavr_read = avr->io[AVR_DATA_TO_IO(registers->r_udr)].r.c;
    take_reads(avr, registers->r_udr, read_data, usart);
    usart->simavr_data = take_writes(avr, registers->r_udr, write_data, usart);
    usart->simavr_control = take_writes(avr, registers->r_ucsra, write_control, usart);
    take_writes(avr, registers->r_ucsrb, write_control, usart);
    take_writes(avr, registers->r_ucsrc, write_format, usart);
    take_writes(avr, registers->ubrrh.reg, write_format, usart);
    take_writes(avr, registers->ubrrl.reg, write_format, usart);
    avr_irq_register_notify(registers->udrc.irq + AVR_INT_IRQ_RUNNING, take_handler_end, usart);
    avr_irq_register_notify(registers->rxc.irq + AVR_INT_IRQ_RUNNING, take_handler_end, usart);
}

void usarts_attach(struct mcu *mcu)
{
    for (size_t row = 0; row < HT1621_COUNT(pin_table); row++) {
        for (size_t i = 0; pin_table[row].layouts & mcu->device->layout && i < CPU_UARTS; i++) {
            if (mcu->uarts[i].registers)
                attach(&mcu->usarts[i], mcu, mcu->uarts[i].registers, pin_table[row].pins[i]);
        }
    }
}
