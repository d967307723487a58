#ifndef HT1621_TB_SKETCH_FIXTURE_H
#define HT1621_TB_SKETCH_FIXTURE_H

#include "support/shell.h"

#define THERMOMETER "\"$SOURCE/docs/examples/arduino/thermometer.ino\""
#define PINS " --pins cs=13,wr=12,data=7 --for 20ms"

/* Makes a folder bin/ for the PATH, in which the only Arduino tool is arduino-builder. */
#define ONLY_BUILDER                                                                               \
    "mkdir -p bin; ln -sf $(type -P arduino-builder) \"$BINARY/bin/ht1621sim\" bin; "

#endif
