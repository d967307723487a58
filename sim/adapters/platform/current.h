/* The host that this thread's Arduino or HAL calls go to. */
#ifndef HT1621_PLATFORM_CURRENT_H
#define HT1621_PLATFORM_CURRENT_H

#include <ht1621/host.h>

/* What a look at the time costs, so that a loop that waits on it gets there. */
#define POLL_NS HT1621_US

struct platform {
    struct ht1621_host *host;
    uint32_t cpu_hz;
    uint32_t cycle_remainder; /* in units of 1/cpu_hz ns */
    void (*catch_up)(void);   /* carries out a register write, before time moves on */
    bool running;             /* within ht1621_platform_run() */
};

extern _Thread_local struct platform ht1621_platform;

void ht1621_platform_use(struct ht1621_host *host, uint32_t cpu_hz, void (*catch_up)(void));

/* The host, up to date; NULL if there is none, and then the calls below do nothing. */
struct ht1621_host *ht1621_platform_host(void);

uint64_t ht1621_platform_now(void);
void ht1621_platform_delay(uint64_t ns);
void ht1621_platform_spend_cycles(uint32_t cycles);
void ht1621_platform_fail(const char *reason);
void ht1621_platform_remark(const char *text);

#endif
