/* A timer's counter and compare units, with no registers and no time: only ticks. As in the
 * datasheets' timing diagrams, what a count causes happens at the tick that leaves it. */
#ifndef HT1621_AVR_COUNTER_H
#define HT1621_AVR_COUNTER_H

#include <stdbool.h>
#include <stdint.h>

#define CHANNELS 3
#define TOP_REGISTER CHANNELS /* ICRn, or a high-speed timer's OCRnC */
#define FIXED_TOP (TOP_REGISTER + 1)

/* Sets of these are masks. */
enum counter_event {
    EVENT_MATCH, /* plus the channel */
    EVENT_OVERFLOW = EVENT_MATCH + CHANNELS,
    EVENT_CAPTURE,
    TIMER_FLAGS,
    EVENT_OUTPUT = TIMER_FLAGS, /* plus the channel */
    EVENT_PERIOD = EVENT_OUTPUT + CHANNELS
};

/* What a match does to an output, numbered as COMnx1:0 are. */
enum match_action {
    OUTPUT_OFF,
    OUTPUT_TOGGLE,
    OUTPUT_CLEAR,
    OUTPUT_SET
};

struct waveform {
    uint16_t max, fixed_top;
    uint8_t top;      /* which of compare[] it is */
    uint8_t channels; /* how many */
    uint8_t pwm;      /* a mask of the channels that make PWM */
    uint8_t buffered; /* a mask of the compare registers that wait for the end of a period */
    uint8_t actions[CHANNELS];
    bool dual_slope, loads_at_bottom;
    bool overflows_at_top, captures_at_top;
    bool starts_late; /* a pulse starts as the count leaves 0, so it can have no width */
    bool reserved;
};

struct counter {
    struct waveform wave;
    uint16_t count;
    uint16_t compare[FIXED_TOP + 1], written[FIXED_TOP];
    bool down;
    bool blocked;   /* the count was written, so the next tick matches nothing */
    uint8_t levels; /* a mask of the channels */
};

void counter_set_waveform(struct counter *counter, const struct waveform *wave);
void counter_write_compare(struct counter *counter, unsigned index, uint16_t value);
void counter_force_match(struct counter *counter, unsigned channel);

/* Returns the events of those ticks. Its cost does not grow with their number. */
unsigned counter_advance(struct counter *counter, uint64_t ticks);

/* How many ticks bring the first of these events; 0 if none will come. */
uint64_t counter_ticks_to(const struct counter *counter, unsigned events);

#endif
