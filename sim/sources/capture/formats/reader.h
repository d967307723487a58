/* What every capture format gives: first its channels, then a stream of samples. */
#ifndef HT1621_CAPTURE_READER_H
#define HT1621_CAPTURE_READER_H

#include <string.h>

#include "sources/capture/channels/channels.h"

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

/* The line after this one, in text that ends with a zero byte; NULL if there is none yet. */
static inline const char *line_after(const char *line)
{
    line += strcspn(line, "\r\n");
    return *line ? line + strspn(line, "\r\n") : NULL;
}

#endif
