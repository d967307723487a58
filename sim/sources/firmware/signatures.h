/* What the code of each architecture looks like, for an image that does not name its own. */
#ifndef HT1621_FIRMWARE_SIGNATURES_H
#define HT1621_FIRMWARE_SIGNATURES_H

#include "sources/firmware/pieces.h"

#define SAMPLE_SIZE 0x10000

/* An image's bytes from its lowest address on. What it does not give is 0xff. */
struct sample {
    uint64_t start;
    size_t size; /* up to the last byte given */
    bool raw;    /* the file has no addresses, so the start says nothing */
    uint8_t bytes[SAMPLE_SIZE + 8];
    bool given[SAMPLE_SIZE + 8];
};

/* The caller frees it. NULL if memory ran out. */
struct sample *sample_take(const struct pieces *pieces, bool raw);

/* Each of these is a table or a header that no other code starts with. */
bool starts_as_avr(const struct sample *sample);
bool starts_as_cortex_m(const struct sample *sample);
bool starts_as_stm8(const struct sample *sample);
bool starts_as_xtensa_esp(const struct sample *sample);
bool starts_as_risc_v_esp(const struct sample *sample);

/* These go by the instructions, and may be true by chance, so the order of asking matters. */
bool reads_as_avr(const struct sample *sample);
bool reads_as_pic(const struct sample *sample);
bool reads_as_msp430(const struct sample *sample);
bool reads_as_risc_v(const struct sample *sample);
bool reads_as_8051(const struct sample *sample);

/* There is too little against it. */
bool may_be_avr(const struct sample *sample);

#endif
