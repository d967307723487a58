/* Reads Intel HEX. A record is a colon and pairs of hex digits: a count, a 16-bit address, a type,
 * that many bytes of data, and a checksum. */
#ifndef HT1621_FIRMWARE_HEX_H
#define HT1621_FIRMWARE_HEX_H

#include "sources/firmware/image.h"

bool image_is_hex(const struct ht1621_input *input);
bool image_read_hex(struct image *image, struct ht1621_input *input, struct ht1621_error *error);

#endif
