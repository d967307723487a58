/* The VCD format. Values and identifiers are spelt once, so most changes are two short copies. */
#include <ht1621/ht1621.h>

#include <stdlib.h>
#include <string.h>

#include "library/board/frame_log.h"
#include "library/support/text.h"
#include "library/waveform/sink.h"

#define BUFFER_SIZE ((size_t)128 * 1024)
#define ESCAPED_SPACE "\\040"
/* A time, and a label of nothing but spaces. */
#define LONGEST_CHANGE (64 + sizeof ESCAPED_SPACE * FRAME_TEXT_SIZE)
#define TIME_TAIL 1000000U

/* They are copied whole, which is quicker than by their length. */
struct spelt_value {
    char text[31];
    uint8_t length;
};

struct spelt_id {
    char text[3]; /* with the end of the line */
    uint8_t length;
};

struct vcd {
    struct wave_sink sink;
    const struct wave_header *header;
    FILE *file;
    bool started;
    uint64_t time;
    uint64_t head; /* time / TIME_TAIL, which seldom changes */
    struct spelt_value spelt_head;
    char triples[1000][4];
    struct spelt_id ids[MAX_SIGNALS];
    struct spelt_value words[WORD_COUNT];
    size_t used;
    char buffer[BUFFER_SIZE + LONGEST_CHANGE];
};

static char *put_value(char *at, const struct spelt_value *value)
{
    memcpy(at, value, sizeof *value);
    return at + value->length;
}

static char *put_decimal(char *at, uint64_t number)
{
    char digits[20];
    size_t count = 0;
    do {
        digits[count++] = (char)('0' + number % 10);
        number /= 10;
    } while (number);
    while (count)
        *at++ = digits[--count];
    return at;
}

static inline char *put_time(struct vcd *vcd, char *at, uint64_t time)
{
    vcd->time = time;
    *at++ = '#';
    if (time < TIME_TAIL) {
        at = put_decimal(at, time);
    } else {
        if (time / TIME_TAIL != vcd->head) {
            char *text = vcd->spelt_head.text;
            vcd->head = time / TIME_TAIL;
            vcd->spelt_head.length = (uint8_t)(put_decimal(text, vcd->head) - text);
        }
        unsigned tail = (unsigned)(time % TIME_TAIL);
        at = put_value(at, &vcd->spelt_head);
        memcpy(at, vcd->triples[tail / 1000], 4);
        memcpy(at + 3, vcd->triples[tail % 1000], 4);
        at += 6;
    }
    *at++ = '\n';
    return at;
}

static char *put_text(char *at, enum wave_type type, const char *text)
{
    if (type != WAVE_WIRE)
        *at++ = (char)(type == WAVE_VECTOR ? 'b' : type == WAVE_REAL ? 'r' : 's');
    for (; *text; text++) {
        if (*text == ' ')
            at = ht1621_put_text(at, ESCAPED_SPACE);
        else
            *at++ = *text;
    }
    if (type != WAVE_WIRE)
        *at++ = ' ';
    return at;
}

static char *put_number(char *at, uint32_t number)
{
    unsigned width = 1;
    while (width < 32 && number >> width)
        width++;
    *at++ = 'b';
    at = ht1621_wave_binary(at, number, width);
    *at++ = ' ';
    return at;
}

static void flush(struct vcd *vcd, size_t used)
{
    if (fwrite(vcd->buffer, 1, used, vcd->file) != used)
        ht1621_wave_note_failure(&vcd->sink);
}

static void put_changes(struct vcd *vcd, const struct wave_change *changes, size_t count,
                        const char *label)
{
    char *at = vcd->buffer + vcd->used;
    for (size_t i = 0; i < count; i++) {
        struct wave_change change = changes[i];
        if (change.time != vcd->time)
            at = put_time(vcd, at, change.time);
        if (change.value < WORD_COUNT)
            at = put_value(at, &vcd->words[change.value]);
        else if (change.value == VALUE_LABEL)
            at = put_text(at, WAVE_STRING, label);
        else
            at = put_number(at, change.value - VALUE_NUMBER);
        struct spelt_id id = vcd->ids[change.signal];
        memcpy(at, &id, sizeof id);
        at += id.length;
        if (at >= vcd->buffer + BUFFER_SIZE) {
            flush(vcd, (size_t)(at - vcd->buffer));
            at = vcd->buffer;
        }
    }
    vcd->used = (size_t)(at - vcd->buffer);
}

