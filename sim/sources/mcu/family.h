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

/* Which part an image is for, going by its code. */
struct part_guess {
    const char *mcu;  /* to run it as; NULL if the user must say */
    char likely[128]; /* a list; "" if the code does not tell */
};

/* Where an instruction leads. */
struct instruction {
    uint8_t size; /* 0 if there is no such instruction */
    bool goes_on; /* the next one may follow it, at once or after a call */
    bool has_target, calls;
    uint32_t target;
};

/* Four bytes of the code can be read. */
typedef struct instruction instruction_decoder(const uint8_t *code, uint32_t address);

struct cpu_family {
    const char *name;  /* "AVR" */
    const char *parts; /* for "built for ...": "an ATmega or ATtiny" */
    uint32_t default_hz;
    const char *silence_advice; /* for firmware that sends no frame */

    /* Where its toolchains put each memory in an image, and what else they put there. */
    struct address_range flash, eeprom, ignored[2];

    /* The parts that can be run, and then NULL. */
    const char *(*part_at)(size_t index);
    /* The engine's name for what is printed on a package. */
    void (*plain_name)(const char *marking, char name[MCU_NAME_SIZE]);
    void (*guess_part)(const uint8_t *flash, size_t size, struct part_guess *guess);
    instruction_decoder *decode; /* without it, a list of callers ends at a tail call */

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
