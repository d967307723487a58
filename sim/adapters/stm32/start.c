/* Gives this thread's HAL calls a host, and runs firmware on it. */
#include "adapters/stm32/stm32.h"

#define SLOWEST_CORE_HZ 32768u
#define FASTEST_CORE_HZ 1000000000u

void ht1621_stm32_use(struct ht1621_host *host, uint32_t core_hz)
{
    bool plausible = core_hz >= SLOWEST_CORE_HZ && core_hz <= FASTEST_CORE_HZ;
    ht1621_platform_use(host, plausible ? core_hz : SLOWEST_CORE_HZ, ht1621_stm32_catch_up);
    if (!plausible)
        ht1621_platform_fail("ht1621_stm32_use() takes the core clock in Hz, such as 72000000");
    ht1621_stm32_reset_core();
    ht1621_stm32_reset_gpio();
    ht1621_stm32_reset_spi();
    ht1621_stm32_reset_timers();
}

static void call_main(struct ht1621_host *host, void *firmware_main)
{
    UNUSED(host);
    (*(int (**)(void))firmware_main)();
    ht1621_stm32_catch_up();
}

bool ht1621_stm32_run(int (*firmware_main)(void), uint64_t longest_ns)
{
    struct ht1621_host *host = ht1621_platform_host();
    return host && ht1621_host_run(host, longest_ns, call_main, &firmware_main);
}