static void declare_signals(const struct vcd *vcd)
{
    static const char *const type_names[] = {"wire", "reg", "real", "string"};
    const struct wave_signals *signals = vcd->header->signals;
    const char *scope = NULL;
    fputs("$scope module ht1621 $end\n", vcd->file);
    for (unsigned i = 0; i < signals->count; i++) {
        const struct wave_signal *signal = &signals->list[signals->declared[i]];
        const struct spelt_id *id = &vcd->ids[signals->declared[i]];
        if (signal->scope != scope)
            fprintf(vcd->file, "%s$scope module %s $end\n", scope ? "$upscope $end\n" : "",
                    signal->scope);
        scope = signal->scope;
        fprintf(vcd->file, "$var %s %u %.*s %s", type_names[signal->type], signal->width,
                id->length - 1, id->text, signal->name);
        if (signal->type == WAVE_VECTOR)
            fprintf(vcd->file, " [%u:0]", signal->width - 1);
        fputs(" $end\n", vcd->file);
    }
    fputs("$upscope $end\n$upscope $end\n", vcd->file);
}

static void start(struct vcd *vcd, const struct wave_change *first_values, const char *label)
{
    static const char *const units[] = {"ns", "us", "ms"};
    const struct wave_header *header = vcd->header;
    fputs("$version ht1621sim " HT1621_VERSION " $end\n", vcd->file);
    if (*header->note)
        fprintf(vcd->file, "$comment %s $end\n", header->note);
    fprintf(vcd->file, "$timescale %.*s %s $end\n", (int)(header->unit_exponent % 3 + 1), "100",
            units[header->unit_exponent / 3]);
    declare_signals(vcd);
    fputs("$enddefinitions $end\n", vcd->file);

    char *at = ht1621_put_text(put_time(vcd, vcd->buffer, first_values->time), "$dumpvars\n");
    vcd->used = (size_t)(at - vcd->buffer);
    put_changes(vcd, first_values, header->signals->count, label);
    vcd->used = (size_t)(ht1621_put_text(vcd->buffer + vcd->used, "$end\n") - vcd->buffer);
    vcd->started = true;
}

static void write_changes(struct wave_sink *sink, const struct wave_change *changes, size_t count,
                          const char *label)
{
    struct vcd *vcd = (struct vcd *)sink;
    size_t done = 0;
    if (!vcd->started) {
        start(vcd, changes, label);
        done = vcd->header->signals->count;
    }
    put_changes(vcd, changes + done, count - done, label);
}

static void end(struct wave_sink *sink, uint64_t time)
{
    struct vcd *vcd = (struct vcd *)sink;
    char *at = vcd->buffer + vcd->used;
    if (time != vcd->time)
        at = put_time(vcd, at, time);
    flush(vcd, (size_t)(at - vcd->buffer));
}

static void destroy(struct wave_sink *sink)
{
    free(sink);
}

/* Without # and $, which simple readers take for a time or a keyword. */
static struct spelt_id spell_id(unsigned number)
{
    const unsigned first = '%', choices = '~' - '%' + 1;
    if (number < choices)
        return (struct spelt_id){{(char)(first + number), '\n'}, 2};
    return (struct spelt_id){
        {(char)(first + number / choices), (char)(first + number % choices), '\n'}, 3};
}

struct wave_sink *ht1621_wave_vcd(const struct wave_header *header, FILE *file)
{
    struct vcd *vcd = calloc(1, sizeof *vcd);
    if (!vcd)
        return NULL;
    vcd->sink = (struct wave_sink){write_changes, end, destroy};
    vcd->header = header;
    vcd->file = file;
    for (unsigned n = 0; n < HT1621_COUNT(vcd->triples); n++) {
        char *digits = vcd->triples[n];
        digits[0] = (char)('0' + n / 100);
        digits[1] = (char)('0' + n / 10 % 10);
        digits[2] = (char)('0' + n % 10);
    }
    for (unsigned id = 0; id < header->signals->count; id++)
        vcd->ids[id] = spell_id(id);
    for (unsigned id = 0; id < WORD_COUNT; id++) {
        const struct wave_word *word = &header->signals->words[id];
        char *text = vcd->words[id].text;
        vcd->words[id].length = (uint8_t)(put_text(text, word->type, word->text) - text);
    }
    return &vcd->sink;
}
