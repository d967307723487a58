#include "unit/adapters/platform/busy_firmware.h"

volatile int busy_flag;

void count_to(unsigned turns)
{
    for (unsigned i = 0; i < turns; i++) {
    }
}

int wait_for_flag(void)
{
    while (!busy_flag) {
    }
    return 0;
}
