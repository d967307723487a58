/* Tells a firmware image from other files, and loads it with the engine that runs it. */
#ifndef HT1621_FIRMWARE_LOAD_H
#define HT1621_FIRMWARE_LOAD_H

#include "sources/firmware/image.h"

bool image_recognised(const struct ht1621_input *input);
bool image_is_elf(const struct ht1621_input *input);

/* The MCU is the one that the user has named, or "". NULL on failure. */
struct image *image_load(struct ht1621_input *input, const char *mcu, struct ht1621_error *error);

/* Replaces the image's EEPROM with a file's: Intel HEX, S-records, or else raw bytes. */
bool image_load_eeprom(struct image *image, const char *path, uint32_t room,
                       struct ht1621_error *error);

#endif
