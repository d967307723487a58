#include "library/support/fail.h"

#include <inttypes.h>

bool ht1621_fail_va(struct ht1621_error *error, const char *file, uint64_t line, const char *format,
                    va_list arguments)
{
    if (!error)
        return false;
    struct ht1621_error made = {""};
    if (file && line)
        snprintf(made.message, sizeof made.message, "%.1000s:%" PRIu64 ": ", file, line);
    else if (file)
        snprintf(made.message, sizeof made.message, "%.1000s: ", file);
    ht1621_append_va(made.message, sizeof made.message, format, arguments);
    ht1621_make_printable(made.message);
    *error = made;
    return false;
}

bool ht1621_fail(struct ht1621_error *error, const char *file, uint64_t line, const char *format,
                 ...)
{
    va_list arguments;
    va_start(arguments, format);
    ht1621_fail_va(error, file, line, format, arguments);
    va_end(arguments);
    return false;
}

bool ht1621_fail_memory(struct ht1621_error *error)
{
    return ht1621_fail(error, NULL, 0, "out of memory");
}
