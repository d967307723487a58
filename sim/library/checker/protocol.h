/* What frames and commands say, against what the part understands. */
#ifndef HT1621_CHECKER_PROTOCOL_H
#define HT1621_CHECKER_PROTOCOL_H

#include "library/checker/ledger.h"

struct protocol {
    const struct bus_state *bus;
    struct ledger *ledger;
    bool pin_misuse_reported; /* in this frame */
    uint8_t irq_source;       /* before the command now being checked */
    uint64_t time_base_cleared_ns, watchdog_cleared_ns;
};

void ht1621_protocol_power_on(struct protocol *protocol);
void ht1621_protocol_decoded(struct protocol *protocol, const struct ht1621_event *event);
void ht1621_protocol_irq_edge(struct protocol *protocol);

/* WR has risen with CS low, and the chip took no bit. */
void ht1621_protocol_unused_wr(struct protocol *protocol);

/* RD has moved after an address. */
void ht1621_protocol_rd_edge(struct protocol *protocol, bool high);

#endif
