/* The timers in time. Each is worked out only when it is looked at, or when it is due to interrupt
 * or to move a pin, so one that nobody uses costs nothing. */
#ifndef HT1621_AVR_TIMER_H
#define HT1621_AVR_TIMER_H

#include "sources/mcu/avr/state.h"

void timer_attach(struct timer *timer, struct mcu *mcu, const struct timer_row *row);

/* Call this before reading or changing anything of a timer, and timer_review() after a change. */
void timer_catch_up(struct timer *timer);
void timer_review(struct timer *timer);

/* Both, for every timer, after a change to the CPU's clock or to its sleep. */
void timers_review(struct mcu *mcu);
void timers_commit(struct mcu *mcu);

/* Makes the edge that it has scheduled. */
void timer_clock(struct timer *timer);

#endif
