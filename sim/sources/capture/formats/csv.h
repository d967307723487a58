/* The inside of the CSV reader. */
#ifndef HT1621_CAPTURE_CSV_H
#define HT1621_CAPTURE_CSV_H

#include "sources/capture/formats/reader.h"
#include "sources/capture/formats/times.h"

#define MAX_COLUMNS 1024
#define NO_COLUMN MAX_COLUMNS

struct row {
    size_t count; /* up to the last cell that is not empty */
    char *cells[MAX_COLUMNS];
};

enum level {
    LEVEL_LOW,
    LEVEL_HIGH,
    LEVEL_UNKNOWN,
    NO_LEVEL
};

struct csv {
    struct reader reader;
    struct ht1621_input *input;
    const struct channels *channels;
    char separator;
    size_t columns;
    size_t filled_columns; /* up to the last that has a level in the first row */
    size_t time_column;    /* NO_COLUMN if a row is a sample */
    int unit;              /* NO_UNIT if the header does not say */
    double period_ns;      /* 0 if the file does not say */
    bool counts_samples;
    bool from_sigrok;
    bool decimal_commas; /* an earlier time has shown that its comma is one */
    struct row row;
    bool row_waits; /* the header has read it */

    uint64_t rows;
    struct moment origin, last;
    uint64_t sigrok_step; /* what its time column adds for each sample */
    uint64_t time_ns, levels;
    uint64_t defined;
    uint64_t unknown_since[SLOTS]; /* the line where a channel's data ran out */
};

extern const struct format csv_format;

/* The separator that a line of data or of names seems to use. */
char csv_separator(const char *line);

/* Cuts the line up, and drops quotes and padding. Returns what is wrong with it, or NULL. */
const char *csv_split(char *line, char separator, struct row *row);

bool csv_is_comment(const char *line);
enum level csv_level(const char *cell);

bool csv_recognises(const char *text, size_t size);

/* Reads up to and with the first row of levels. */
bool csv_read_header(struct csv *csv, struct channels *channels, struct ht1621_error *error);

#endif
