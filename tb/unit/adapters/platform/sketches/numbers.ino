// Prints numbers in each way that the core and avr-libc have.
#include "bus.h"

#define PRINT(...) (Serial.print(snprintf(text, 24, __VA_ARGS__)), Serial.println(text))

char text[64];

void printFloat(float value, int decimals)
{
    Serial.print(dtostrf(value, -7, decimals, text));
    Serial.print(String(value, decimals) + ' ');
    Serial.println(value, decimals);
}

void setup()
{
    Serial.begin(1000000);
    startBus();
    const float values[] = {0,    0.04,  -0.04,   0.096,   0.5,         21.25, -21.25, 21.55,
                            22.5, 99.95, 999.996, 1.0 / 3, 123456789.0, 5e9,   NAN,    -INFINITY};
    for (float value : values) {
        for (int decimals = 0; decimals < 12; decimals = 2 * decimals + 1)
            printFloat(value, decimals);
    }
    for (int i = 0; i < 60; i++)
        printFloat(random(-100000, 100000) / 200.0F, 1 + i % 2);

    volatile float reading = 21.65;
    Serial.println(round(reading));
    Serial.println(round(-reading) / 10 * 10);
    writeNibble(0, round(reading * 100) % 10);

    PRINT("%5.1f|%-3e|%d", reading, reading, 3);
    PRINT("a%*db", 4, 7);
    PRINT("a%lldb", 5LL);
    PRINT("%x %lx %lu", -1, -1L, 7UL);
    PRINT("%+d %#x %.3d %-2c|%03d%%", 1, 2, 3, 'x', -5);
    PRINT("%s", "more than there is room for");
    sprintf_P(text, PSTR("[%4S]"), PSTR("Err"));
    Serial.println(text);

    Serial.println(itoa(-2, text, 16));
    Serial.println(String(-2, HEX));
    Serial.println(-2, HEX);
    Serial.println(0UL - 2);
    Serial.println(char(200) < 0);
    Serial.println(rand());
    Serial.println(rand());
    randomSeed(4000000000UL);
    randomSeed(0);
    Serial.println(random(1000000));
}

void loop()
{
}
