/* sprintf() as the Arduino tools link it from avr-libc. A floating-point number is "?", %S is text
 * in flash, a long has 32 bits, and the output ends at any conversion that it lacks, such as %*d.
 */
#include <stdarg.h>

#include "adapters/arduino/arduino.h"

#define MAX_SPECIFICATION 24

struct output {
    char *text;
    size_t size, length; /* the length counts what did not fit, too */
};

/* What stands between the % and the length or the letter: flags, a width and a precision. */
struct shape {
    const char *text;
    int length;
};

#pragma GCC diagnostic ignored "-Wformat-nonliteral"

static void put(struct output *output, struct shape shape, const char *conversion, ...)
{
    char format[MAX_SPECIFICATION + 8];
    snprintf(format, sizeof format, "%%%.*s%s", shape.length, shape.text, conversion);
    va_list value;
    va_start(value, conversion);
    size_t room = output->length < output->size ? output->size - output->length : 0;
    char *next = room ? output->text + output->length : NULL;
    int length = output->size == SIZE_MAX && next ? vsprintf(next, format, value)
                                                  : vsnprintf(next, room, format, value);
    va_end(value);
    output->length += length > 0 ? (size_t)length : 0;
}

/* An int may be an int32_t here, so it is cut to 16 bits only if it surely had no more. */
static unsigned as_unsigned(int value, bool is_long)
{
    return !is_long && value < 0 && value >= INT16_MIN ? (uint16_t)value : (unsigned)value;
}

static bool convert(struct output *output, struct shape shape, bool is_long, char letter,
                    va_list *values)
{
    if (letter && strchr("diuoxXc", letter)) {
        int value = is_long ? (int)va_arg(*values, long) : va_arg(*values, int);
        if (strchr("dic", letter))
            put(output, shape, (char[]){letter, '\0'}, value);
        else
            put(output, shape, (char[]){letter, '\0'}, as_unsigned(value, is_long));
    } else if (letter == 's' || letter == 'S') {
        put(output, shape, "s", va_arg(*values, const char *));
    } else if (letter == 'p') {
        put(output, shape, "p", va_arg(*values, void *));
    } else if (letter && strchr("eEfFgG", letter)) {
        (void)va_arg(*values, double);
        put(output, shape, "c", '?');
    } else {
        return false;
    }
    return true;
}

int ht1621_avr_vsnprintf(char *text, size_t size, const char *format, va_list arguments)
{
    const struct shape plain = {"", 0};
    struct output output = {text, size};
    if (size)
        *text = '\0';
    va_list values;
    va_copy(values, arguments);
    for (; *format; format++) {
        if (*format != '%' || *++format == '%') {
            put(&output, plain, "c", *format);
            continue;
        }
        struct shape shape = {format, (int)strspn(format, "+- #.0123456789")};
        format += shape.length;
        bool is_long = *format == 'l';
        format += is_long ? 1 : strspn(format, "h");
        if (shape.length > MAX_SPECIFICATION || !convert(&output, shape, is_long, *format, &values))
            break;
    }
    va_end(values);
    return (int)output.length;
}

int ht1621_test_vsnprintf(char *text, size_t size, const char *format, va_list arguments)
{
    if (ht1621_platform.running)
        return ht1621_avr_vsnprintf(text, size, format, arguments);
    return size == SIZE_MAX ? vsprintf(text, format, arguments)
                            : vsnprintf(text, size, format, arguments);
}

#define DEFINE_THE_REST(prefix)                                                                    \
    int prefix##vsprintf(char *text, const char *format, va_list arguments)                        \
    {                                                                                              \
        return prefix##vsnprintf(text, SIZE_MAX, format, arguments);                               \
    }                                                                                              \
    int prefix##snprintf(char *text, size_t size, const char *format, ...)                         \
    {                                                                                              \
        va_list arguments;                                                                         \
        va_start(arguments, format);                                                               \
        int length = prefix##vsnprintf(text, size, format, arguments);                             \
        va_end(arguments);                                                                         \
        return length;                                                                             \
    }                                                                                              \
    int prefix##sprintf(char *text, const char *format, ...)                                       \
    {                                                                                              \
        va_list arguments;                                                                         \
        va_start(arguments, format);                                                               \
        int length = prefix##vsnprintf(text, SIZE_MAX, format, arguments);                         \
        va_end(arguments);                                                                         \
        return length;                                                                             \
    }

DEFINE_THE_REST(ht1621_avr_)
DEFINE_THE_REST(ht1621_test_)
