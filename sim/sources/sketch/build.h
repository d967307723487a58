/* From a sketch to its image, with the Arduino tools. */
#ifndef HT1621_SKETCH_BUILD_H
#define HT1621_SKETCH_BUILD_H

#include "run/settings.h"

struct sketch_image {
    char mcu[64];
    uint32_t hz;
    size_t size;
    uint8_t elf[];
};

/* The caller frees it. On failure it is NULL, and what the tools said has gone to standard error.
 * Remarks may be NULL. */
struct sketch_image *sketch_build(const char *path, const struct settings *settings, FILE *remarks,
                                  struct ht1621_error *error);

#endif
