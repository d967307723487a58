/* Gives time to loops that call nothing. Code built with -fsanitize-coverage=trace-pc calls this
 * in each basic block. It is alone in its file, so that no other program links it. */
#include "adapters/platform/current.h"

/* A counted loop is two blocks, and so 4 cycles a turn: about the least that an MCU needs. */
#define CYCLES_PER_BLOCK 2

void __sanitizer_cov_trace_pc(void);

void __sanitizer_cov_trace_pc(void)
{
    ht1621_platform_spend_cycles(CYCLES_PER_BLOCK);
}
