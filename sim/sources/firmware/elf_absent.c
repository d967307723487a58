#include "sources/firmware/elf.h"

bool image_read_elf(struct image *image, struct pieces *pieces, struct ht1621_input *input,
                    struct ht1621_error *error)
{
    (void)image;
    (void)pieces;
    return ht1621_fail(error, input->name, 0,
                       "this build cannot read ELF; install libelf-dev and build again, or give "
                       "the image as Intel HEX");
}
