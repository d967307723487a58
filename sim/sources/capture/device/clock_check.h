/* Compares a recorded device's IRQ and BZ with what its commands call for. Neither its oscillator's
 * frequency nor its counters are known, so each counter is followed as a range. */
#ifndef HT1621_CAPTURE_CLOCK_CHECK_H
#define HT1621_CAPTURE_CLOCK_CHECK_H

#include "sources/capture/device/expectation.h"

/* Counts since a counter was cleared, or since it last turned its output. */
struct count {
    double least, most;
    double nominal; /* at the frequency in the settings */
    bool measures;  /* its start is exact, so its end tells the frequency */
};

struct output {
    bool recorded;
    bool high;
    bool accused;      /* of its present level */
    uint64_t quiet_ns; /* until then, it may still be following a command */
    uint64_t since_ns; /* its last edge, or the command that last concerned it */
    struct count count;
};

struct clock_check {
    struct ht1621_board *board;
    const struct ht1621_chip *chip;
    uint64_t resolution_ns;
    unsigned known; /* of enum known_setting */
    struct expectation expected;
    uint64_t now_ns;
    uint64_t started_ns; /* until then, the oscillator may still be starting */
    struct output irq, bz;
    struct count watchdog;
    /* Each measured span's cycles of the oscillator, and its length; for RC and for OSCI. */
    struct {
        double cycles, seconds;
    } measured[2];
};

/* pins: which of IRQ and BZ are recorded. mid_run: no setting is known until a command gives it.
 * False if memory ran out. */
bool clock_check_start(struct clock_check *check, struct ht1621_board *board, unsigned pins,
                       unsigned levels, bool mid_run);
void clock_check_stop(struct clock_check *check);

/* Call when IRQ or BZ changes, after the bus has, and at the end. */
void clock_check_levels(struct clock_check *check, unsigned levels);

/* What IRQ and BZ imply of the RC oscillator, or of what is on OSCI; 0 if nothing. */
double clock_check_hz(const struct clock_check *check, bool osci);

#endif
