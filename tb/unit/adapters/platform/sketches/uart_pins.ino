// digitalWrite() does not reach pins 0 and 1 while Serial has them.
#define WR_PIN 1
#define DATA_PIN 0
#include "bus.h"

void setup()
{
    startBus();
    writeNibble(0, 1);
    Serial.begin(1000000);
    writeNibble(1, 2);
    Serial.end();
    writeNibble(2, 3);
}

void loop()
{
}
