/* The wires between the MCU's pins and the chips. Nothing here takes time. */
#ifndef HT1621_HOST_WIRES_H
#define HT1621_HOST_WIRES_H

#include "library/host/private.h"

bool ht1621_host_level(const struct ht1621_host *host, unsigned pin);

/* The level as the driver reads it, which the checker hears of. */
bool ht1621_host_sample(struct ht1621_host *host, unsigned pin);

/* Gives each board the levels that are now on its wires. */
void ht1621_host_settle(struct ht1621_host *host);

/* Makes an interrupt pending for each pin that has moved as its trigger asks. */
void ht1621_host_note_edges(struct ht1621_host *host);

#endif
