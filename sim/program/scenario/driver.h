/* The host that sends a scenario's frames, within the timing of the board's part. */
#ifndef HT1621_SCENARIO_DRIVER_H
#define HT1621_SCENARIO_DRIVER_H

#include <ht1621/board.h>

struct driver {
    struct ht1621_board *board;
    uint32_t wr_pulse_ns, rd_pulse_ns, cs_pulse_ns;
    uint64_t ready_ns; /* no frame starts before this */
};

/* Call it at power-on, and again after each power cycle. */
void driver_start(struct driver *driver, struct ht1621_board *board);

/* Something else has moved the pins, so the next frame first gives CS its time high. */
void driver_disturbed(struct driver *driver);

void driver_begin_frame(struct driver *driver);
void driver_end_frame(struct driver *driver);

/* MSB first. */
void driver_send(struct driver *driver, unsigned value, unsigned bits);

/* D0 first, as a hex digit. */
void driver_send_nibble(struct driver *driver, char digit);
char driver_read_nibble(struct driver *driver);

#endif
