/* VCD captures, with channel choice and the checks of a recorded device. */
#include <string.h>

#include "harness.h"
#include "sources/capture/source.h"

/* Bytes that are no longer this format are left to the other targets. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size && memchr(data, '$', size))
        fuzz_source(&capture_source, data, size);
    return 0;
}
