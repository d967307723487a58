/* Which chip, and what the board gives it. In every field zero means the default.
 *
 *     struct ht1621_config config = {.part = HT1621_PART_GN1621, .osci = HT1621_OSCI_CRYSTAL};
 */
#ifndef HT1621_CONFIG_H
#define HT1621_CONFIG_H

#include <ht1621/part.h>

HT1621_API_BEGIN

#define HT1621_MAX_CLOCK_HZ UINT32_C(100000000)

enum ht1621_osci {
    HT1621_OSCI_DEFAULT, /* nothing; a crystal on parts with no RC oscillator */
    HT1621_OSCI_NONE,
    HT1621_OSCI_CRYSTAL,
    HT1621_OSCI_CLOCK, /* driven from time 0, whatever the chip does */
};

/* What RAM holds until it is written. */
enum ht1621_fill {
    HT1621_FILL_ZEROS,
    HT1621_FILL_ONES,
    HT1621_FILL_RANDOM,
};

/* What addresses 32 to 63 do on a 32x4 part. */
enum ht1621_high_address {
    HT1621_HIGH_ALIAS,  /* A5 is ignored */
    HT1621_HIGH_IGNORE, /* writes are dropped, and reads give 0 */
};

struct ht1621_config {
    enum ht1621_part_id part;
    enum ht1621_package_id package;
    uint32_t vdd_mv;  /* 3300 */
    uint32_t vlcd_mv; /* VDD, or what the charge pump makes of it */
    uint32_t rc_hz;   /* the part's typical */
    enum ht1621_osci osci;
    uint32_t osci_hz; /* 32768; for a driven clock on a part with a prescaler, 256000 */
    enum ht1621_fill ram_fill;
    uint32_t ram_seed;
    enum ht1621_high_address high_address;
    bool warm;            /* start enabled, with the display on at 1/3 bias and 4 commons */
    uint32_t reserved[8]; /* room for later settings; leave it zero */
};

enum ht1621_status {
    HT1621_OK,
    HT1621_BAD_PART,
    HT1621_BAD_PACKAGE,
    HT1621_BAD_FREQUENCY,
    HT1621_BAD_CHOICE,
};

const char *ht1621_status_text(enum ht1621_status status);

HT1621_API_END

#endif
