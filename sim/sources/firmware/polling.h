/* Tells from the registers that firmware reads whether it is waiting on one. */
#ifndef HT1621_FIRMWARE_POLLING_H
#define HT1621_FIRMWARE_POLLING_H

#include <ht1621/api.h>

#include "sources/mcu/cpu.h"

/* A shorter wait is not remarked on. */
#define SHORTEST_WAIT_NS (10 * HT1621_MS)

/* An instruction that keeps getting the same answer. */
struct poll {
    struct cpu_read read; /* the latest */
    uint64_t since_ns, count;
    uint32_t handler;
    struct cpu_calls calls;
};

/* It starts zeroed. Times are the CPU's. */
struct polling {
    size_t count;
    struct poll polls[8];
};

void polling_note(struct polling *polling, const struct cpu_read *read,
                  const struct cpu_calls *calls);

/* What has gone on for so long and is still going on, or NULL. */
const struct poll *polling_find(const struct polling *polling, uint64_t now_ns, uint64_t least_ns);

/* Appends "PD2 (Arduino 2), which stayed high", with the other pins that are polled. */
void polling_describe(const struct polling *polling, const struct poll *poll, const struct cpu *cpu,
                      char *text, size_t size);

#endif
