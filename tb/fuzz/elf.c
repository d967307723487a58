/* Any bytes as an ELF image. */
#include "firmware_image.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    fuzz_image(data, size, true);
    return 0;
}
