#include "sources/firmware/load.h"

#include <stdlib.h>

#include "sources/firmware/elf.h"
#include "sources/firmware/engines.h"
#include "sources/firmware/families.h"
#include "sources/firmware/hex.h"

bool image_is_elf(const struct ht1621_input *input)
{
    return strncmp(input->next, "\177ELF", 4) == 0;
}

bool image_recognised(const struct ht1621_input *input)
{
    return image_is_elf(input) || image_is_hex(input);
}

static bool read_image(struct image *image, struct ht1621_input *input, struct ht1621_error *error)
{
    if (!ht1621_input_fill(input, HT1621_MAX_LINE, error))
        return false;
    if (!image_recognised(input))
        return ht1621_fail(error, input->name, 0,
                           "it is neither ELF nor Intel HEX; name the .elf or .hex file that the "
                           "build makes");
    image->family = cpu_family_at(0);
    if (!(image_is_elf(input) ? image_read_elf : image_read_hex)(image, input, error))
        return false;
    struct ht1621_error why;
    image->engine = load_engine(image->family, &why);
    if (!image->engine)
        return ht1621_fail(error, input->name, 0, "%s", why.message);
    return image->flash_size ||
           ht1621_fail(error, input->name, 0,
                       "it holds no program; name the image for the flash, not for the EEPROM");
}

struct image *image_load(struct ht1621_input *input, struct ht1621_error *error)
{
    struct image *image = image_create();
    if (image ? read_image(image, input, error) : ht1621_fail_memory(error))
        return image;
    free(image);
    return NULL;
}
