/* A firmware image: what a programmer would put into an MCU. */
#ifndef HT1621_AVR_IMAGE_H
#define HT1621_AVR_IMAGE_H

#include "library/support/input.h"
#include "sources/mcu/family.h"

#define IMAGE_MAX_MIB 64
/* Room for the largest family. */
#define IMAGE_MAX_FLASH 0x40000
#define IMAGE_MAX_EEPROM 0x10000

/* Free it with free(). */
struct image {
    uint8_t flash[IMAGE_MAX_FLASH], eeprom[IMAGE_MAX_EEPROM]; /* 0xff where nothing was given */
    uint32_t flash_size, eeprom_size;                         /* up to the last byte given */
    uint64_t flash_end_line, eeprom_end_line;                 /* of that byte, in a HEX file */
    struct image_hints hints;
    const struct cpu_family *family;
    const struct cpu_engine *engine;
};

/* An empty one, with no family yet. NULL if memory ran out. */
struct image *image_create(void);

/* Stores bytes at an address as its family's toolchains number them. Errors are placed at the
 * input's line. */
bool image_store(struct image *image, uint64_t address, const uint8_t *bytes, size_t size,
                 const struct ht1621_input *input, struct ht1621_error *error);

/* Writes it to a CPU of its family, unless it is too large. The file's name is for that error. */
bool image_program(const struct image *image, struct cpu *cpu, const char *file,
                   struct ht1621_error *error);

#endif
