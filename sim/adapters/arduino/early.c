#include "adapters/arduino/early.h"

#include <stdlib.h>

#define MAX_CALLS 1000000

static _Thread_local struct {
    struct early_call *calls;
    size_t count, room;
    bool closed, incomplete;
} early;

static volatile bool constructors_done; /* or clang sets it at compile time */

/* Constructors run in the order of linking, and this library comes after what uses it. */
__attribute__((constructor)) static void note_constructors_done(void)
{
    constructors_done = true;
}

bool ht1621_arduino_before_main(void)
{
    return !constructors_done;
}

static void keep(struct early_call call)
{
    if (early.count == early.room) {
        size_t room = 2 * early.room + 256;
        struct early_call *calls =
            early.count < MAX_CALLS ? realloc(early.calls, room * sizeof *calls) : NULL;
        early.incomplete |= !calls;
        if (!calls)
            return;
        early.calls = calls;
        early.room = room;
    }
    early.calls[early.count++] = call;
}

bool ht1621_arduino_call(struct early_call call)
{
    if (ht1621_platform.host)
        call.make(&call);
    else if (!early.closed)
        keep(call);
    return ht1621_platform.host || !early.closed;
}

void ht1621_arduino_make_early_calls(void)
{
    early.closed = true;
    if (early.incomplete)
        ht1621_platform_fail("constructors made too many calls to keep until there was a host; "
                             "move that work to setup()");
    for (size_t i = 0; ht1621_platform.host && i < early.count; i++)
        early.calls[i].make(&early.calls[i]);
}
