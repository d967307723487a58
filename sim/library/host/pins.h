/* The MCU's pins, as a driver uses them. */
#ifndef HT1621_HOST_PINS_H
#define HT1621_HOST_PINS_H

#include "library/host/private.h"

/* Spends the time of one call on a pin. False, and a failed run, if a listener made the call. */
bool ht1621_host_begin_call(struct ht1621_host *host);

/* Takes no time. Boards see the new mode at the next ht1621_host_settle(). */
void ht1621_host_apply_mode(struct ht1621_host *host, unsigned pin, enum ht1621_pin_mode mode);

#endif
