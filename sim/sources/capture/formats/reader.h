/* What every capture format gives: first its channels, then a stream of samples. */
#ifndef HT1621_CAPTURE_READER_H
#define HT1621_CAPTURE_READER_H

#include "sources/capture/channels/channels.h"

/* A sample has a bit for each slot. Slot n below PIN_ROLES is role n, and so is the pin 1 << n. */
#define SLOT(n) (UINT64_C(1) << (n))
#define DATA_IS_X SLOT(6)
/* Only our own waveforms have these. They have no spare channels, whose slots they share. */
#define HOST_DATA_HIGH SLOT(7)
#define HOST_RELEASED SLOT(8)
#define POWER_TOGGLE SLOT(9)
#define SKIPPING_FRAME SLOT(10)
#define RESOLUTION_SLOT 32

/* What a line reads as until the file says: the pull-up, but BZ has none. */
#define RESTING_LEVELS                                                                             \
    (HT1621_BUS_PINS | HT1621_PIN_IRQ | HOST_DATA_HIGH | HOST_RELEASED |                           \
     ~(SLOT(FIRST_SPARE_SLOT) - 1))

struct sample {
    uint64_t time_ns;
    uint64_t levels;
};

struct samples {
    struct sample *next, *end; /* the room that is left */
};

/* The first member of each format's reader. */
struct reader {
    /* Called once, when the channels have been chosen. They outlive the reader. */
    void (*watch)(struct reader *reader, const struct channels *channels);
    /* Adds samples in order of time: the starting levels, one for each change, and the end. It
     * waits for input only if it has added none. */
    bool (*read)(struct reader *reader, struct samples *samples, struct ht1621_error *error);
    void (*close)(struct reader *reader);

    bool ended;
    uint64_t
        resolution_ns;   /* as ht1621_board_set_recorded() takes it; 0 if the file does not say */
    bool ours;           /* ht1621sim wrote it */
    bool has_host_drive; /* HOST_DATA_HIGH and HOST_RELEASED mean something */
    struct ht1621_error remark; /* something that the user should know, if set */
};

struct format {
    /* From the start of a file, which may end anywhere. Never true of a scenario. */
    bool (*recognises)(const char *text, size_t size);
    /* Reads the header, and offers each channel in it. NULL on failure. */
    struct reader *(*open)(struct ht1621_input *input, struct channels *channels,
                           struct ht1621_error *error);
};

extern const struct format vcd_format, csv_format;

/* In one file with libzip, and in another without. */
struct reader *sigrok_open(struct ht1621_input *input, struct channels *channels,
                           struct ht1621_error *error);

bool format_recognises(const struct ht1621_input *input);
struct reader *format_open(struct ht1621_input *input, struct channels *channels,
                           struct ht1621_error *error);

/* The line after this one, in text that ends with a zero byte; NULL if there is none yet. */
const char *line_after(const char *line);

static inline unsigned lowest_slot(uint64_t slots)
{
    return (unsigned)__builtin_ctzll(slots);
}

#endif
