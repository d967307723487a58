/* A waveform in any format, for the programs. */
#ifndef HT1621_WAVEFORM_RECORDER_H
#define HT1621_WAVEFORM_RECORDER_H

#include <ht1621/waveform.h>

#include "library/waveform/sink.h"

/* As ht1621_waveform_open(), with the .gtkw at gtkw_path unless that is NULL. */
struct ht1621_waveform *ht1621_waveform_open_as(wave_format *format, struct ht1621_board *board,
                                                const char *path, const char *gtkw_path,
                                                const struct ht1621_waveform_options *options,
                                                struct ht1621_error *error);

#endif
