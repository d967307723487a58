/* The reader of value change dumps. */
#ifndef HT1621_FORMATS_VCD_H
#define HT1621_FORMATS_VCD_H

#include "sources/capture/formats/reader.h"

extern const struct format vcd_format;

#endif
