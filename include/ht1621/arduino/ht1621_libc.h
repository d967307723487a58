/* Where avr-libc gives other results than this computer's C library. A part of Arduino.h and of
 * avr/pgmspace.h. With HT1621_NATIVE_LIBC defined, this computer's functions are left in place. */
#ifndef HT1621_ARDUINO_LIBC_H
#define HT1621_ARDUINO_LIBC_H

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#ifdef __cplusplus
/* Before the macros below, which these would remove. */
#include <cstdio>
#include <cstdlib>

extern "C" {
#endif

int ht1621_avr_sprintf(char *text, const char *format, ...);
int ht1621_avr_snprintf(char *text, size_t size, const char *format, ...);
int ht1621_avr_vsprintf(char *text, const char *format, va_list arguments);
int ht1621_avr_vsnprintf(char *text, size_t size, const char *format, va_list arguments);

/* For a file that holds the test as well: avr-libc's within ht1621_arduino_run(), else not. */
int ht1621_test_sprintf(char *text, const char *format, ...);
int ht1621_test_snprintf(char *text, size_t size, const char *format, ...);
int ht1621_test_vsprintf(char *text, const char *format, va_list arguments);
int ht1621_test_vsnprintf(char *text, size_t size, const char *format, va_list arguments);

int ht1621_avr_rand(void);
void ht1621_avr_srand(unsigned seed);

#ifdef __cplusplus
}

/* The macros rename std::snprintf too. */
namespace std // NOLINT(cert-dcl58-cpp)
{
using ::ht1621_avr_rand;
using ::ht1621_avr_snprintf;
using ::ht1621_avr_sprintf;
using ::ht1621_avr_srand;
using ::ht1621_avr_vsnprintf;
using ::ht1621_avr_vsprintf;
using ::ht1621_test_snprintf;
using ::ht1621_test_sprintf;
using ::ht1621_test_vsnprintf;
using ::ht1621_test_vsprintf;
} // namespace std
#endif

#ifndef HT1621_NATIVE_LIBC
#ifndef HT1621_PRINTER /* ht1621_arduino.h changes it */
#define HT1621_PRINTER(name) ht1621_avr_##name
#endif
#undef sprintf
#undef snprintf
#undef vsprintf
#undef vsnprintf
#define sprintf(...) HT1621_PRINTER(sprintf)(__VA_ARGS__)
#define snprintf(...) HT1621_PRINTER(snprintf)(__VA_ARGS__)
#define vsprintf(...) HT1621_PRINTER(vsprintf)(__VA_ARGS__)
#define vsnprintf(...) HT1621_PRINTER(vsnprintf)(__VA_ARGS__)

#undef RAND_MAX
#define RAND_MAX 0x7fff
#define rand(...) ht1621_avr_rand(__VA_ARGS__)
#define srand(...) ht1621_avr_srand(__VA_ARGS__)
#endif

#endif
