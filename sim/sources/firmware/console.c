#include "sources/firmware/console.h"

#include <avr_uart.h>

#include "sources/mcu/avr/mcu.h"

static void print_line(struct console_line *line)
{
    line->text[line->length] = '\0';
    line->length = 0;
    ht1621_make_printable(line->text);
    fprintf(line->context->console, "%s\n", line->text);
    line->context->printed = true;
}

static void take_byte(avr_irq_t *output, uint32_t byte, void *context)
{
    (void)output;
    struct console_line *line = context;
    bool after_cr = line->after_cr;
    line->after_cr = byte == '\r';
    if (byte == '\r' || byte == '\n') {
        /* CR, LF, CR LF and LF CR each end one line. */
        if (line->length || (byte == '\n' && !after_cr))
            print_line(line);
        return;
    }
    bool continues_character = (byte & 0xc0) == 0x80;
    if (line->length >= CONSOLE_LINE + (continues_character ? 3 : 0))
        print_line(line);
    line->text[line->length++] = byte == '\t' ? ' ' : byte ? (char)byte : '?';
}

void console_attach(struct console *console, avr_t *avr, struct source_context *context)
{
    struct console_line *line = console->lines;
    for (avr_io_t *io = avr->io_port; (io = find_module(io, "uart")); io = io->next) {
        ((avr_uart_t *)io)->flags = 0; /* or simavr prints too, and sleeps while it is polled */
        if (context->console && line < console->lines + MAX_UARTS) {
            line->context = context;
            avr_irq_register_notify(io->irq + UART_IRQ_OUTPUT, take_byte, line++);
        }
    }
}

void console_flush(struct console *console)
{
    for (struct console_line *line = console->lines; line < console->lines + MAX_UARTS; line++) {
        if (line->length)
            print_line(line);
    }
}
