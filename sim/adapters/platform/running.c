#include "adapters/platform/running.h"

#include "library/system/spinning.h"

struct call {
    uint64_t longest_ns;
    ht1621_host_callback *firmware;
    void *context;
    bool returned;
};

static uint64_t progress(void)
{
    return ht1621_platform.host ? ht1621_host_now(ht1621_platform.host) : 0;
}

static void on_spin(bool repeating)
{
    struct ht1621_host *host = ht1621_platform_host();
    if (!host || !ht1621_platform.running)
        return;
    if (!repeating) {
        ht1621_host_fail(host, "the firmware computed for seconds and let no time pass; put "
                               "yield() or __NOP() in its loop");
        ht1621_host_stop(host);
    }
    ht1621_host_idle(host, HT1621_TIME_MAX);
}

static void make_call(void *context)
{
    struct call *call = context;
    bool was_running = ht1621_platform.running;
    ht1621_platform.running = true;
    call->returned =
        ht1621_host_run(ht1621_platform.host, call->longest_ns, call->firmware, call->context);
    ht1621_platform.running = was_running;
}

bool ht1621_platform_run(uint64_t longest_ns, ht1621_host_callback *firmware, void *context)
{
    static const struct spin_watch watch = {progress, on_spin};
    struct call call = {longest_ns, firmware, context};
    ht1621_os_call_watched(&watch, make_call, &call);
    return call.returned;
}
