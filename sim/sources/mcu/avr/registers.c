#include "sources/mcu/avr/registers.h"

#include <string.h>

#define SBI 0x9a
#define CBI 0x98
#define SBIS 0x9b
#define SBIC 0x99

avr_io_t *find_module(avr_io_t *from, const char *kind)
{
    while (from && strcmp(from->kind, kind) != 0)
        from = from->next;
    return from;
}

struct write_hook take_writes(avr_t *avr, avr_io_addr_t address, avr_io_write_t write,
                              void *context)
{
    unsigned io = AVR_DATA_TO_IO(address);
    struct write_hook before = {avr->io[io].w.c, avr->io[io].w.param};
    avr->io[io].w.c = write;
    avr->io[io].w.param = context;
    return before;
}

void pass_write(const struct write_hook *hook, avr_t *avr, avr_io_addr_t address, uint8_t value)
{
    if (hook->write)
        hook->write(avr, address, value, hook->context);
    else
        avr->data[address] = value;
}

void take_reads(avr_t *avr, avr_io_addr_t address, avr_io_read_t read, void *context)
{
    avr->io[AVR_DATA_TO_IO(address)].r.c = read;
    avr->io[AVR_DATA_TO_IO(address)].r.param = context;
}

uint8_t ones_written(const avr_t *avr, uint8_t value)
{
    uint16_t opcode = cpu_opcode(avr);
    if (opcode >> 8 == SBI)
        return (uint8_t)(1U << (opcode & 7));
    return opcode >> 8 == CBI ? 0 : value;
}

uint8_t bits_read(const avr_t *avr)
{
    uint16_t opcode = cpu_opcode(avr);
    if (opcode >> 8 == SBIS || opcode >> 8 == SBIC)
        return (uint8_t)(1U << (opcode & 7));
    return opcode >> 8 == SBI || opcode >> 8 == CBI ? 0 : UINT8_MAX;
}
