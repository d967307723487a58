// A thermometer on the six-digit HT1621 module (pdc-6x1). It shows dashes, then 21.5.
// -DFAULTY leaves out the ninth bit of each command.
#include <Arduino.h>

const uint8_t CS_PIN = 13, WR_PIN = 12, DATA_PIN = 7;

const uint8_t ID_COMMAND = 0b100, ID_WRITE = 0b101;
const uint8_t SYS_EN = 0x01, LCD_ON = 0x03, RC_256K = 0x18, BIAS_THIRD_4COM = 0x29;

// In the order of sending, from the top bit: point, c, b, a, d, e, g, f.
const uint8_t FONT[] PROGMEM = {0x7d, 0x60, 0x3e, 0x7a, 0x63, 0x5b, 0x5f, 0x70, 0x7f, 0x7b};
const uint8_t POINT = 0x80, DASH = 0x02, DIGITS = 6;

void sendBits(uint8_t bits, uint8_t count)
{
    while (count--) {
        digitalWrite(WR_PIN, LOW);
        digitalWrite(DATA_PIN, bitRead(bits, count));
        delayMicroseconds(4);
        digitalWrite(WR_PIN, HIGH);
        delayMicroseconds(4);
    }
}

void endFrame()
{
    digitalWrite(CS_PIN, HIGH);
    delayMicroseconds(4);
}

void sendCommand(uint8_t code)
{
    digitalWrite(CS_PIN, LOW);
    sendBits(ID_COMMAND, 3);
    sendBits(code, 8);
#ifndef FAULTY
    sendBits(0, 1);
#endif
    endFrame();
}

// The rightmost digit comes first.
void show(const uint8_t *patterns)
{
    digitalWrite(CS_PIN, LOW);
    sendBits(ID_WRITE, 3);
    sendBits(0, 6);
    for (uint8_t i = 0; i < DIGITS; i++)
        sendBits(patterns[i], 8);
    endFrame();
}

void showTenths(unsigned tenths)
{
    uint8_t patterns[DIGITS] = {POINT};
    for (uint8_t i = 0; i < DIGITS && (i < 2 || tenths > 0); i++, tenths /= 10)
        patterns[i] |= pgm_read_byte(&FONT[tenths % 10]);
    show(patterns);
}

void startHigh(uint8_t pin)
{
    digitalWrite(pin, HIGH);
    pinMode(pin, OUTPUT);
}

void setup()
{
    Serial.begin(115200);
    startHigh(CS_PIN);
    startHigh(WR_PIN);
    startHigh(DATA_PIN);

    const uint8_t dashes[DIGITS] = {DASH, DASH, DASH, DASH, DASH, DASH};
    show(dashes);
    sendCommand(RC_256K);
    sendCommand(BIAS_THIRD_4COM);
    sendCommand(SYS_EN);
    sendCommand(LCD_ON);
}

void loop()
{
    delay(500);
    const unsigned tenths = 215; // where a sensor would be read
    showTenths(tenths);
    Serial.print(F("temperature "));
    Serial.println(tenths / 10.0, 1);
}
