// The core starts its timer after the constructors, so this delay() never returns.
#include "bus.h"

struct Panel {
    Panel()
    {
        startBus();
        writeNibble(0, 1);
        delay(1);
    }
} panel;

void setup()
{
    Serial.begin(1000000);
    Serial.println("set up");
}

void loop()
{
}
