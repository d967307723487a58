/* The declarations of a VCD: its timescale, scopes and variables, and who wrote it. */
#ifndef HT1621_FORMATS_VCD_HEADER_H
#define HT1621_FORMATS_VCD_HEADER_H

#include "sources/capture/formats/vcd_state.h"

bool vcd_read_header(struct vcd *vcd, struct channels *channels, struct ht1621_error *error);

#endif
