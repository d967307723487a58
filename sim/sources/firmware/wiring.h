/* Which pins of the MCU go to the chip. Errors have no place yet: the caller adds it. */
#ifndef HT1621_FIRMWARE_WIRING_H
#define HT1621_FIRMWARE_WIRING_H

#include "sources/firmware/survey.h"

struct wiring {
    struct cpu *cpu;
    bool given;
    int pins[PIN_ROLES]; /* NO_PIN for one that is not connected */
    /* The same in the form that each edge needs. The mask is 0 where there is no pin. */
    struct cpu_port *ports[PIN_ROLES];
    uint16_t masks[PIN_ROLES];
    unsigned fed_levels; /* what the MCU was last given */
    unsigned touched;    /* bit n: role n has been driven low or, if it is DATA, driven at all */
    size_t tap_count;
    struct wired_tap {
        struct lcd_pin from;
        int pin;
    } taps[MAX_TAPS];
};

bool wiring_connect(struct wiring *wiring, const struct cpu_engine *engine, struct cpu *cpu,
                    const struct pin_names *names, const struct ht1621_chip *chip,
                    struct ht1621_error *error);

bool wiring_has(const struct wiring *wiring, int pin);

/* What the MCU does to the bus, for ht1621_board_set_pins(). */
unsigned wiring_host_pins(const struct wiring *wiring);

/* Gives the MCU the levels of ht1621_chip_pins(). */
void wiring_feed_back(struct wiring *wiring, const struct cpu_engine *engine, unsigned levels);

/* Gives its ADC the volts on the COM and SEG pins that are wired to it. */
void wiring_feed_levels(const struct wiring *wiring, const struct cpu_engine *engine,
                        const struct ht1621_chip *chip);

/* Takes note of what wiring_host_pins() gave. True once each of CS, WR and DATA has been touched.
 */
bool wiring_in_use(struct wiring *wiring, unsigned host_pins);

/* Says which have not, and from the survey what to give instead, unless the firmware is stuck,
 * which it says in these words. Returns false. */
bool wiring_fail_unused(const struct wiring *wiring, const struct survey *survey,
                        const struct ht1621_config *config, uint64_t run_ns, const char *stuck,
                        struct ht1621_error *error);

#endif
