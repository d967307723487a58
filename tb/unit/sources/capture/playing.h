/* Runs the capture code within the test, which is quick enough for hundreds of small cases. */
#ifndef HT1621_TB_CAPTURE_PLAYING_H
#define HT1621_TB_CAPTURE_PLAYING_H

#include <ht1621/config.h>

#include "library/support/text.h"
#include "support/shell.h"

struct reading {
    const char *file;
    /* For expect_parts(), of an error such as "file:3: ...", or else of
     *     "<0=111 20=01x> cs=CS,wr=WR,data=DATA; resolution 0; " and the reader's remarks.
     * A sample has its time in ns, and a level for each of CS, WR, RD, DATA, IRQ and BZ that the
     * file has. */
    const char *gives;
    const char *pins; /* as --pins takes them; may be NULL */
};

/* Reads each file whole, and again from a pipe that brings a byte at a time. */
void expect_readings(const struct reading *readings, size_t count);
#define EXPECT_READINGS(readings) expect_readings(readings, HT1621_COUNT(readings))

struct playing {
    /* As in support/script.h. Besides the chip's pins it can move the wires p and q. */
    const char *script;
    /* For expect_parts(), of an error, or else of the remarks, "frames 2;", each finding as
     * "code*count: message", and each figure as "rc_hz 256000;". */
    const char *gives;
    struct ht1621_config config;
    bool unnamed;       /* the wires are D0 to D7, in the order cs, wr, rd, data, irq, bz, p, q */
    const char *header; /* in place of a simulator's $version */
    uint64_t stop_ns;   /* if the run is to stop before the capture ends */
};

void expect_playings(const struct playing *playings, size_t count);
#define EXPECT_PLAYINGS(playings) expect_playings(playings, HT1621_COUNT(playings))

#endif
