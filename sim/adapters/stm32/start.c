/* Gives this thread's HAL calls a host, and runs firmware on it. */
#include "adapters/platform/running.h"
#include "adapters/stm32/stm32.h"

#define SLOWEST_CORE_HZ 32768u
#define FASTEST_CORE_HZ 1000000000u

/* A loop that has gone round so often with no time passing is charged the least that it can take.
 */
#define TURNS_CHARGED_TOGETHER 1024
#define CYCLES_PER_TURN 4

static bool char_is_signed;

void ht1621_stm32_note_signed_char(void)
{
    char_is_signed = true;
}

int ht1621_stm32_loop_turn(void)
{
    static _Thread_local uint64_t since_ns;
    static _Thread_local unsigned turns;
    if (!ht1621_platform.running || !ht1621_platform.host)
        return 0;
    uint64_t now_ns = ht1621_host_now(ht1621_platform.host);
    turns = now_ns == since_ns ? turns + 1 : 0;
    since_ns = now_ns;
    if (turns >= TURNS_CHARGED_TOGETHER)
        ht1621_host_idle(ht1621_platform_host(), HT1621_S * TURNS_CHARGED_TOGETHER *
                                                     CYCLES_PER_TURN / ht1621_platform.cpu_hz);
    return 0;
}

void ht1621_stm32_use(struct ht1621_host *host, uint32_t core_hz)
{
    bool plausible = core_hz >= SLOWEST_CORE_HZ && core_hz <= FASTEST_CORE_HZ;
    ht1621_platform_use(host, plausible ? core_hz : SLOWEST_CORE_HZ, ht1621_stm32_catch_up);
    if (!plausible)
        ht1621_platform_fail("ht1621_stm32_use() takes the core clock in Hz, such as 72000000");
    if (char_is_signed)
        ht1621_platform_remark("char is signed in this program, and unsigned on an STM32; compile "
                               "with -funsigned-char");
    ht1621_stm32_reset_core();
    ht1621_stm32_reset_gpio();
    ht1621_stm32_reset_spi();
    ht1621_stm32_reset_tick();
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
    bool returned = ht1621_platform_host() &&
                    ht1621_platform_run(longest_ns, call_main, (void *)&firmware_main);
    /* The deadline may have come anywhere, and the test may go on to wait with HAL_Delay(). */
    if (!returned) {
        ht1621_stm32_stop_tick(TICK_MASKED, false);
        ht1621_stm32_stop_tick(TICK_SUSPENDED, false);
        ht1621_stm32_handlers_running = 0;
    }
    return returned;
}
