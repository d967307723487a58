/* Works out which channel is which from the traffic: only the right three give valid frames. */
#ifndef HT1621_CAPTURE_ROLES_H
#define HT1621_CAPTURE_ROLES_H

#include "sources/capture/channels/channels.h"

struct roles {
    int slot[PIN_ROLES]; /* -1 for none */
    uint64_t frames;     /* the valid ones that they give */
};

/* How many choices fit, counting to two, and the best two. */
size_t roles_infer(const struct channels *channels, const struct sample *first,
                   const struct sample *end, unsigned address_bits, struct roles found[2]);

/* Moves each role's level to the role's own slot, and drops the spare channels. */
void roles_apply(const struct roles *roles, struct sample *first, const struct sample *end);

#endif
