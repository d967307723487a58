/* The kinds of CPU that an image may be for, whether or not they can be run. */
#ifndef HT1621_FIRMWARE_ARCHITECTURES_H
#define HT1621_FIRMWARE_ARCHITECTURES_H

#include "sources/firmware/signatures.h"
#include "sources/mcu/family.h"

struct architecture {
    const char *name;
    const struct cpu_family *family; /* NULL unless it can be run */
    unsigned elf_machines[2];
    const char *mcu_prefixes; /* of its parts' names, with a space after each */
};

/* NULL past the last. */
const struct architecture *architecture_at(size_t index);

/* Each gives NULL if there is none. */
const struct architecture *architecture_of_machine(unsigned elf_machine);
const struct architecture *architecture_of_mcu(const char *mcu);
/* Only by a header or a table of vectors, which other files do not have by chance. */
const struct architecture *architecture_by_start(const struct sample *sample);
const struct architecture *architecture_by_content(const struct sample *sample);

/* Says that it cannot be run, and what else to do. It may be NULL. Returns false. */
bool architecture_refuse(const struct architecture *architecture, const char *file,
                         struct ht1621_error *error);

#endif
