/* A firmware image: what a programmer would put into an MCU. */
#ifndef HT1621_AVR_IMAGE_H
#define HT1621_AVR_IMAGE_H

#include "sources/firmware/pieces.h"
#include "sources/mcu/family.h"

#define ERASED 0xff
/* Room for the largest family. */
#define IMAGE_MAX_FLASH 0x40000
#define IMAGE_MAX_EEPROM 0x10000

struct image {
    uint8_t flash[IMAGE_MAX_FLASH], eeprom[IMAGE_MAX_EEPROM]; /* 0xff where nothing was given */
    uint32_t flash_size, eeprom_size;                         /* up to the last byte given */
    uint64_t flash_end_line, eeprom_end_line;                 /* of that byte, in a HEX file */
    struct image_hints hints;
    bool raw;     /* the file was bare bytes */
    uint8_t *elf; /* the whole file, if it is one, for its symbols */
    size_t elf_size;
    unsigned elf_machine;
    const struct cpu_family *family;
    const struct cpu_engine *engine;
};

/* An empty one, with no family yet. NULL if memory ran out. */
struct image *image_create(void);
void image_free(struct image *image);

/* Stores a piece, whose address is as the family's toolchains number them. */
bool image_store(struct image *image, const struct piece *piece, const uint8_t *bytes,
                 const char *file, struct ht1621_error *error);

/* The same for a whole file. A raw one goes to the start of the flash. */
bool image_store_all(struct image *image, const struct pieces *pieces, const char *file,
                     struct ht1621_error *error);

/* Writes it to a CPU of its family, unless it is too large. The file's name is for that error. */
bool image_program(const struct image *image, struct cpu *cpu, const char *file,
                   struct ht1621_error *error);

#endif
