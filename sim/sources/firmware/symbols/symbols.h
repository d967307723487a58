/* From addresses in firmware to functions, files and lines. */
#ifndef HT1621_SYMBOLS_SYMBOLS_H
#define HT1621_SYMBOLS_SYMBOLS_H

#include "run/place.h"
#include "sources/mcu/family.h"

/* It must outlive the symbols. */
struct program_code {
    uint8_t *elf; /* NULL if the image is none */
    size_t elf_size;
    const uint8_t *flash;
    uint32_t flash_size, flash_start;
    instruction_decoder *decode; /* may be NULL */
};

struct symbols;

/* NULL if there are none, which the other calls take too. */
struct symbols *symbols_open(const struct program_code *code);
void symbols_close(struct symbols *symbols);

/* Whether the address is in a function. */
bool symbols_cover(const struct symbols *symbols, uint32_t address);

/* Fills in a zeroed place, with those of the calls that are sure to have led there. */
void symbols_place(const struct symbols *symbols, uint32_t address, const struct cpu_calls *calls,
                   struct place *place);

#endif
