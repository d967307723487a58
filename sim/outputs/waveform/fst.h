/* GTKWave's compact format, where the build has it. */
#ifndef HT1621_WAVEFORM_FST_H
#define HT1621_WAVEFORM_FST_H

#include "library/waveform/sink.h"

wave_format wave_fst;

#endif
