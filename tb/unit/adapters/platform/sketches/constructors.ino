// Global objects send frames before setup(), by hand and by SPI.
#include <SPI.h>

#include "bus.h"

struct Panel {
    Panel()
    {
        startBus();
        writeNibble(0, 1);
        SPI.begin();
        SPI.beginTransaction(SPISettings(125000, MSBFIRST, SPI_MODE3));
        digitalWrite(CS_PIN, LOW);
        SPI.transfer16(0xa0a0);
        digitalWrite(CS_PIN, HIGH);
        SPI.endTransaction();
        SPI.end();
    }
} panel;

void setup()
{
    Serial.begin(1000000);
    writeNibble(2, 3);
    Serial.println("set up");
}

void loop()
{
    for (volatile bool forever = true; forever;) {
    }
}
