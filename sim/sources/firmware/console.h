/* Shows what firmware sends to its UARTs, a whole line at a time and safe for a terminal. */
#ifndef HT1621_AVR_CONSOLE_H
#define HT1621_AVR_CONSOLE_H

#include "run/source.h"
#include "sources/mcu/cpu.h"

#define CONSOLE_LINE 1024 /* a longer one is broken */

struct console {
    struct source_context *context;
    struct console_line {
        bool after_cr;
        size_t length;
        char text[CONSOLE_LINE + 8];
    } lines[CPU_UARTS];
};

void console_take(struct console *console, unsigned uart, uint8_t byte);

/* Ends the lines that the firmware has not. */
void console_flush(struct console *console);

#endif
