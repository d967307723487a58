/* A firmware image: what a programmer would put into an AVR, from ELF or Intel HEX. */
#ifndef HT1621_AVR_IMAGE_H
#define HT1621_AVR_IMAGE_H

#include "library/support/input.h"

#define IMAGE_MAX_MIB 64
#define IMAGE_MAX_FLASH 0x40000
#define IMAGE_MAX_EEPROM 0x10000

/* Free it with free(). */
struct image {
    uint8_t flash[IMAGE_MAX_FLASH], eeprom[IMAGE_MAX_EEPROM]; /* 0xff where nothing was given */
    uint32_t flash_size, eeprom_size;                         /* up to the last byte given */
    uint64_t flash_end_line, eeprom_end_line;                 /* of that byte, in a HEX file */
    char mcu[64];                                             /* "" unless it says */
    uint32_t hz;                                              /* 0 unless it says */
};

bool image_is_elf(const struct ht1621_input *input);
bool image_is_hex_comment(const char *text);
bool image_recognised(const struct ht1621_input *input);

/* NULL on failure. */
struct image *image_load(struct ht1621_input *input, struct ht1621_error *error);

/* For the two readers. */

bool image_read_elf(struct image *image, struct ht1621_input *input, struct ht1621_error *error);
bool image_read_hex(struct image *image, struct ht1621_input *input, struct ht1621_error *error);

/* Stores bytes at an address as avr-gcc numbers them. Errors are placed at the input's line. */
bool image_store(struct image *image, uint64_t address, const uint8_t *bytes, size_t size,
                 const struct ht1621_input *input, struct ht1621_error *error);

#endif
