/* Program memory, which here is ordinary memory. */
#ifndef HT1621_ARDUINO_PGMSPACE_H
#define HT1621_ARDUINO_PGMSPACE_H

#include <stdint.h>
#include <string.h>

#include "../ht1621_libc.h"

#define PROGMEM
#define PGM_P const char *
#define PSTR(text) (text)

#define HT1621_PGM_READER(name, type)                                                              \
    static inline type name(const void *address)                                                   \
    {                                                                                              \
        type value;                                                                                \
        memcpy(&value, address, sizeof value);                                                     \
        return value;                                                                              \
    }

HT1621_PGM_READER(pgm_read_byte, uint8_t)
HT1621_PGM_READER(ht1621_pgm_read_word, uint16_t)
HT1621_PGM_READER(pgm_read_dword, uint32_t)
HT1621_PGM_READER(pgm_read_float, float)
HT1621_PGM_READER(pgm_read_ptr, void *)

#ifdef __cplusplus
extern "C++" {
/* A pointer is a word on an AVR, so sketches read tables of strings with pgm_read_word(). */
template <class T> uintptr_t ht1621_pgm_read_word(T *const *address)
{
    return reinterpret_cast<uintptr_t>(*address);
}
}
#endif

#define pgm_read_word(address) ht1621_pgm_read_word(address)
#define pgm_read_byte_near(address) pgm_read_byte(address)
#define pgm_read_word_near(address) pgm_read_word(address)
#define pgm_read_dword_near(address) pgm_read_dword(address)
#define pgm_read_float_near(address) pgm_read_float(address)

#define memcmp_P memcmp
#define memcpy_P memcpy
#define strcat_P strcat
#define strchr_P strchr
#define strcmp_P strcmp
#define strcpy_P strcpy
#define strlen_P strlen
#define strncmp_P strncmp
#define strncpy_P strncpy
#define sprintf_P sprintf
#define snprintf_P snprintf
#define vsnprintf_P vsnprintf

#endif
