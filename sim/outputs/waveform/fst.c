#include "outputs/waveform/fst.h"

#include <ht1621/ht1621.h>

#include <stdlib.h>
#include <string.h>

#include "library/support/output.h"
#include "library/support/text.h"
#include "library/system/fst_library.h"

#define NS_EXPONENT (-9)
/* Left alone, the library would hold a block as large as an eighth of the machine's memory. */
#define CHANGES_IN_BLOCK 500000

struct fst {
    struct wave_sink sink;
    const struct wave_header *header;
    FILE *file;
    void *writer; /* NULL once closed */
    bool started;
    uint64_t time;
    size_t changes_in_block;
    fstHandle handles[MAX_SIGNALS];
};

static void declare_signals(struct fst *fst)
{
    static const enum fstVarType types[] = {FST_VT_VCD_WIRE, FST_VT_VCD_REG, FST_VT_VCD_REAL,
                                            FST_VT_GEN_STRING};
    const struct wave_signals *signals = fst->header->signals;
    const char *scope = NULL;
    fstWriterSetScope(fst->writer, FST_ST_VCD_MODULE, "ht1621", NULL);
    for (unsigned i = 0; i < signals->count; i++) {
        const struct wave_signal *signal = &signals->list[signals->declared[i]];
        if (signal->scope != scope && scope)
            fstWriterSetUpscope(fst->writer);
        if (signal->scope != scope)
            fstWriterSetScope(fst->writer, FST_ST_VCD_MODULE, signal->scope, NULL);
        scope = signal->scope;
        char name[32];
        snprintf(name, sizeof name, "%s", signal->name);
        if (signal->type == WAVE_VECTOR)
            ht1621_append(name, sizeof name, " [%u:0]", signal->width - 1);
        fst->handles[signals->declared[i]] = fstWriterCreateVar(
            fst->writer, types[signal->type], FST_VD_IMPLICIT, signal->width, name, 0);
    }
    fstWriterSetUpscope(fst->writer);
    fstWriterSetUpscope(fst->writer);
}

static void start(struct fst *fst, uint64_t time)
{
    fstWriterSetDate(fst->writer, "");
    fstWriterSetVersion(fst->writer, "ht1621sim " HT1621_VERSION);
    fstWriterSetTimescale(fst->writer, NS_EXPONENT + (int)fst->header->unit_exponent);
    if (*fst->header->note)
        fstWriterSetComment(fst->writer, fst->header->note);
    declare_signals(fst);
    fstWriterEmitTimeChange(fst->writer, time);
    fst->time = time;
    fst->started = true;
}

static void put_value(struct fst *fst, struct wave_change change, const char *label)
{
    const struct wave_signals *signals = fst->header->signals;
    const struct wave_signal *signal = &signals->list[change.signal];
    fstHandle handle = fst->handles[change.signal];
    if (change.value >= VALUE_NUMBER) {
        char bits[32];
        ht1621_wave_binary(bits, change.value - VALUE_NUMBER, signal->width);
        fstWriterEmitValueChange(fst->writer, handle, bits);
    } else if (signal->type == WAVE_STRING) {
        const char *text = change.value == VALUE_LABEL ? label : signals->words[change.value].text;
        fstWriterEmitVariableLengthValueChange(fst->writer, handle, text, (uint32_t)strlen(text));
    } else if (signal->type == WAVE_REAL) {
        fstWriterEmitValueChange(fst->writer, handle, &signals->words[change.value].volts);
    } else {
        fstWriterEmitValueChange(fst->writer, handle, signals->words[change.value].text);
    }
}

static void move_to(struct fst *fst, uint64_t time)
{
    if (time != fst->time)
        fstWriterEmitTimeChange(fst->writer, time);
    fst->time = time;
}

static void write_changes(struct wave_sink *sink, const struct wave_change *changes, size_t count,
                          const char *label)
{
    struct fst *fst = (struct fst *)sink;
    if (!fst->started)
        start(fst, changes->time);
    for (size_t i = 0; i < count; i++) {
        move_to(fst, changes[i].time);
        put_value(fst, changes[i], label);
    }
    fst->changes_in_block += count;
    if (fst->changes_in_block >= CHANGES_IN_BLOCK) {
        fstWriterFlushContext(fst->writer);
        fst->changes_in_block = 0;
    }
    sink->failure = fst_library_failure(fst->writer);
}

static void end(struct wave_sink *sink, uint64_t time)
{
    struct fst *fst = (struct fst *)sink;
    move_to(fst, time);
    FILE *finished = fst_library_close(fst->writer);
    fst->writer = NULL;
    sink->in_temporary = !finished;
    if (!finished || !ht1621_copy_file(finished, fst->file))
        ht1621_wave_note_failure(sink);
    if (finished)
        fclose(finished);
}

static void destroy(struct wave_sink *sink)
{
    fstWriterClose(((struct fst *)sink)->writer);
    free(sink);
}

struct wave_sink *wave_fst(const struct wave_header *header, FILE *file)
{
    struct fst *fst = malloc(sizeof *fst);
    void *writer = fst ? fst_library_create() : NULL;
    if (!writer) {
        free(fst);
        return NULL;
    }
    *fst = (struct fst){{write_changes, end, destroy, .in_temporary = true}, header, file, writer};
    return &fst->sink;
}
