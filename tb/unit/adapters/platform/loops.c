/* Loops that call nothing get time from the compiler's coverage hook. */
#include "unit/adapters/platform/rig.h"

#include <ht1621_stm32.h>

#include "unit/adapters/platform/busy_firmware.h"

TestSuite(loops, .init = start_stm32, .fini = stop_rig);

/* gcc marks two blocks in each turn, and clang one. */
Test(loops, an_empty_loop_takes_two_to_four_cycles_a_turn)
{
    count_to(72000);
    uint64_t us = ht1621_host_now(host) / HT1621_US;
    cr_expect(us >= 2000 && us <= 4001, "%llu us", (unsigned long long)us);
}

static void raise_flag(struct ht1621_host *unused, void *context)
{
    (void)unused, (void)context;
    busy_flag = 1;
}

Test(loops, a_wait_for_a_flag_meets_its_deadline_or_its_interrupt)
{
    cr_expect_not(ht1621_stm32_run(wait_for_flag, HT1621_MS));
    uint64_t fall_ns = start_irq_wave();
    ht1621_host_on_edge(host, HT1621_PORT_PIN('A', 0), HT1621_ON_FALLING, raise_flag, NULL);
    cr_expect(ht1621_stm32_run(wait_for_flag, HT1621_S));
    cr_expect_lt(ht1621_host_now(host) - fall_ns, 200);
}
