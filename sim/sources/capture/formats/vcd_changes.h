/* Any word after the header of a VCD, with every check. */
#ifndef HT1621_FORMATS_VCD_CHANGES_H
#define HT1621_FORMATS_VCD_CHANGES_H

#include "sources/capture/formats/vcd_state.h"

/* Takes the next time, change or keyword, or the end of the file. It needs room for one sample. */
bool vcd_take_word(struct vcd *vcd, struct samples *samples, struct ht1621_error *error);

#endif
