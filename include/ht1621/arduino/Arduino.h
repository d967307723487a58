/* Stands in for the Arduino core, so that a sketch or a library compiles unchanged for this
 * computer, as C or C++11. The board is an Uno with 256 pins. See ht1621_arduino.h.
 *
 * It includes no header of the simulator, whose names a driver may well use for itself.
 */
#ifndef HT1621_ARDUINO_H
#define HT1621_ARDUINO_H

#include <ctype.h>
#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef __cplusplus
/* Before the macros below, some of which have the names of its members. */
#include <string>
#include <type_traits>
#if __cplusplus >= 201703L
#include <chrono>
#endif
#endif

#include "avr/pgmspace.h"
#include "binary.h"

#ifndef ARDUINO
#define ARDUINO 10819
#endif
#ifndef F_CPU
#define F_CPU 16000000L
#endif

#define LOW 0
#define HIGH 1
#define INPUT 0
#define OUTPUT 1
#define INPUT_PULLUP 2
#define CHANGE 1
#define FALLING 2
#define RISING 3
#define LSBFIRST 0
#define MSBFIRST 1
#define LED_BUILTIN 13
#define NOT_AN_INTERRUPT (-1)

static const uint8_t A0 = 14, A1 = 15, A2 = 16, A3 = 17, A4 = 18, A5 = 19, A6 = 20, A7 = 21;
static const uint8_t SS = 10, MOSI = 11, MISO = 12, SCK = 13, SDA = 18, SCL = 19;

#define PI 3.14159265358979323846
#define HALF_PI (PI / 2)
#define TWO_PI (PI * 2)
#define DEG_TO_RAD (PI / 180)
#define RAD_TO_DEG (180 / PI)
#define radians(angle) ((angle)*DEG_TO_RAD)
#define degrees(angle) ((angle)*RAD_TO_DEG)
#define sq(x) ((x) * (x))
#define constrain(x, least, most) ((x) > (most) ? (most) : (x) < (least) ? (least) : (x))

#define bit(n) (1UL << (n))
#define _BV(n) (1 << (n))
#define bitRead(x, n) (1 & (x) >> (n))
#define bitSet(x, n) ((x) |= bit(n))
#define bitClear(x, n) ((x) &= ~bit(n))
#define bitToggle(x, n) ((x) ^= bit(n))
#define bitWrite(x, n, level) ((level) ? bitSet(x, n) : bitClear(x, n))
#define lowByte(x) ((uint8_t)(x))
#define highByte(x) lowByte((x) >> 8)

#define clockCyclesPerMicrosecond() (F_CPU / 1000000L)
#define _NOP() ht1621_arduino_delay_ns(1e9 / F_CPU)
#define cli() noInterrupts()
#define sei() interrupts()
#define IRAM_ATTR
#define ICACHE_RAM_ATTR

/* Interrupts 0 and 1 are on pins 2 and 3, so pins 0 and 1 get numbers beyond every pin's. */
#define digitalPinToInterrupt(pin) ((pin) > 3 ? (pin) : (pin) > 1 ? (pin)-2 : (pin) + 256)

typedef bool boolean;
typedef uint8_t byte;
typedef uint16_t word;

