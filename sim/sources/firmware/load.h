/* Tells a firmware image from other files, and loads it with the engine that runs it. */
#ifndef HT1621_FIRMWARE_LOAD_H
#define HT1621_FIRMWARE_LOAD_H

#include "sources/firmware/image.h"

bool image_recognised(const struct ht1621_input *input);
bool image_is_elf(const struct ht1621_input *input);

/* NULL on failure. */
struct image *image_load(struct ht1621_input *input, struct ht1621_error *error);

#endif
