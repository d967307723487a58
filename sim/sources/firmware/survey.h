/* Watches all of an MCU's outputs, to tell a user who gave no pins or the wrong ones which to give.
 */
#ifndef HT1621_AVR_SURVEY_H
#define HT1621_AVR_SURVEY_H

#include <ht1621/config.h>

#include "run/settings.h"
#include "sources/mcu/cpu.h"

#define SURVEY_CHANGES 16384

struct survey {
    uint64_t toggles[CPU_PINS];
    uint16_t low[CPU_PORTS];
    size_t count;
    struct {
        uint8_t port;
        uint16_t low;
    } changes[SURVEY_CHANGES]; /* the first ones */
};

/* These pins of a port are now driven low. */
void survey_note(struct survey *survey, unsigned port, uint16_t low);

/* The pins that toggled, busiest first, and how many they are. */
size_t survey_toggled(const struct survey *survey, int pins[CPU_PINS]);

/* False unless one wiring makes better sense to the chip than all others. */
bool survey_guess(const struct survey *survey, const struct ht1621_config *config,
                  int pins[PIN_ROLES]);

#endif
