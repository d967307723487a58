/* What the fuzz targets share. */
#ifndef HT1621_TB_FUZZ_HARNESS_H
#define HT1621_TB_FUZZ_HARNESS_H

#include "run/source.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Aborts unless it holds. */
void fuzz_require(bool holds);

/* A refusal must say why, in text that is safe to print. */
void fuzz_check_error(const struct ht1621_error *error);

/* Plays the bytes onto a board as a file of that kind. */
void fuzz_source(const struct source_kind *kind, const uint8_t *data, size_t size);

#endif
