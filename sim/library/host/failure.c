#include "library/host/failure.h"

#include <inttypes.h>

bool ht1621_host_refuse(struct ht1621_host *host, const char *format, ...)
{
    if (host->failure.message[0])
        return false;
    va_list arguments;
    va_start(arguments, format);
    ht1621_fail_va(&host->failure, NULL, 0, format, arguments);
    va_end(arguments);
    return false;
}

void ht1621_host_fail(struct ht1621_host *host, const char *reason)
{
    ht1621_host_refuse(host, "%s", reason && *reason ? reason : "no reason was given");
}

void ht1621_host_remark(struct ht1621_host *host, const char *text)
{
    char line[512];
    snprintf(line, sizeof line, "remark: %.500s\n", text ? text : "");
    if (!strstr(host->remarks, line) && strlen(host->remarks) + strlen(line) < sizeof host->remarks)
        ht1621_append(host->remarks, sizeof host->remarks, "%s", line);
}

bool ht1621_host_has_pin(struct ht1621_host *host, uint64_t pin)
{
    return pin < HT1621_HOST_PINS ||
           ht1621_host_refuse(host, "there is no pin %" PRIu64 "; pins are 0 to %d", pin,
                              HT1621_HOST_PINS - 1);
}
