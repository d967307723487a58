/* Reads the two forms of image that are lines of hex digits, each line a record with a checksum.
 *
 *     :02000000FFCF30     Intel HEX: count, address, type, data, checksum
 *     S1050000FFCF2C      Motorola S-record: type, count, address, data, checksum
 */
#ifndef HT1621_FIRMWARE_RECORDS_H
#define HT1621_FIRMWARE_RECORDS_H

#include "sources/firmware/pieces.h"

bool records_recognised(const struct ht1621_input *input);
bool records_read(struct pieces *pieces, struct ht1621_input *input, struct ht1621_error *error);

#endif