#ifdef __cplusplus
extern "C" {
#endif

void setup(void);
void loop(void);

void pinMode(uint8_t pin, uint8_t mode);
void digitalWrite(uint8_t pin, uint8_t level);
int digitalRead(uint8_t pin);
int analogRead(uint8_t pin);             /* 0 or 1023, by the pin's level */
void analogWrite(uint8_t pin, int duty); /* the nearer of low and high */
void shiftOut(uint8_t data_pin, uint8_t clock_pin, uint8_t order, uint8_t value);
uint8_t shiftIn(uint8_t data_pin, uint8_t clock_pin, uint8_t order);

void delay(unsigned long ms);
void delayMicroseconds(unsigned int us);
unsigned long millis(void);
unsigned long micros(void);
void yield(void);

void attachInterrupt(int interrupt, void (*handler)(void), int mode);
void detachInterrupt(int interrupt);
void interrupts(void);
void noInterrupts(void);

void randomSeed(unsigned long seed);

char *itoa(int value, char *text, int radix);
char *utoa(unsigned value, char *text, int radix);
char *ltoa(long value, char *text, int radix);
char *ultoa(unsigned long value, char *text, int radix);
char *dtostrf(double value, signed char width, unsigned char decimals, char *text);

/* For these headers alone. */
void ht1621_arduino_delay_ns(double ns);
long ht1621_arduino_random(long least, long beyond);
void ht1621_arduino_wire_enable(bool enabled);
void ht1621_arduino_serial_enable(bool enabled);
void ht1621_arduino_serial_write(uint8_t character);
int ht1621_arduino_serial_available(void);
int ht1621_arduino_serial_read(bool take);

#ifdef __cplusplus
}

/* Functions, because macros would break the standard library and every test framework. */
template <class A, class B> constexpr typename std::common_type<A, B>::type min(A a, B b)
{
    using Common = typename std::common_type<A, B>::type;
    return Common(b) < Common(a) ? b : a;
}

template <class A, class B> constexpr typename std::common_type<A, B>::type max(A a, B b)
{
    using Common = typename std::common_type<A, B>::type;
    return Common(a) < Common(b) ? b : a;
}

/* A macro on the MCU, so it takes unsigned types too. */
template <class T> constexpr typename std::enable_if<std::is_unsigned<T>::value, T>::type abs(T x)
{
    return x;
}

/* On the MCU round() is a macro that gives a long. std::round() keeps its meaning. */
template <class T> constexpr long ht1621_round(T x)
{
    return long(float(x) + (float(x) < 0 ? -0.5F : 0.5F));
}

namespace std // NOLINT(cert-dcl58-cpp)
{
/* The empty pack makes the one above the better match, where both are in sight. */
template <class T, class... None> auto ht1621_round(T x, None...) -> decltype(round(x))
{
    return round(x);
}
} // namespace std
#define round(...) ht1621_round(__VA_ARGS__)

inline word makeWord(uint8_t high, uint8_t low)
{
    return word(high << 8 | low);
}

inline word makeWord(word value)
{
    return value;
}
#define word(...) makeWord(__VA_ARGS__)

inline long map(long x, long from_low, long from_high, long to_low, long to_high)
{
    return to_low + (to_high - to_low) * (x - from_low) / (from_high - from_low);
}

inline long random(long least, long beyond)
{
    return ht1621_arduino_random(least, beyond);
}

inline long random(long beyond)
{
    return random(0, beyond < 0 ? -beyond : beyond);
}

inline bool isAlpha(int c)
{
    return isalpha(uint8_t(c)) != 0;
}

inline bool isAlphaNumeric(int c)
{
    return isalnum(uint8_t(c)) != 0;
}

inline bool isDigit(int c)
{
    return isdigit(uint8_t(c)) != 0;
}

inline bool isHexadecimalDigit(int c)
{
    return isxdigit(uint8_t(c)) != 0;
}

inline bool isLowerCase(int c)
{
    return islower(uint8_t(c)) != 0;
}

inline bool isUpperCase(int c)
{
    return isupper(uint8_t(c)) != 0;
}

inline bool isPrintable(int c)
{
    return isprint(uint8_t(c)) != 0;
}

inline bool isSpace(int c)
{
    return isspace(uint8_t(c)) != 0;
}

inline bool isWhitespace(int c)
{
    return isblank(uint8_t(c)) != 0;
}

#include "ht1621_string.h"

#include "ht1621_print.h"

#include "ht1621_serial.h"
#else
#define min(a, b) ((b) < (a) ? (b) : (a))
#define max(a, b) ((a) < (b) ? (b) : (a))
#define round(x) ((long)((float)(x) + ((x) < 0 ? -0.5F : 0.5F)))
#endif

#endif
