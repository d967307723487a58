#include "sources/firmware/image.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* avr-gcc gives each memory a range of addresses. After the EEPROM come fuses, lock bits and
 * signatures, which are not simulated. */
#define EEPROM_START 0x810000
#define FUSES_START 0x820000
#define SIGNATURES_END 0x860000
#define ERASED 0xff

bool image_store(struct image *image, uint64_t address, const uint8_t *bytes, size_t size,
                 const struct ht1621_input *input, struct ht1621_error *error)
{
    uint64_t end = address + size;
    if (!size || (address >= FUSES_START && end <= SIGNATURES_END))
        return true;
    bool in_eeprom = address >= EEPROM_START && end <= FUSES_START;
    if (!in_eeprom && end > IMAGE_MAX_FLASH)
        return ht1621_fail(error, input->name, input->line,
                           "it has data at 0x%" PRIx64 ", beyond the flash of any AVR that can be "
                           "simulated; check that it was built for an ATmega or ATtiny",
                           address > IMAGE_MAX_FLASH ? address : IMAGE_MAX_FLASH);

    uint32_t offset = (uint32_t)(in_eeprom ? address - EEPROM_START : address);
    uint8_t *memory = (in_eeprom ? image->eeprom : image->flash) + offset;
    for (size_t i = 0; i < size; i++) {
        if (memory[i] != ERASED && memory[i] != bytes[i])
            return ht1621_fail(
                error, input->name, input->line,
                "it gives address 0x%" PRIx64 " two different values; build it again", address + i);
        memory[i] = bytes[i];
    }
    uint32_t *used = in_eeprom ? &image->eeprom_size : &image->flash_size;
    if (offset + size > *used) {
        *used = (uint32_t)(offset + size);
        *(in_eeprom ? &image->eeprom_end_line : &image->flash_end_line) = input->line;
    }
    return true;
}

static bool read_image(struct image *image, struct ht1621_input *input, struct ht1621_error *error)
{
    if (!ht1621_input_fill(input, HT1621_MAX_LINE, error))
        return false;
    if (!image_recognised(input))
        return ht1621_fail(error, input->name, 0,
                           "it is neither ELF nor Intel HEX; name the .elf or .hex file that the "
                           "build makes");
    if (!(image_is_elf(input) ? image_read_elf : image_read_hex)(image, input, error))
        return false;
    return image->flash_size ||
           ht1621_fail(error, input->name, 0,
                       "it holds no program; name the image for the flash, not for the EEPROM");
}

struct image *image_load(struct ht1621_input *input, struct ht1621_error *error)
{
    struct image *image = calloc(1, sizeof *image);
    if (!image) {
        ht1621_fail_memory(error);
        return NULL;
    }
    memset(image->flash, ERASED, sizeof image->flash);
    memset(image->eeprom, ERASED, sizeof image->eeprom);
    if (read_image(image, input, error))
        return image;
    free(image);
    return NULL;
}
