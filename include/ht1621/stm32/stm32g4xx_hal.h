/* Every family has the same stand-in. */
#include "ht1621_hal.h"
