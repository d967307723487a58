/* Shows what firmware sends to its UARTs, a whole line at a time and safe for a terminal,
 * and keeps it for a scenario to look through. */
#ifndef HT1621_AVR_CONSOLE_H
#define HT1621_AVR_CONSOLE_H

#include "run/source.h"
#include "sources/mcu/cpu.h"

#define CONSOLE_LINE 1024   /* a longer one is broken */
#define CONSOLE_KEPT 131072 /* when it is full, the older half goes */

struct console {
    struct source_context *context; /* NULL to show nothing */
    struct console_line {
        bool after_cr;
        size_t length;
        char text[CONSOLE_LINE + 8];
    } lines[CPU_UARTS];
    const char *sought; /* by the last search, which need not start over */
    struct console_record {
        size_t size, searched;
        char bytes[CONSOLE_KEPT];
    } records[CPU_UARTS];
};

void console_take(struct console *console, unsigned uart, uint8_t byte);

/* Whether a UART has sent these bytes. If so, they and all before them are used up. */
bool console_find(struct console *console, const char *bytes, size_t size);

/* Appends the last of what is not used up, in quotes, or "nothing". */
void console_quote(const struct console *console, char *text, size_t size);

/* Ends the lines that the firmware has not. */
void console_flush(struct console *console);

#endif
