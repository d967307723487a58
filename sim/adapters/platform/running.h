/* Runs firmware to a deadline, even if it comes to a loop that calls nothing. */
#ifndef HT1621_PLATFORM_RUNNING_H
#define HT1621_PLATFORM_RUNNING_H

#include "adapters/platform/current.h"

/* As ht1621_host_run(), on the current host. */
bool ht1621_platform_run(uint64_t longest_ns, ht1621_host_callback *firmware, void *context);

#endif
