/* How a call that cannot be carried out fails the run. */
#ifndef HT1621_HOST_FAILURE_H
#define HT1621_HOST_FAILURE_H

#include "library/host/private.h"

/* Fails the run, unless it has failed already. Returns false. */
bool ht1621_host_refuse(struct ht1621_host *host, const char *format, ...) HT1621_PRINTF(2, 3);
bool ht1621_host_has_pin(struct ht1621_host *host, uint64_t pin);

#endif
