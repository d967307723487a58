/* sigrok makes a sample of every unit of time, so a coarser unit saves it most of its work. */
#include <stdlib.h>

#include "library/system/files.h"
#include "library/waveform/sink.h"

#define COARSEST_EXPONENT 6
#define COARSEST_NS HT1621_MS
#define BATCH 1024

struct coarsener {
    struct wave_sink sink;
    struct wave_sink *next;
    struct wave_header *header;
    uint64_t unit_ns;
    FILE *spool;
};

static void fit_unit(struct coarsener *coarsener, uint64_t time_ns)
{
    while (time_ns % coarsener->unit_ns) {
        coarsener->unit_ns /= 10;
        coarsener->header->unit_exponent--;
    }
}

static void keep_changes(struct wave_sink *sink, const struct wave_change *changes, size_t count,
                         const char *label)
{
    (void)label;
    struct coarsener *coarsener = (struct coarsener *)sink;
    for (size_t i = 0; i < count; i++)
        fit_unit(coarsener, changes[i].time);
    if (fwrite(changes, sizeof *changes, count, coarsener->spool) != count)
        ht1621_wave_note_failure(sink);
}

static void pass_on(struct wave_sink *sink, uint64_t end_ns)
{
    struct coarsener *coarsener = (struct coarsener *)sink;
    struct wave_sink *next = coarsener->next;
    fit_unit(coarsener, end_ns);
    if (fseek(coarsener->spool, 0, SEEK_SET) != 0)
        ht1621_wave_note_failure(sink);
    while (!sink->failure && !next->failure && !feof(coarsener->spool)) {
        struct wave_change changes[BATCH];
        size_t count = fread(changes, sizeof *changes, BATCH, coarsener->spool);
        if (ferror(coarsener->spool))
            ht1621_wave_note_failure(sink);
        for (size_t i = 0; i < count; i++)
            changes[i].time /= coarsener->unit_ns;
        if (count)
            next->write(next, changes, count, "");
    }
    if (!sink->failure)
        next->end(next, end_ns / coarsener->unit_ns);
}

static void destroy(struct wave_sink *sink)
{
    fclose(((struct coarsener *)sink)->spool);
    free(sink);
}

struct wave_sink *ht1621_wave_coarsen(struct wave_header *header, struct wave_sink *next)
{
    struct coarsener *coarsener = malloc(sizeof *coarsener);
    FILE *spool = coarsener ? ht1621_os_temporary() : NULL;
    if (!spool) {
        free(coarsener);
        return NULL;
    }
    header->unit_exponent = COARSEST_EXPONENT;
    *coarsener = (struct coarsener){
        {keep_changes, pass_on, destroy, .in_temporary = true}, next, header, COARSEST_NS, spool};
    return &coarsener->sink;
}
