/* The baseline of the firmware row: simavr with nothing on its pins. */
#ifndef HT1621_BENCH_BARE_SIMAVR_H
#define HT1621_BENCH_BARE_SIMAVR_H

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Runs an ATmega328P image until it halts, and gives GPIOR0 to GPIOR2, the first highest. */
bool run_bare_simavr(const char *path, uint32_t *result);

#ifdef __cplusplus
}
#endif

#endif
