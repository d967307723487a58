/* The observers behind the options. Each is defined beside the writer that it uses. */
#ifndef HT1621_RUN_OBSERVERS_H
#define HT1621_RUN_OBSERVERS_H

#include "run/run.h"

extern const struct observer log_observer;
extern const struct observer live_observer;
extern const struct observer progress_observer;
extern const struct observer picture_observer;
extern const struct observer vcd_observer;
extern const struct observer fst_observer;
extern const struct observer wav_observer;
extern const struct observer html_observer;

#endif
