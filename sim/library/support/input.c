#include "library/support/input.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "library/system/files.h"

#define CHUNK 65536
/* A chunk of UTF-16 grows by at most half on its way to UTF-8. */
#define WINDOW (HT1621_MAX_LINE + 2 * CHUNK)
#define WAIT_MS 20
#define DOS_END_OF_FILE '\x1a'

struct reader {
    struct ht1621_input input;
    int handle; /* NO_HANDLE for memory */
    const char *memory;
    size_t unit; /* bytes in a code unit: 1, 2 or 4; 0 until the start has been seen */
    bool big_endian;
    bool after_cr;
    size_t raw_size;
    unsigned char raw[CHUNK];
    char window[WINDOW + 1];
    char name[];
};

static struct reader *create(const char *name, struct ht1621_error *error)
{
    size_t name_size = strlen(name) + 1;
    struct reader *reader = calloc(1, sizeof *reader + name_size);
    if (!reader) {
        ht1621_fail_memory(error);
        return NULL;
    }
    reader->input.name = memcpy(reader->name, name, name_size);
    reader->input.next = reader->input.end = reader->window;
    reader->handle = NO_HANDLE;
    return reader;
}

struct ht1621_input *ht1621_input_open(const char *path, struct ht1621_error *error)
{
    bool standard = strcmp(path, "-") == 0;
    struct reader *reader = create(standard ? "<stdin>" : path, error);
    if (!reader)
        return NULL;
    reader->input.path = standard ? NULL : reader->name;
    struct file_facts facts;
    reader->handle = ht1621_os_open_reading(reader->input.path, &facts);
    if (facts.kind == FILE_MISSING) {
        ht1621_fail(error, reader->name, 0, "cannot open it: %s; check the name", strerror(errno));
    } else if (facts.kind == FILE_FOLDER) {
        ht1621_fail(error, reader->name, 0, "it is a folder; name a file in it");
    } else {
        reader->input.size = facts.size;
        return &reader->input;
    }
    ht1621_input_close(&reader->input);
    return NULL;
}

struct ht1621_input *ht1621_input_from_memory(const char *name, const void *data, size_t size,
                                              struct ht1621_error *error)
{
    struct reader *reader = create(name, error);
    if (!reader)
        return NULL;
    reader->memory = data;
    reader->input.size = size;
    return &reader->input;
}

void ht1621_input_close(struct ht1621_input *input)
{
    struct reader *reader = (struct reader *)input;
    if (reader && reader->handle != NO_HANDLE)
        ht1621_os_close_reading(reader->handle);
    free(reader);
}

static bool wait_for_bytes(struct reader *reader)
{
    struct ht1621_input *input = &reader->input;
    if (!input->keep_waiting || input->size)
        return true;
    for (int timeout_ms = 0; !ht1621_os_wait_readable(reader->handle, timeout_ms);
         timeout_ms = WAIT_MS) {
        if (!input->keep_waiting(input->waiting_context))
            return false;
    }
    return true;
}

/* Adds what it got to *size, and notes the end of the input. */
static bool read_some(struct reader *reader, void *into, size_t room, size_t *size,
                      struct ht1621_error *error)
{
    struct ht1621_input *input = &reader->input;
    size_t got = 0;
    if (reader->handle == NO_HANDLE) {
        uint64_t left = input->size - input->bytes_read;
        got = left < room ? (size_t)left : room;
        if (got)
            memcpy(into, reader->memory + input->bytes_read, got);
    } else if (!wait_for_bytes(reader)) {
        input->interrupted = true;
    } else {
        int64_t result = ht1621_os_read(reader->handle, into, room);
        input->interrupted = result < 0 && errno == EINTR;
        if (result < 0 && !input->interrupted)
            return ht1621_fail(error, input->name, 0, "cannot read it: %s", strerror(errno));
        got = result < 0 ? 0 : (size_t)result;
    }
    input->bytes_read += got;
    input->at_end = got == 0;
    *size += got;
    return true;
}

static void drop_raw(struct reader *reader, size_t size)
{
    reader->raw_size -= size;
    memmove(reader->raw, reader->raw + size, reader->raw_size);
}

/* By the byte-order mark, or else by the zero bytes that UTF-16 puts beside ASCII. */
static void detect_encoding(struct reader *reader)
{
    static const struct {
        const char *bytes;
        size_t size, unit;
        bool big_endian;
    } marks[] = {
        {"\xef\xbb\xbf", 3, 1, false}, {"\xff\xfe\0\0", 4, 4, false}, {"\0\0\xfe\xff", 4, 4, true},
        {"\xff\xfe", 2, 2, false},     {"\xfe\xff", 2, 2, true},
    };
    const unsigned char *raw = reader->raw;
    for (size_t i = 0; i < HT1621_COUNT(marks); i++) {
        if (reader->raw_size >= marks[i].size && memcmp(raw, marks[i].bytes, marks[i].size) == 0) {
            reader->unit = marks[i].unit;
            reader->big_endian = marks[i].big_endian;
            drop_raw(reader, marks[i].size);
            return;
        }
    }
    /* A table of vectors may start like that, but text has no such control characters. */
    for (size_t at = 0; at + 2 <= reader->raw_size && at < 64; at += 2) {
        if (raw[at] + raw[at + 1] < '\t') {
            reader->unit = 1;
            return;
        }
    }
    bool little = raw[0] && !raw[1] && raw[2] && !raw[3];
    reader->big_endian = !raw[0] && raw[1] && !raw[2] && raw[3];
    reader->unit = reader->raw_size >= 4 && (little || reader->big_endian) ? 2 : 1;
}

