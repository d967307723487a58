/* One byte of an SPI master, edge by edge: what the SPI and a USART in its place have in common. */
#ifndef HT1621_AVR_SHIFTER_H
#define HT1621_AVR_SHIFTER_H

#include <stdbool.h>
#include <stdint.h>

#define EDGES_IN_BYTE 16

struct shift_format {
    bool samples_late; /* CPHA */
    bool low_bit_first;
};

struct shifter {
    bool clock_away; /* from its idle level */
    bool data_high;
    uint8_t sending, receiving;
    unsigned edges;
};

/* The bit of a byte that the edges so far have come to. */
static inline unsigned shifter_bit(const struct shifter *shifter, struct shift_format format)
{
    unsigned index = shifter->edges / 2;
    return format.low_bit_first ? 1U << index : 0x80U >> index;
}

static inline void shifter_start(struct shifter *shifter, struct shift_format format, uint8_t byte)
{
    *shifter = (struct shifter){.data_high = shifter->data_high, .sending = byte};
    if (!format.samples_late)
        shifter->data_high = byte & shifter_bit(shifter, format);
}

/* Makes an edge. True if it was the last. */
static inline bool shifter_clock(struct shifter *shifter, struct shift_format format, bool input)
{
    shifter->clock_away = !shifter->clock_away;
    bool samples = shifter->clock_away != format.samples_late;
    if (samples && input)
        shifter->receiving |= shifter_bit(shifter, format);
    if (++shifter->edges == EDGES_IN_BYTE)
        return true;
    if (!samples)
        shifter->data_high = shifter->sending & shifter_bit(shifter, format);
    return false;
}

#endif
