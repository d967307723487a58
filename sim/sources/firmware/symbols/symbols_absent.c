#include "sources/firmware/symbols/symbols.h"

struct symbols *symbols_open(const struct program_code *code)
{
    (void)code;
    return NULL;
}

void symbols_close(struct symbols *symbols)
{
    (void)symbols;
}

bool symbols_cover(const struct symbols *symbols, uint32_t address)
{
    (void)symbols;
    (void)address;
    return false;
}

void symbols_place(const struct symbols *symbols, uint32_t address, const struct cpu_calls *calls,
                   struct place *place)
{
    (void)symbols;
    (void)calls;
    place->address = address;
}
