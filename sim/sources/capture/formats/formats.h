/* Tells which format a capture has, and opens its reader. */
#ifndef HT1621_FORMATS_FORMATS_H
#define HT1621_FORMATS_FORMATS_H

#include "sources/capture/formats/reader.h"

bool format_recognises(const struct ht1621_input *input);
struct reader *format_open(struct ht1621_input *input, struct channels *channels,
                           struct ht1621_error *error);

#endif
