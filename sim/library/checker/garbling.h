/* Tells from the codes that arrived that a driver garbles every command in the same way. */
#ifndef HT1621_CHECKER_GARBLING_H
#define HT1621_CHECKER_GARBLING_H

#include <ht1621/part.h>

struct codes_seen {
    uint64_t words[4];
};

static inline void note_code(struct codes_seen *seen, uint8_t code)
{
    seen->words[code / 64] |= UINT64_C(1) << code % 64;
}

struct garbling {
    uint8_t sys_en, lcd_on;         /* as they arrive */
    uint8_t fixed_mask, fixed_bits; /* what every code then has in common */
    const char *how, *advice;
};

/* NULL unless the codes would start the display if they were not garbled. */
const struct garbling *ht1621_find_garbling(const struct codes_seen *seen);

#endif
