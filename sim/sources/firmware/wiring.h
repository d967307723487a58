/* Which pins of the MCU go to the chip. Errors have no place yet: the caller adds it. */
#ifndef HT1621_AVR_WIRING_H
#define HT1621_AVR_WIRING_H

#include "run/settings.h"
#include "sources/mcu/avr/mcu.h"

struct wiring {
    bool given;
    int pins[PIN_ROLES]; /* NO_PIN for one that is not connected */
    /* The same in the form that each edge needs. The mask is 0 where there is no pin. */
    struct port *ports[PIN_ROLES];
    uint8_t masks[PIN_ROLES];
    unsigned fed_levels; /* what the MCU was last given */
};

bool wiring_connect(struct wiring *wiring, struct mcu *mcu, const struct pin_names *names,
                    struct ht1621_error *error);

/* What the MCU does to the bus, for ht1621_board_set_pins(). */
unsigned wiring_host_pins(const struct wiring *wiring);

/* Gives the MCU the levels of ht1621_chip_pins(). */
void wiring_feed_back(struct wiring *wiring, unsigned levels);

/* The firmware has touched each of CS, WR and DATA. */
bool wiring_in_use(const struct wiring *wiring, const struct mcu *mcu);

/* Says which it has not, and from the MCU's survey what to give instead. Returns false. */
bool wiring_fail_unused(const struct wiring *wiring, const struct mcu *mcu,
                        const struct ht1621_config *config, uint64_t run_ns,
                        struct ht1621_error *error);

#endif
