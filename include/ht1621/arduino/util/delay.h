/* avr-libc's busy waits. */
#ifndef HT1621_ARDUINO_DELAY_H
#define HT1621_ARDUINO_DELAY_H

#include "../Arduino.h"

#define _delay_us(us) ht1621_arduino_delay_ns(1e3 * (us))
#define _delay_ms(ms) ht1621_arduino_delay_ns(1e6 * (ms))

#endif
