/* The one place that reads users' files: a stream of bytes or lines in constant memory. Text in
 * UTF-16 or UTF-32 arrives as UTF-8, and a byte-order mark is dropped. */
#ifndef HT1621_SUPPORT_INPUT_H
#define HT1621_SUPPORT_INPUT_H

#include "library/support/fail.h"

#define HT1621_MAX_LINE 65536

struct ht1621_input {
    const char *name; /* for messages */
    const char *path; /* NULL for standard input and for memory */
    /* The bytes read and not yet used; *end is 0. Move next on to use them. */
    char *next, *end;
    bool at_end;      /* no more will follow those */
    bool interrupted; /* because the wait for them was broken off */
    uint64_t line;    /* the number of the line last given */
    uint64_t bytes_read;
    uint64_t size; /* 0 for a pipe */

    /* The caller may set these. */
    bool binary; /* before the first read: take the bytes as they are, whatever they look like */
    unsigned max_mib; /* reading lines, or all, refuses a larger input; 0 for no limit */
    /* Called again and again while a pipe has nothing; false breaks off the wait. */
    bool (*keep_waiting)(void *context);
    void *waiting_context;
};

/* "-" is standard input. NULL on failure. */
struct ht1621_input *ht1621_input_open(const char *path, struct ht1621_error *error);

/* The data must outlive the input. */
struct ht1621_input *ht1621_input_from_memory(const char *name, const void *data, size_t size,
                                              struct ht1621_error *error);

void ht1621_input_close(struct ht1621_input *input);

/* Reads until there are that many unused bytes (at most HT1621_MAX_LINE + 1) or the input ends.
 * It may move them, so pointers other than next and end go stale. */
bool ht1621_input_fill(struct ht1621_input *input, size_t wanted, struct ht1621_error *error);

/* All that is left. The caller frees *bytes, also on failure. */
bool ht1621_input_read_all(struct ht1621_input *input, uint8_t **bytes, size_t *size,
                           struct ht1621_error *error);

/* The next line, less its LF, CRLF or CR, which the caller may change; NULL after the last. */
bool ht1621_input_line(struct ht1621_input *input, char **line, struct ht1621_error *error);

#endif
