// digitalWrite() does not reach SCK or MOSI until each SPI.begin() has had its SPI.end().
#include <SPI.h>

#include "bus.h"

void setup()
{
    Serial.begin(1000000);
    startBus();
    writeNibble(0, 1);
    SPI.begin();
    SPI.begin();
    SPI.beginTransaction(SPISettings(125000, MSBFIRST, SPI_MODE3));
    digitalWrite(CS_PIN, LOW);
    sendBits(5, 3);
    SPI.transfer(0x25);
    digitalWrite(CS_PIN, HIGH);
    SPI.endTransaction();
    SPI.end();
    writeNibble(1, 2);
    SPI.end();
    writeNibble(2, 3);
    Serial.println("done");
}

void loop()
{
}
