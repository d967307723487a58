/* What every public header shares: C linkage, symbol visibility and time.
 *
 *     ht1621_chip_advance(&chip, 250 * HT1621_MS);
 */
#ifndef HT1621_API_H
#define HT1621_API_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The shared library exports what stands between these marks, and nothing else. */
#if defined(__GNUC__) && defined(__ELF__) && !defined(__AVR__)
#define HT1621_EXPORT_BEGIN _Pragma("GCC visibility push(default)")
#define HT1621_EXPORT_END _Pragma("GCC visibility pop")
#else
#define HT1621_EXPORT_BEGIN
#define HT1621_EXPORT_END
#endif

/* Some functions have the name of a struct, which g++ would call shadowing. */
#if defined(__cplusplus) && defined(__GNUC__)
#define HT1621_API_BEGIN                                                                           \
    extern "C" {                                                                                   \
    _Pragma("GCC diagnostic push") _Pragma("GCC diagnostic ignored \"-Wshadow\"")                  \
        HT1621_EXPORT_BEGIN
#define HT1621_API_END                                                                             \
    HT1621_EXPORT_END _Pragma("GCC diagnostic pop")                                                \
    }
#elif defined(__cplusplus)
#define HT1621_API_BEGIN extern "C" {
#define HT1621_API_END }
#else
#define HT1621_API_BEGIN HT1621_EXPORT_BEGIN
#define HT1621_API_END HT1621_EXPORT_END
#endif

/* Time is a uint64_t of nanoseconds from the first power-on. */
#define HT1621_US UINT64_C(1000)
#define HT1621_MS UINT64_C(1000000)
#define HT1621_S UINT64_C(1000000000)
#define HT1621_TIME_MAX UINT64_C(0x7fffffffffffffff) /* 292 years; time stops there */
#define HT1621_NEVER UINT64_MAX

#endif
