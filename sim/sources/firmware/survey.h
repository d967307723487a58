/* Watches an MCU's outputs, to find which of them go to the chip. */
#ifndef HT1621_AVR_SURVEY_H
#define HT1621_AVR_SURVEY_H

#include <ht1621/board.h>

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

/* Whether any pin has moved enough to clock in an ID. If none has, no wiring would show traffic. */
bool survey_has_a_clock(const struct survey *survey);

/* The wirings of CS, WR and DATA that make sense to the chip. There are two if the traffic fits
 * both as well, or if there is a second chip. */
struct guess {
    size_t count;
    bool is_sound; /* most frames did something; or else only the shape of the traffic fits */
    int pins[2][PIN_ROLES];
};

struct guess survey_guess(const struct survey *survey, const struct ht1621_config *config);

/* Once those three are wired: looks for a pin that falls only where RD may. It starts zeroed. */
struct rd_watch {
    uint16_t low[CPU_PORTS];
    struct rd_candidate {
        uint64_t fitting, stray;   /* falls */
        uint64_t frame, wr_pulses; /* at the last one */
        unsigned in_a_row;
        bool has_read_nibble;
    } pins[CPU_PINS];
};

/* These pins of a port, which are not wired, are now driven low. */
void rd_watch_note(struct rd_watch *watch, const struct ht1621_board *board, unsigned port,
                   uint16_t low);

/* NO_PIN if there is none. */
int rd_watch_pin(const struct rd_watch *watch);

#endif
