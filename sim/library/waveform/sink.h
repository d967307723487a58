/* Where a tracer's changes go: a file format, or a stage on the way to one. */
#ifndef HT1621_WAVEFORM_SINK_H
#define HT1621_WAVEFORM_SINK_H

#include <stdio.h>

#include "library/waveform/signals.h"

#define WAVE_NOTE_SIZE 80

struct wave_header {
    const struct wave_signals *signals;
    unsigned unit_exponent;    /* the file's unit of time is 10^n ns */
    char note[WAVE_NOTE_SIZE]; /* "" unless the file holds only a window of the run */
};

struct wave_sink {
    /* The first call starts with the first value of every signal. The label is the text of any
     * VALUE_LABEL among the changes. */
    void (*write)(struct wave_sink *sink, const struct wave_change *changes, size_t count,
                  const char *label);
    void (*end)(struct wave_sink *sink, uint64_t time);
    void (*destroy)(struct wave_sink *sink);
    int failure;       /* the errno of the first write that failed */
    bool in_temporary; /* that write was to a temporary file, not to the output */
};

/* The header and the file outlive the sink, and the header is complete by the first write.
 * NULL, with errno set, on failure. */
typedef struct wave_sink *wave_format(const struct wave_header *header, FILE *file);

wave_format ht1621_wave_vcd;

/* Keeps every change in a temporary file until the end, then sets the header's unit to the largest
 * that loses nothing, and passes them on. It carries no labels, and does not own the next sink. */
struct wave_sink *ht1621_wave_coarsen(struct wave_header *header, struct wave_sink *next);

/* Call straight after the call that failed. */
void ht1621_wave_note_failure(struct wave_sink *sink);

/* Writes the lowest bits of a number as '0' and '1', and returns their end. */
char *ht1621_wave_binary(char *text, uint32_t number, unsigned width);

#endif
