/* Small helps for reaching into simavr's core. */
#ifndef HT1621_AVR_REGISTERS_H
#define HT1621_AVR_REGISTERS_H

#include <sim_avr.h>

/* The first of simavr's modules of a kind, from this one on; NULL if there is none. */
avr_io_t *find_module(avr_io_t *from, const char *kind);

struct write_hook {
    avr_io_write_t write;
    void *context;
};

/* Replace what simavr does with a register. What it did with a write is returned. */
struct write_hook take_writes(avr_t *avr, avr_io_addr_t address, avr_io_write_t write,
                              void *context);
void take_reads(avr_t *avr, avr_io_addr_t address, avr_io_read_t read, void *context);

/* Does with a write what was done before it was taken. */
void pass_write(const struct write_hook *hook, avr_t *avr, avr_io_addr_t address, uint8_t value);

/* For a register where a 1 is an order: SBI and CBI write only their own bit. */
uint8_t ones_written(const avr_t *avr, uint8_t value);

/* Those bits of a register that the instruction which is reading it can act on. */
uint8_t bits_read(const avr_t *avr);

static inline uint8_t mask_of(avr_regbit_t bits)
{
    return (uint8_t)(bits.mask << bits.bit);
}

static inline uint16_t opcode_at(const avr_t *avr, avr_flashaddr_t address)
{
    return address < avr->flashend ? avr->flash[address] | avr->flash[address + 1] << 8 : 0;
}

static inline uint16_t cpu_opcode(const avr_t *avr)
{
    return opcode_at(avr, avr->pc);
}

#endif
