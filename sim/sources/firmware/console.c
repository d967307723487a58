#include "sources/firmware/console.h"

static void print_line(struct console *console, struct console_line *line)
{
    line->text[line->length] = '\0';
    line->length = 0;
    ht1621_make_printable(line->text);
    fprintf(console->context->console, "%s\n", line->text);
    console->context->printed = true;
}

void console_take(struct console *console, unsigned uart, uint8_t byte)
{
    if (!console->context->console)
        return;
    struct console_line *line = &console->lines[uart];
    bool after_cr = line->after_cr;
    line->after_cr = byte == '\r';
    if (byte == '\r' || byte == '\n') {
        /* CR, LF, CR LF and LF CR each end one line. */
        if (line->length || (byte == '\n' && !after_cr))
            print_line(console, line);
        return;
    }
    bool continues_character = (byte & 0xc0) == 0x80;
    if (line->length >= CONSOLE_LINE + (continues_character ? 3 : 0))
        print_line(console, line);
    line->text[line->length++] = byte == '\t' ? ' ' : byte ? (char)byte : '?';
}

void console_flush(struct console *console)
{
    for (size_t uart = CPU_UARTS; uart--;) {
        if (console->lines[uart].length)
            print_line(console, &console->lines[uart]);
    }
}
