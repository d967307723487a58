#include "sources/firmware/console.h"

#define LONGEST_QUOTE 200

static void print_line(struct console *console, struct console_line *line)
{
    line->text[line->length] = '\0';
    line->length = 0;
    ht1621_make_printable(line->text);
    fprintf(console->context->console, "%s\n", line->text);
    console->context->printed = true;
}

static void forget(struct console_record *record, size_t size)
{
    record->size -= size;
    record->searched = 0;
    memmove(record->bytes, record->bytes + size, record->size);
}

bool console_find(struct console *console, const char *bytes, size_t size)
{
    bool is_new = bytes != console->sought;
    console->sought = bytes;
    for (size_t uart = 0; is_new && uart < CPU_UARTS; uart++)
        console->records[uart].searched = 0;
    for (size_t uart = 0; uart < CPU_UARTS; uart++) {
        struct console_record *record = &console->records[uart];
        for (; record->searched + size <= record->size; record->searched++) {
            if (memcmp(record->bytes + record->searched, bytes, size) == 0) {
                forget(record, record->searched + size);
                return true;
            }
        }
    }
    return false;
}

void console_quote(const struct console *console, char *text, size_t size)
{
    const struct console_record *record = console->records;
    for (size_t uart = 1; uart < CPU_UARTS; uart++)
        record = console->records[uart].size > record->size ? &console->records[uart] : record;
    size_t left_out = record->size > LONGEST_QUOTE ? record->size - LONGEST_QUOTE : 0;
    ht1621_append(text, size, "%s", !record->size ? "nothing" : left_out ? "..." : "");
    if (record->size)
        append_quoted_bytes(text, size, record->bytes + left_out, record->size - left_out);
}

void console_take(struct console *console, unsigned uart, uint8_t byte)
{
    struct console_record *record = &console->records[uart];
    if (record->size == CONSOLE_KEPT)
        forget(record, CONSOLE_KEPT / 2);
    record->bytes[record->size++] = (char)byte;
    if (!console->context || !console->context->console)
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
