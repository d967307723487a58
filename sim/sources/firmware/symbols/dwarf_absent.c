#include "sources/firmware/symbols/lines.h"

bool add_dwarf_frames(Elf *elf, const struct function *function, uint32_t address,
                      struct place *place)
{
    (void)elf;
    (void)function;
    (void)address;
    (void)place;
    return false;
}
