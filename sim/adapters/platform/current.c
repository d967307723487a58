#include "adapters/platform/current.h"

#include "adapters/platform/console.h"

_Thread_local struct platform ht1621_platform;

static void forget_host(struct ht1621_host *host, void *context)
{
    (void)context;
    if (ht1621_platform.host == host)
        ht1621_platform.host = NULL;
}

void ht1621_platform_use(struct ht1621_host *host, uint32_t cpu_hz, void (*catch_up)(void))
{
    ht1621_platform = (struct platform){
        .host = host, .cpu_hz = cpu_hz, .catch_up = catch_up, .running = ht1621_platform.running};
    ht1621_console_clear();
    if (host)
        ht1621_host_on_destroy(host, forget_host, NULL);
}

struct ht1621_host *ht1621_platform_host(void)
{
    if (ht1621_platform.host && ht1621_platform.catch_up)
        ht1621_platform.catch_up();
    return ht1621_platform.host;
}

uint64_t ht1621_platform_now(void)
{
    struct ht1621_host *host = ht1621_platform_host();
    return host ? ht1621_host_now(host) : 0;
}

void ht1621_platform_delay(uint64_t ns)
{
    struct ht1621_host *host = ht1621_platform_host();
    if (host)
        ht1621_host_delay(host, ns);
}

void ht1621_platform_spend_cycles(uint32_t cycles)
{
    if (!ht1621_platform.host)
        return;
    uint64_t owed = cycles * HT1621_S + ht1621_platform.cycle_remainder;
    ht1621_platform.cycle_remainder = owed % ht1621_platform.cpu_hz;
    ht1621_platform_delay(owed / ht1621_platform.cpu_hz);
}

void ht1621_platform_fail(const char *reason)
{
    if (ht1621_platform.host)
        ht1621_host_fail(ht1621_platform.host, reason);
}

void ht1621_platform_remark(const char *text)
{
    if (ht1621_platform.host)
        ht1621_host_remark(ht1621_platform.host, text);
}
