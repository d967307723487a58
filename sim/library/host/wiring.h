/* Which of a host's pins go to a chip: "cs=13,wr=12,data=PB15". */
#ifndef HT1621_HOST_WIRING_H
#define HT1621_HOST_WIRING_H

#include "library/host/private.h"

bool ht1621_host_parse_wiring(const char *text, struct host_chip *chip, struct ht1621_error *error);

#endif
