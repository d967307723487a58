/* What the files of the Arduino layer share. */
#ifndef HT1621_PLATFORM_ARDUINO_H
#define HT1621_PLATFORM_ARDUINO_H

#include <ht1621/arduino/Arduino.h>
#include <ht1621/arduino/ht1621_arduino.h>

#include "adapters/platform/current.h"

void ht1621_arduino_reset_core(void);
void ht1621_arduino_reset_serial(void);
void ht1621_arduino_reset_spi(void);

#endif
