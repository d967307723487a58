/* Notices when this thread is caught in a loop that calls nothing. Only the Arduino and STM32
 * stand-ins link it. Where the system gives no way to tell, it does nothing. */
#ifndef HT1621_SYSTEM_SPINNING_H
#define HT1621_SYSTEM_SPINNING_H

#include <stdbool.h>
#include <stdint.h>

#define SPIN_PATIENCE_S 5

struct spin_watch {
    /* A count that moves so long as all is well. */
    uint64_t (*progress)(void);

    /* Called as an interrupt would be, and may leave by longjmp(). If "repeating", the thread has
     * come back to the very state that it was in before, so only a change from outside can free it.
     * Otherwise it has computed for SPIN_PATIENCE_S of CPU time with no progress. */
    void (*on_spin)(bool repeating);
};

/* Calls a function under that watch. */
void ht1621_os_call_watched(const struct spin_watch *watch, void (*function)(void *context),
                            void *context);

#endif
