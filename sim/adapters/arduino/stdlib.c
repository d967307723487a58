/* The conversions and random numbers of avr-libc's <stdlib.h>, with the sizes of an AVR's types. */
#include <limits.h>

#include "adapters/arduino/arduino.h"

#define FLOAT_DIGITS 8 /* that dtostrf() works out; the rest are zeros */

/* The generator of Park and Miller. */
#define RANDOM_MULTIPLIER 16807
#define RANDOM_MODULUS 0x7fffffff
#define SEED_FOR_ZERO 123459876

static _Thread_local struct seeds {
    uint32_t random, rand;
} seeds = {1, 1};

char *ultoa(unsigned long value, char *text, int radix)
{
    char digits[sizeof value * CHAR_BIT];
    size_t count = 0;
    value = (uint32_t)value;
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
    value = (int32_t)value;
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
    return ultoa((uint16_t)value, text, radix);
}

char *itoa(int value, char *text, int radix)
{
    return radix == 10 ? ltoa((int16_t)value, text, radix) : utoa(value, text, radix);
}

/* Unlike printf(), it rounds a half away from zero. */
static void write_fixed(char *text, float magnitude, int decimals)
{
    char digits[128]; /* a float has fewer, so these are exact */
    snprintf(digits, sizeof digits, "%.120e", magnitude);
    int exponent = (int)strtol(strchr(digits, 'e') + 1, NULL, 10);
    int kept = min(exponent + 1 + decimals, FLOAT_DIGITS);

    /* The first digit moves over the point, and leaves room for a carry. */
    digits[1] = digits[0];
    digits[0] = '0';
    for (int i = kept; i >= 0 && digits[i + 1] >= (i == kept ? '5' : '9' + 1); i--) {
        digits[i + 1] = '0';
        digits[i]++;
    }
    for (int power = max(exponent + (digits[0] != '0'), 0); power >= -decimals; power--) {
        int i = exponent + 1 - power;
        if (power == -1)
            *text++ = '.';
        *text++ = (char)(i >= 0 && i <= kept ? digits[i] : '0');
    }
    *text = '\0';
}

char *dtostrf(double value, signed char width, unsigned char decimals, char *text)
{
    float single = (float)value;
    char number[UCHAR_MAX + 64] = "-";
    char *unsigned_part = number + (signbit(single) && !isnan(single));
    if (isfinite(single))
        write_fixed(unsigned_part, fabsf(single), decimals);
    else
        memcpy(unsigned_part, isnan(single) ? "NAN" : "INF", sizeof "NAN");
    sprintf(text, "%*s", width, number);
    return text;
}

void ht1621_arduino_reset_random(void)
{
    seeds = (struct seeds){1, 1};
}

static int32_t next_random(uint32_t *seed)
{
    int64_t product = (int64_t)(*seed ? (int32_t)*seed : SEED_FOR_ZERO) * RANDOM_MULTIPLIER;
    *seed = (product % RANDOM_MODULUS + RANDOM_MODULUS) % RANDOM_MODULUS;
    return (int32_t)*seed;
}

void randomSeed(unsigned long seed)
{
    if ((uint32_t)seed)
        seeds.random = (uint32_t)seed;
}

long ht1621_arduino_random(long least, long beyond)
{
    if (least >= beyond)
        return least;
    return least + (long)(next_random(&seeds.random) % ((unsigned long)beyond - least));
}

void ht1621_avr_srand(unsigned seed)
{
    seeds.rand = (uint16_t)seed;
}

int ht1621_avr_rand(void)
{
    return next_random(&seeds.rand) & INT16_MAX;
}
