/* Stands in for sigrok.c where there is no libzip. */
#include "sources/capture/formats/sigrok.h"

struct reader *sigrok_open(struct ht1621_input *input, struct channels *channels,
                           struct ht1621_error *error)
{
    (void)channels;
    ht1621_fail(error, input->name, 0,
                "it is a zip archive such as a sigrok .sr, and this build has no libzip; export it "
                "as VCD, or install libzip-dev and build again");
    return NULL;
}
