/* Files and paths. A call that fails leaves its cause in errno. */
#ifndef HT1621_SYSTEM_FILES_H
#define HT1621_SYSTEM_FILES_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

/* Paths */

/* What follows the last folder in a path. */
const char *ht1621_os_file_name(const char *path);
bool ht1621_os_is_absolute(const char *path);

/* With links followed. The caller frees it. */
char *ht1621_os_real_path(const char *path);

/* What is at a path, or behind a stream */

enum file_kind {
    FILE_MISSING,
    FILE_REGULAR,
    FILE_FOLDER,
    FILE_PIPE,
    FILE_DEVICE
};

struct file_facts {
    enum file_kind kind;
    uint64_t size;
    uint64_t volume, index; /* the same under every name that the file has */
};

struct file_facts ht1621_os_path_facts(const char *path);
struct file_facts ht1621_os_stream_facts(FILE *file);

static inline bool is_same_file(struct file_facts a, struct file_facts b)
{
    return a.kind != FILE_MISSING && a.kind == b.kind && a.volume == b.volume && a.index == b.index;
}

bool ht1621_os_may_read(const char *path);
bool ht1621_os_may_write(const char *path);

/* Streams, which are all binary and are closed with fclose() */

FILE *ht1621_os_open(const char *path, const char *mode);

/* A new file, in the folder of a target and with its permissions if it exists. The caller frees
 * *path, and either gives the file the target's place or removes it. */
FILE *ht1621_os_create_beside(const char *target, char **path);
bool ht1621_os_replace(const char *path, const char *target);
void ht1621_os_remove(const char *path);

/* It has no name, and goes when it is closed. */
FILE *ht1621_os_temporary(void);

/* From the start. Unlike fseek(), it reaches beyond 2 GiB everywhere. */
bool ht1621_os_seek(FILE *file, int64_t offset);

/* A stream that collects text in memory. It must stay in place while it is open. */
struct text_stream {
    FILE *file;
    char *text;
    size_t size;
};

bool ht1621_os_open_text(struct text_stream *stream);

/* Gives what was written, which the caller frees. NULL if memory ran out, or if it is not open. */
char *ht1621_os_close_text(struct text_stream *stream);

/* Reading with no buffer, so that what a pipe brings is seen at once */

#define NO_HANDLE (-1)

/* A NULL path is standard input. */
int ht1621_os_open_reading(const char *path, struct file_facts *facts);
void ht1621_os_close_reading(int handle);

/* Whether a read would return at once. It waits so long for that. */
bool ht1621_os_wait_readable(int handle, int timeout_ms);

/* Gives the number of bytes, 0 at the end, or -1. */
int64_t ht1621_os_read(int handle, void *into, size_t room);

#endif
