#include "library/support/text.h"

#include <stdlib.h>

void ht1621_append_va(char *text, size_t size, const char *format, va_list arguments)
{
    size_t length = strlen(text);
    vsnprintf(text + length, size - length, format, arguments);
}

void ht1621_append(char *text, size_t size, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    ht1621_append_va(text, size, format, arguments);
    va_end(arguments);
}

void ht1621_append_item(char *text, size_t size, const char *item)
{
    ht1621_append(text, size, "%s%s", *text ? ", " : "", item);
}

char *ht1621_duplicate(const char *text)
{
    size_t size = strlen(text) + 1;
    char *copy = malloc(size);
    return copy ? memcpy(copy, text, size) : NULL;
}

char *ht1621_cut_item(char **list, const char *separators)
{
    char *item = *list + strspn(*list, separators);
    *list = item + strcspn(item, separators);
    if (**list)
        *(*list)++ = '\0';
    return *item ? item : NULL;
}

const char *ht1621_plural(uint64_t count)
{
    return count == 1 ? "" : "s";
}

size_t ht1621_printable_length(const char *text)
{
    /* Below these a character is a control, or is written in more bytes than it needs. */
    static const uint32_t smallest[] = {[2] = 0xa0, [3] = 0x800, [4] = 0x10000};
    const unsigned char *bytes = (const unsigned char *)text;
    if (bytes[0] < 0x80)
        return bytes[0] >= ' ' && bytes[0] != 0x7f;
    if (bytes[0] < 0xc0 || bytes[0] >= 0xf8)
        return 0;

    size_t length = 2U + (bytes[0] >= 0xe0) + (bytes[0] >= 0xf0);
    uint32_t code = bytes[0] & 0x7fU >> length;
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xc0) != 0x80)
            return 0;
        code = code << 6 | (bytes[i] & 0x3fU);
    }
    bool no_character =
        (code >= 0xd800 && code <= 0xdfff) || code == 0xfffe || code == 0xffff || code > 0x10ffff;
    return code < smallest[length] || no_character ? 0 : length;
}

void ht1621_make_printable(char *text)
{
    while (*text) {
        size_t length = ht1621_printable_length(text);
        if (length)
            text += length;
        else
            *text++ = '?';
    }
}

void ht1621_write_markup(FILE *file, const char *text)
{
    while (*text) {
        size_t length = ht1621_printable_length(text);
        if (*text == '&')
            fputs("&amp;", file);
        else if (*text == '<')
            fputs("&lt;", file);
        else if (*text == '>')
            fputs("&gt;", file);
        else if (strchr("\"'\n", *text))
            fprintf(file, "&#%d;", *text);
        else if (length)
            fwrite(text, 1, length, file);
        else
            fputc('?', file);
        text += length ? length : 1;
    }
}
