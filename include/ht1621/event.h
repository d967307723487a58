/* The kinds of thing that happen to a chip. They are bits, so that a mask can ask for several.
 *
 *     uint64_t when = ht1621_chip_next_change(&chip, HT1621_EVENT_IRQ | HT1621_EVENT_TONE);
 */
#ifndef HT1621_EVENT_H
#define HT1621_EVENT_H

#include <ht1621/api.h>

enum ht1621_event_kind {
    /* What the serial interface made of an edge. */
    HT1621_EVENT_FRAME_START = 1 << 0,
    HT1621_EVENT_ID = 1 << 1,        /* value: the three bits, valid or not */
    HT1621_EVENT_ADDRESS = 1 << 2,   /* address */
    HT1621_EVENT_COMMAND = 1 << 3,   /* value: the code, which has taken effect */
    HT1621_EVENT_WRITE = 1 << 4,     /* address and value, as sent */
    HT1621_EVENT_READ = 1 << 5,      /* address and value; bit: which of D0 to D3 is now on DATA */
    HT1621_EVENT_FRAME_END = 1 << 6, /* bit: how many bits were left over; value: those bits */
    /* An output changed. DATA changes only at an edge, so it has no event of its own. */
    HT1621_EVENT_LCD = 1 << 7,
    HT1621_EVENT_TONE = 1 << 8,
    HT1621_EVENT_IRQ = 1 << 9,
    /* Only a board gives these. */
    HT1621_EVENT_EDGE = 1 << 10, /* the host changed one pin */
    HT1621_EVENT_POWER_CYCLE = 1 << 11,
    HT1621_EVENT_FINDING = 1 << 12, /* value: its enum ht1621_finding_code */
    HT1621_EVENT_END = 1 << 13,

    HT1621_OUTPUT_EVENTS = HT1621_EVENT_LCD | HT1621_EVENT_TONE | HT1621_EVENT_IRQ,
};

struct ht1621_decoded {
    uint32_t kind; /* one enum ht1621_event_kind, or 0 if the edge completed nothing */
    uint8_t address;
    uint8_t value;
    uint8_t bit;
};

#endif
