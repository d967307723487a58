/* The conversions that avr-libc adds to <stdlib.h>. */
#include <limits.h>

#include "adapters/arduino/arduino.h"

char *ultoa(unsigned long value, char *text, int radix)
{
    char digits[sizeof value * CHAR_BIT];
    size_t count = 0;
    if (radix >= 2 && radix <= 36) {
        do
            digits[count++] = "0123456789abcdefghijklmnopqrstuvwxyz"[value % radix];
        while (value /= radix);
    }
    for (size_t i = 0; i < count; i++)
        text[i] = digits[count - 1 - i];
    text[count] = '\0';
    return text;
}

/* Only decimal has a sign. Other radixes show the 32 bits that a long has on the MCU. */
char *ltoa(long value, char *text, int radix)
{
    if (value >= 0)
        return ultoa(value, text, radix);
    if (radix != 10)
        return ultoa((uint32_t)value, text, radix);
    text[0] = '-';
    ultoa(-(unsigned long)value, text + 1, radix);
    return text;
}

char *utoa(unsigned value, char *text, int radix)
{
    return ultoa(value, text, radix);
}

char *itoa(int value, char *text, int radix)
{
    return ltoa(value, text, radix);
}

char *dtostrf(double value, signed char width, unsigned char decimals, char *text)
{
    sprintf(text, "%*.*f", width, decimals, value);
    return text;
}
