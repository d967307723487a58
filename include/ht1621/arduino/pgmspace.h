/* The name on ESP8266 and ESP32. */
#include "avr/pgmspace.h"
