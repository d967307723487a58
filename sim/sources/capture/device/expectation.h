/* What any device must show on IRQ and BZ after the commands so far. */
#ifndef HT1621_CAPTURE_EXPECTATION_H
#define HT1621_CAPTURE_EXPECTATION_H

#include <ht1621/board.h>

enum known_setting {
    KNOWN_IRQ_EN = 1 << 0,
    KNOWN_IRQ_SOURCE = 1 << 1,
    KNOWN_RATE = 1 << 2,
    KNOWN_TONE_ON = 1 << 3,
    KNOWN_PITCH = 1 << 4,
    KNOWN_ALL = (1 << 5) - 1,
};

enum behaviour {
    ANYTHING,
    RESTS,
    SQUARE_WAVE,
    TIMES_OUT
};

/* Counts in a nanosecond. */
struct pace {
    double slowest, nominal, fastest;
};

struct expectation {
    enum behaviour irq, bz;
    enum ht1621_oscillator oscillator;
    double hz, least_hz, most_hz;
    struct pace ticks, time_base;
    unsigned tone_ticks; /* in half a period */
};

/* The settings that a command leaves known, whatever they were before. */
unsigned settings_given_by(const struct ht1621_chip *chip, enum ht1621_command command);

struct expectation expectation_of(const struct ht1621_chip *chip, unsigned known);

#endif
