/* The two kinds of debugging information, and what they share. */
#ifndef HT1621_SYMBOLS_LINES_H
#define HT1621_SYMBOLS_LINES_H

#include <libelf.h>

#include "run/place.h"

/* As the table of symbols has it. */
struct function {
    uint32_t start, end;
    const char *name;
};

/* Each adds the frames of an address within a function: those that were inlined, and last its own.
 * False, and nothing added, if it knows nothing of that function. */
bool add_dwarf_frames(Elf *elf, const struct function *function, uint32_t address,
                      struct place *place);
bool add_stabs_frames(const Elf_Data *stabs, const Elf_Data *strings,
                      const struct function *function, uint32_t address, struct place *place);

/* The name may be a linker's, and the file a path. Either may be NULL. */
void add_frame(struct place *place, const char *name, const char *file, unsigned line);

#endif
