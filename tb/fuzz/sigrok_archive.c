/* sigrok sessions. */
#include <string.h>

#include "harness.h"
#include "sources/capture/source.h"

/* Bytes that are no longer this format are left to the other targets. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size >= 2 && memcmp(data, "PK", 2) == 0)
        fuzz_source(&capture_source, data, size);
    return 0;
}
