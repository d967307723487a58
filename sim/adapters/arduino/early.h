/* The constructors of global objects run before the test can make a host. So until this thread has
 * had one, its calls are kept, and each host then starts by having them made again. */
#ifndef HT1621_PLATFORM_EARLY_H
#define HT1621_PLATFORM_EARLY_H

#include "adapters/platform/current.h"

struct early_call {
    void (*make)(const struct early_call *call);
    uint64_t first, second;
    void (*handler)(void);
};

/* Makes the call if there is a host, and keeps it if there has been none. False if it did neither.
 */
bool ht1621_arduino_call(struct early_call call);

void ht1621_arduino_make_early_calls(void);

bool ht1621_arduino_before_main(void);

#endif
