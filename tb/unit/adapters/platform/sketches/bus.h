// A bit-banged driver, on the pins that SPI has too unless others are defined.
#ifndef WR_PIN
#define WR_PIN 13
#define DATA_PIN 11
#endif
#define CS_PIN 10

static void sendBits(unsigned bits, int count)
{
    while (count--) {
        digitalWrite(WR_PIN, LOW);
        digitalWrite(DATA_PIN, bitRead(bits, count));
        delayMicroseconds(4);
        digitalWrite(WR_PIN, HIGH);
        delayMicroseconds(4);
    }
}

static void writeNibble(unsigned address, unsigned nibble)
{
    digitalWrite(CS_PIN, LOW);
    sendBits(5 << 10 | address << 4 | nibble, 13);
    digitalWrite(CS_PIN, HIGH);
    delayMicroseconds(4);
}

static void startBus()
{
    const uint8_t pins[] = {CS_PIN, WR_PIN, DATA_PIN};
    for (uint8_t pin : pins) {
        digitalWrite(pin, HIGH);
        pinMode(pin, OUTPUT);
    }
}
