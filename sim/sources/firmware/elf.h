/* Reads an ELF image: in one file through libelf, and in another without. */
#ifndef HT1621_FIRMWARE_ELF_H
#define HT1621_FIRMWARE_ELF_H

#include "sources/firmware/image.h"

/* It also sets the image's family, if the file is for one that can be run. */
bool image_read_elf(struct image *image, struct pieces *pieces, struct ht1621_input *input,
                    struct ht1621_error *error);

#endif