static uint32_t unit_at(const struct reader *reader, size_t at)
{
    uint32_t unit = 0;
    for (size_t i = 0; i < reader->unit; i++)
        unit = unit << 8 | reader->raw[at + (reader->big_endian ? i : reader->unit - 1 - i)];
    return unit;
}

static char *put_utf8(char *out, uint32_t code)
{
    static const unsigned char lead[] = {0x00, 0xc0, 0xe0, 0xf0};
    if (code > 0x10ffff)
        code = '?';
    int more = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    *out++ = (char)(lead[more] | code >> 6 * more);
    while (more--)
        *out++ = (char)(0x80 | (code >> 6 * more & 0x3f));
    return out;
}

/* Moves whole characters from raw to the window. Half of one waits for its other half. */
static void decode_raw(struct reader *reader)
{
    size_t at = 0;
    for (; at + reader->unit <= reader->raw_size; at += reader->unit) {
        uint32_t code = unit_at(reader, at);
        if (reader->unit == 1) {
            *reader->input.end++ = (char)code;
            continue;
        }
        if (reader->unit == 2 && code >= 0xd800 && code < 0xdc00) {
            if (at + 4 > reader->raw_size)
                break;
            uint32_t low = unit_at(reader, at + 2) - 0xdc00;
            if (low < 0x400) {
                code = 0x10000 + ((code - 0xd800) << 10 | low);
                at += 2;
            }
        }
        reader->input.end = put_utf8(reader->input.end, code);
    }
    drop_raw(reader, at);
}

static bool read_chunk(struct reader *reader, struct ht1621_error *error)
{
    struct ht1621_input *input = &reader->input;
    if (reader->unit == 1 || input->binary) {
        size_t got = 0;
        bool read = read_some(reader, input->end, CHUNK, &got, error);
        input->end += got;
        return read;
    }
    if (!read_some(reader, reader->raw + reader->raw_size, CHUNK - reader->raw_size,
                   &reader->raw_size, error))
        return false;
    if (!reader->unit && (reader->raw_size >= 4 || input->at_end))
        detect_encoding(reader);
    if (reader->unit)
        decode_raw(reader);
    if (input->at_end && reader->raw_size && !input->interrupted)
        return ht1621_fail(error, input->name, 0,
                           "it ends in the middle of a character; it was cut, so save it again");
    return true;
}

bool ht1621_input_fill(struct ht1621_input *input, size_t wanted, struct ht1621_error *error)
{
    struct reader *reader = (struct reader *)input;
    while ((size_t)(input->end - input->next) < wanted && !input->at_end) {
        size_t unused = (size_t)(input->end - input->next);
        input->next = memmove(reader->window, input->next, unused);
        input->end = input->next + unused;
        bool read = read_chunk(reader, error);
        *input->end = '\0';
        if (!read)
            return false;
    }
    return true;
}

static bool check_size(const struct ht1621_input *input, struct ht1621_error *error)
{
    uint64_t largest = (uint64_t)input->max_mib << 20;
    if (!largest || (input->size <= largest && input->bytes_read <= largest))
        return true;
    return ht1621_fail(error, input->name, 0,
                       "it is larger than %u MiB; check that it is the right file", input->max_mib);
}

bool ht1621_input_read_all(struct ht1621_input *input, uint8_t **bytes, size_t *size,
                           struct ht1621_error *error)
{
    *bytes = NULL;
    *size = 0;
    for (size_t room = 0; ht1621_input_fill(input, 1, error) && check_size(input, error);) {
        size_t more = (size_t)(input->end - input->next);
        if (!more)
            return true;
        if (*size + more > room) {
            room = 2 * (*size + more);
            uint8_t *larger = realloc(*bytes, room);
            if (!larger)
                return ht1621_fail_memory(error);
            *bytes = larger;
        }
        memcpy(*bytes + *size, input->next, more);
        *size += more;
        input->next = input->end;
    }
    return false;
}

/* Reads on until the next line is whole. */
static bool measure_line(struct ht1621_input *input, size_t *length, struct ht1621_error *error)
{
    for (*length = 0;;) {
        *length += strcspn(input->next + *length, "\r\n");
        if (*length > HT1621_MAX_LINE)
            return ht1621_fail(error, input->name, input->line + 1,
                               "the line is longer than %d bytes; check that it is the right file",
                               HT1621_MAX_LINE);
        if (input->next + *length < input->end || input->at_end)
            return true;
        if (!ht1621_input_fill(input, *length + 1, error))
            return false;
    }
}

bool ht1621_input_line(struct ht1621_input *input, char **line, struct ht1621_error *error)
{
    struct reader *reader = (struct reader *)input;
    *line = NULL;
    if (!check_size(input, error))
        return false;
    if (!ht1621_input_fill(input, 1, error))
        return false;
    if (reader->after_cr && *input->next == '\n')
        input->next++;
    reader->after_cr = false;

    size_t length = 0;
    if (!measure_line(input, &length, error))
        return false;
    char *start = input->next;
    bool last = start + length == input->end;
    if (last && length && start[length - 1] == DOS_END_OF_FILE)
        length--;
    if (last && (length == 0 || input->interrupted))
        return true;

    input->line++;
    if (!last && start[length] == '\0')
        return ht1621_fail(error, input->name, input->line,
                           "there is a zero byte, so this is not text; check that it is the right "
                           "file");
    reader->after_cr = start[length] == '\r';
    input->next = last ? input->end : start + length + 1;
    start[length] = '\0';
    *line = start;
    return true;
}
