/* What the program knows of a kind of CPU before its engine is loaded. */
#ifndef HT1621_MCU_FAMILY_H
#define HT1621_MCU_FAMILY_H

#include "sources/mcu/cpu.h"

/* From an address up to, but not with, another. */
struct address_range {
    uint64_t start, end;
};

/* What an image says about its own MCU; "" and 0 where it says nothing. */
struct image_hints {
    char mcu[MCU_NAME_SIZE];
    uint32_t hz;
};

struct cpu_family {
    const char *name;  /* "AVR" */
    const char *parts; /* for "built for ...": "an ATmega or ATtiny" */
    const char *default_mcu;
    uint32_t default_hz;
    const char *silence_advice; /* for firmware that sends no frame */

    /* Where its toolchains put each memory in an image, and what else they put there. */
    struct address_range flash, eeprom, ignored[2];

    unsigned elf_machine;
    /* Why an ELF with these e_flags cannot be run, or NULL if it can. */
    const char *(*elf_refusal)(uint32_t flags);
    /* Called for each section of an ELF. */
    void (*read_section)(const char *name, const uint8_t *bytes, size_t size,
                         struct image_hints *hints);

    /* The engine is in a module of this name, because of the licence of the library that it uses.
     */
    const char *module, *library;
    const char *how_to_build; /* the module */
};

#endif
