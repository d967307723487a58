/* What the targets for ELF and Intel HEX ask of the loader: any bytes are refused with a place and
 * a cause, or give an image that keeps within its memories. */
#ifndef HT1621_FUZZ_FIRMWARE_IMAGE_H
#define HT1621_FUZZ_FIRMWARE_IMAGE_H

#include <stdlib.h>
#include <string.h>

#include "sources/firmware/load.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static inline void fuzz_image(const uint8_t *data, size_t size, bool as_elf)
{
    struct ht1621_error error = {{0}};
    struct ht1621_input *input = ht1621_input_from_memory("fuzz", data, size, &error);
    if (input && ht1621_input_fill(input, 4, &error) && image_is_elf(input) == as_elf) {
        struct image *image = image_load(input, &error);
        bool sound = image ? image->flash_size && image->flash_size <= IMAGE_MAX_FLASH &&
                                 image->eeprom_size <= IMAGE_MAX_EEPROM &&
                                 memchr(image->hints.mcu, '\0', sizeof image->hints.mcu)
                           : strncmp(error.message, "fuzz:", strlen("fuzz:")) == 0;
        if (!sound)
            abort();
        free(image);
    }
    ht1621_input_close(input);
}

#endif
