/* For cli() and sei(). */
#include "../Arduino.h"
