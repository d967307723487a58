/* Each reads one part of a board, and queues the signals that have changed. */
#ifndef HT1621_WAVEFORM_PROBES_H
#define HT1621_WAVEFORM_PROBES_H

#include "library/waveform/tracer.h"

/* Returns the queued change, or NULL outside the window. */
static inline struct wave_change *put_signal(struct wave_tracer *tracer, unsigned signal,
                                             uint32_t value)
{
    tracer->values[signal] = value;
    if (tracer->stage != IN_WINDOW)
        return NULL;
    struct wave_change *change = &tracer->queue[tracer->queued++];
    *change = (struct wave_change){tracer->now_ns, signal, value};
    return change;
}

static inline void set_signal(struct wave_tracer *tracer, unsigned signal, uint32_t value)
{
    if (tracer->values[signal] != value)
        put_signal(tracer, signal, value);
}

void ht1621_probe_pins(struct wave_tracer *tracer, unsigned pins);
void ht1621_probe_recording(struct wave_tracer *tracer);
void ht1621_probe_lcd(struct wave_tracer *tracer, const struct ht1621_chip *chip);
void ht1621_probe_serial(struct wave_tracer *tracer);
void ht1621_probe_control(struct wave_tracer *tracer);
void ht1621_probe_nibble(struct wave_tracer *tracer, unsigned address);
void ht1621_probe_findings(struct wave_tracer *tracer);

/* The serial interface, the control bits and all of RAM. */
void ht1621_probe_state(struct wave_tracer *tracer);

#endif
