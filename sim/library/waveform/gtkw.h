/* GTKWave's save file: which signals to show, how, and where to look. */
#ifndef HT1621_WAVEFORM_GTKW_H
#define HT1621_WAVEFORM_GTKW_H

#include "library/waveform/tracer.h"

/* run.vcd and run.fst give run.gtkw, unless whole_name asks for run.fst.gtkw. Any other name
 * gains the ending. The caller frees it; NULL if memory ran out. */
char *ht1621_gtkw_path(const char *waveform_path, bool whole_name);

/* GTKWave itself wrote the file, so it holds a user's own arrangement. */
bool ht1621_gtkw_is_users(const char *path);

void ht1621_gtkw_write(FILE *file, const char *waveform_path, const struct wave_header *header,
                       const struct wave_tracer *tracer, uint64_t end_ns);

#endif
