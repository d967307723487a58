/* What the targets for images ask of the loader: any bytes are refused with a place and
 * a cause, or give an image that keeps within its memories, and whose symbols can be read. */
#ifndef HT1621_FUZZ_FIRMWARE_IMAGE_H
#define HT1621_FUZZ_FIRMWARE_IMAGE_H

#include <stdlib.h>
#include <string.h>

#include "sources/firmware/load.h"
#include "sources/firmware/symbols/symbols.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static inline void fuzz_code(const struct image *image)
{
    struct part_guess guess;
    image->family->guess_part(image->flash, image->flash_size, &guess);
    struct symbols *symbols = symbols_open(&(struct program_code){
        image->elf, image->elf_size, image->flash, image->flash_size, 0, image->family->decode});
    for (uint32_t address = 0x90; address < 0x200; address += 0x62) {
        struct place place = {0};
        symbols_place(symbols, address, &(struct cpu_calls){.count = 1, .of = {{0x1d0, 0x110}}},
                      &place);
        if (place.count > PLACE_FRAMES || !*place_text(&place).text)
            abort();
    }
    symbols_close(symbols);
}

static inline void fuzz_image(const uint8_t *data, size_t size, bool as_elf)
{
    struct ht1621_error error = {{0}};
    struct ht1621_input *input = ht1621_input_from_memory("fuzz.bin", data, size, &error);
    if (input && ht1621_input_fill(input, 4, &error) && image_is_elf(input) == as_elf) {
        struct image *image = image_load(input, "", &error);
        bool sound = image ? image->flash_size && image->flash_size <= IMAGE_MAX_FLASH &&
                                 image->eeprom_size <= IMAGE_MAX_EEPROM &&
                                 memchr(image->hints.mcu, '\0', sizeof image->hints.mcu)
                           : strncmp(error.message, "fuzz.bin:", strlen("fuzz.bin:")) == 0;
        if (!sound)
            abort();
        if (image)
            fuzz_code(image);
        image_free(image);
    }
    ht1621_input_close(input);
}

#endif
