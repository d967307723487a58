#include "sources/mcu/avr/remarks.h"

#include <stdarg.h>

void remark(struct mcu *mcu, unsigned subject, const char *format, ...)
{
    const struct cpu_listener *listener = &mcu->cpu.listener;
    for (size_t i = 0; i < mcu->remark_count; i++) {
        if (mcu->remarks[i].format == format && mcu->remarks[i].subject == subject)
            return;
    }
    if (!listener->remark || mcu->remark_count == HT1621_COUNT(mcu->remarks))
        return;
    mcu->remarks[mcu->remark_count++] = (struct remark){format, subject};
    char text[320];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    listener->remark(listener->context, text);
}
