/* sigrok's session files. The reader is in one file with libzip, and in another without. */
#ifndef HT1621_FORMATS_SIGROK_H
#define HT1621_FORMATS_SIGROK_H

#include "sources/capture/formats/reader.h"

struct reader *sigrok_open(struct ht1621_input *input, struct channels *channels,
                           struct ht1621_error *error);

#endif
