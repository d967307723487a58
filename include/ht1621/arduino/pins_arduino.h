/* One of the names by which libraries ask for the core. */
#include "Arduino.h"
