/* Any bytes as Intel HEX, S-records or a raw image, and so as code of any architecture. */
#include "firmware_image.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    fuzz_image(data, size, false);
    return 0;
}
