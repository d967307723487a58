#include "sources/firmware/image.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

struct image *image_create(void)
{
    struct image *image = calloc(1, sizeof *image);
    if (image) {
        memset(image->flash, ERASED, sizeof image->flash);
        memset(image->eeprom, ERASED, sizeof image->eeprom);
    }
    return image;
}

void image_free(struct image *image)
{
    if (image)
        free(image->elf);
    free(image);
}

static bool holds(struct address_range range, uint64_t address, size_t size)
{
    return address >= range.start && address + size <= range.end;
}

bool image_store(struct image *image, const struct piece *piece, const uint8_t *bytes,
                 const char *file, struct ht1621_error *error)
{
    uint64_t address = piece->address;
    size_t size = piece->size;
    const struct cpu_family *family = image->family;
    if (holds(family->ignored[0], address, size) || holds(family->ignored[1], address, size))
        return true;
    bool in_eeprom = holds(family->eeprom, address, size);
    if (!in_eeprom && !holds(family->flash, address, size))
        return ht1621_fail(error, file, piece->line,
                           "it has data at 0x%" PRIx64 ", beyond the flash of any %s that can be "
                           "simulated; check that it was built for %s",
                           holds(family->flash, address, 1) ? family->flash.end : address,
                           family->name, family->parts);

    uint32_t offset = (uint32_t)(address - (in_eeprom ? family->eeprom : family->flash).start);
    uint8_t *memory = (in_eeprom ? image->eeprom : image->flash) + offset;
    for (size_t i = 0; i < size; i++) {
        if (memory[i] != ERASED && memory[i] != bytes[i])
            return ht1621_fail(
                error, file, piece->line,
                "it gives address 0x%" PRIx64 " two different values; build it again", address + i);
        memory[i] = bytes[i];
    }
    uint32_t *used = in_eeprom ? &image->eeprom_size : &image->flash_size;
    if (offset + size > *used) {
        *used = (uint32_t)(offset + size);
        *(in_eeprom ? &image->eeprom_end_line : &image->flash_end_line) = piece->line;
    }
    return true;
}

bool image_store_all(struct image *image, const struct pieces *pieces, const char *file,
                     struct ht1621_error *error)
{
    for (size_t i = 0; i < pieces->count; i++) {
        struct piece piece = pieces->list[i];
        piece.address += image->raw ? image->family->flash.start : 0;
        if (!image_store(image, &piece, pieces->pool + piece.at, file, error))
            return false;
    }
    return true;
}

bool image_program(const struct image *image, struct cpu *cpu, const char *file,
                   struct ht1621_error *error)
{
    bool flash_fits = image->flash_size <= cpu->flash_size;
    struct part_guess guess = {0};
    if (!flash_fits)
        image->family->guess_part(image->flash, image->flash_size, &guess);
    if (!flash_fits || image->eeprom_size > cpu->eeprom_size)
        return ht1621_fail(error, file, flash_fits ? image->eeprom_end_line : image->flash_end_line,
                           "it is too large: it needs %u bytes of %s, and the %s has %u; give the "
                           "right --mcu%s%s",
                           flash_fits ? image->eeprom_size : image->flash_size,
                           flash_fits ? "EEPROM" : "flash", cpu->name,
                           flash_fits ? cpu->eeprom_size : cpu->flash_size,
                           *guess.likely ? ", which is likely " : "", guess.likely);
    image->engine->program(cpu, &(struct cpu_memories){image->flash, image->eeprom,
                                                       image->flash_size, image->eeprom_size});
    return true;
}
