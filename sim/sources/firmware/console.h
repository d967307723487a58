/* Shows what firmware sends to its UARTs, a whole line at a time and safe for a terminal. */
#ifndef HT1621_AVR_CONSOLE_H
#define HT1621_AVR_CONSOLE_H

#include <sim_avr.h>

#include "run/source.h"

#define MAX_UARTS 4
#define CONSOLE_LINE 1024 /* a longer one is broken */

struct console {
    struct console_line {
        struct source_context *context;
        bool after_cr;
        size_t length;
        char text[CONSOLE_LINE + 8];
    } lines[MAX_UARTS];
};

void console_attach(struct console *console, avr_t *avr, struct source_context *context);

/* Ends the lines that the firmware has not. */
void console_flush(struct console *console);

#endif
