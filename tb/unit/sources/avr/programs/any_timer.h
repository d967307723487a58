/* What the test puts in the EEPROM for any_timer.c. */
#include <stdint.h>

enum {
    COMPARE_A = 199,
    COMPARE_B = 99,
    COMPARE_C = 49,
    NARROW_TOP = 249, /* the ATtiny85's OCR1C */
    CAPTURE_TOP = 349 /* ICRn, and the ATmega32U4's OCR4C */
};

enum {
    ON_OVERFLOW,
    ON_A,
    ON_B,
    ON_C,
    ON_CAPTURE,
    ON_NOTHING
};

enum {
    POWER_OFF = 1,
    SHARED_RESET, /* of a prescaler, again and again */
    OWN_RESET
};

struct timer_order {
    uint8_t timer;
    uint8_t wgm; /* for a high-speed timer: 1 for PWM, plus 2 for CTC1 or WGM40 */
    uint8_t clock, event, com, crystal, pll, hindrance;
};
