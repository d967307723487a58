/* Building text, and making a user's text safe to show. */
#ifndef HT1621_SUPPORT_TEXT_H
#define HT1621_SUPPORT_TEXT_H

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

#define HT1621_COUNT(array) (sizeof(array) / sizeof((array)[0]))

#ifdef __GNUC__
#define HT1621_PRINTF(format_at, first_at) __attribute__((format(printf, format_at, first_at)))
#else
#define HT1621_PRINTF(format_at, first_at)
#endif

/* Adds to the string in a buffer, cutting off what does not fit. */
void ht1621_append(char *text, size_t size, const char *format, ...) HT1621_PRINTF(3, 4);
void ht1621_append_va(char *text, size_t size, const char *format, va_list arguments)
    HT1621_PRINTF(3, 0);

/* Adds an item to a list with commas. */
void ht1621_append_item(char *text, size_t size, const char *item);

/* A copy that the caller frees, or NULL if memory ran out. */
char *ht1621_duplicate(const char *text);

/* Copies text to where there is room for it, and returns the place of its zero byte. */
static inline char *ht1621_put_text(char *to, const char *text)
{
    size_t length = strlen(text);
    return (char *)memcpy(to, text, length + 1) + length;
}

/* Ends the first item of a list at a separator, and moves the list on. NULL once it is used up. */
char *ht1621_cut_item(char **list, const char *separators);

/* From 0 to 15, in lower case. */
static inline char ht1621_hex_digit(unsigned value)
{
    return "0123456789abcdef"[value];
}

/* Of a character that is known to be a hex digit, in either case. */
static inline unsigned ht1621_hex_value(char digit)
{
    return (unsigned)(digit <= '9' ? digit - '0' : (digit | ('a' - 'A')) - 'a' + 10);
}

/* "s" unless there is one. */
const char *ht1621_plural(uint64_t count);

/* The length of the printable UTF-8 character at text; 0 for a control or a stray byte. */
size_t ht1621_printable_length(const char *text);

/* Replaces controls and stray bytes with '?', so that the text suits a terminal and JSON. */
void ht1621_make_printable(char *text);

/* Writes text for XML or HTML, as content or within quotes. */
void ht1621_write_markup(FILE *file, const char *text);

#endif
