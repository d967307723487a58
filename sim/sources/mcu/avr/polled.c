#include "sources/mcu/avr/polled.h"

#include <avr_acomp.h>
#include <avr_adc.h>
#include <avr_eeprom.h>
#include <avr_twi.h>

#include "sources/mcu/avr/registers.h"

#define LOOK_AHEAD 6 /* instructions, which is enough for code that is not optimised */

#define NAME(...) snprintf(facts->name, sizeof facts->name, __VA_ARGS__)

static bool is_of(const avr_io_t *io, const char *kind)
{
    return strcmp(io->kind, kind) == 0;
}

static void name_timer(const struct timer_row *timer, avr_io_addr_t address,
                       struct register_facts *facts)
{
    /* Where the flags are among the first 32 registers, each timer has its own. */
    if (address == timer->count)
        NAME("TCNT%c", timer->name);
    else if (address == timer->flags)
        NAME("TIFR%.*s", address < 0x40, &timer->name);
    else if (address == timer->crystal.address)
        NAME("ASSR");
}

static void name_in_module(const struct mcu *mcu, const avr_io_t *io, avr_io_addr_t address,
                           struct register_facts *facts)
{
    const avr_uart_t *uart = (const avr_uart_t *)io;
    const char *busy = NULL;
    if (is_of(io, "port") && address == ((const avr_ioport_t *)io)->r_pin) {
        char letter = ((const avr_ioport_t *)io)->name;
        NAME("PIN%c", letter);
        facts->awaits = letter ? AWAITS_PINS : AWAITS_EVENT;
        facts->port = letter ? (unsigned)(letter - 'A') : 0;
    } else if (is_of(io, "uart") && address == uart->r_ucsra) {
        NAME("UCSR%.*sA", address >= 0x60 || mcu->uarts[1].registers, &uart->name);
        facts->awaits = AWAITS_PERIPHERAL;
        facts->event_bits = mask_of(uart->rxc.raised);
    } else if (is_of(io, "ac") && address == ((const avr_acomp_t *)io)->r_acsr) {
        NAME("ACSR");
    } else if (is_of(io, "spi") && address == ((const avr_spi_t *)io)->r_spsr) {
        busy = "SPSR";
    } else if (is_of(io, "twi") && address == ((const avr_twi_t *)io)->r_twcr) {
        busy = "TWCR";
    } else if (is_of(io, "adc") && address == ((const avr_adc_t *)io)->r_adcsra) {
        busy = "ADCSRA";
    } else if (is_of(io, "eeprom") && address == ((const avr_eeprom_t *)io)->r_eecr) {
        busy = "EECR";
    }
    if (busy) {
        NAME("%s", busy);
        facts->awaits = AWAITS_PERIPHERAL;
    }
}

struct register_facts register_facts(const struct mcu *mcu, avr_io_addr_t address)
{
    struct register_facts facts = {.awaits = AWAITS_EVENT};
    snprintf(facts.name, sizeof facts.name, "the register at 0x%02x", address);
    for (const avr_io_t *io = mcu->avr->io_port; io; io = io->next)
        name_in_module(mcu, io, address, &facts);
    for (size_t i = 0; i < mcu->timer_count; i++)
        name_timer(mcu->timers[i].row, address, &facts);
    return facts;
}

/* Follows the byte through MOV to an AND, an ANDI or a skip, and gives up at anything but LDI. */
uint8_t bits_tested(const avr_t *avr)
{
    if (bits_read(avr) != UINT8_MAX)
        return bits_read(avr);
    unsigned opcode = cpu_opcode(avr), holder = opcode >> 4 & 0x1f;
    uint32_t changed = 0; /* bit n: register n no longer holds what it does now */
    avr_flashaddr_t at = avr->pc + ((opcode & 0xfe0f) == 0x9000 ? 4 : 2);
    for (unsigned i = 0; i < LOOK_AHEAD; i++, at += 2) {
        opcode = opcode_at(avr, at);
        unsigned to = opcode >> 4 & 0x1f, from = (opcode >> 5 & 0x10) | (opcode & 0xf);
        unsigned other = to == holder ? from : to;
        if ((opcode & 0xfc08) == 0xfc00 && to == holder) /* SBRC, SBRS */
            return (uint8_t)(1U << (opcode & 7));
        if (opcode >> 12 == 0x7 && (to | 16) == holder) /* ANDI */
            return (uint8_t)((opcode >> 4 & 0xf0) | (opcode & 0xf));
        if (opcode >> 10 == 0x08 && (to == holder) != (from == holder)) /* AND */
            return changed >> other & 1 ? 0 : avr->data[other];
        if (opcode >> 10 == 0x0b && from == holder) /* MOV */
            holder = to;
        else if (opcode >> 12 == 0xe && (to | 16) != holder) /* LDI */
            changed |= UINT32_C(1) << (to | 16);
        else
            break;
    }
    return 0;
}
