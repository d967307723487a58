#include "library/system/posix/posix.h"

#include "library/system/files.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define NAME_TRIES 1000

const char *ht1621_os_file_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

bool ht1621_os_is_absolute(const char *path)
{
    return *path == '/';
}

char *ht1621_os_real_path(const char *path)
{
    return realpath(path, NULL);
}

static struct file_facts facts_of(const struct stat *status)
{
    enum file_kind kind = S_ISREG(status->st_mode)    ? FILE_REGULAR
                          : S_ISDIR(status->st_mode)  ? FILE_FOLDER
                          : S_ISFIFO(status->st_mode) ? FILE_PIPE
                                                      : FILE_DEVICE;
    return (struct file_facts){kind, kind == FILE_REGULAR ? (uint64_t)status->st_size : 0,
                               status->st_dev, status->st_ino};
}

static struct file_facts descriptor_facts(int descriptor)
{
    struct stat status;
    return fstat(descriptor, &status) == 0 ? facts_of(&status) : (struct file_facts){FILE_MISSING};
}

struct file_facts ht1621_os_path_facts(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 ? facts_of(&status) : (struct file_facts){FILE_MISSING};
}

struct file_facts ht1621_os_stream_facts(FILE *file)
{
    return descriptor_facts(fileno(file));
}

bool ht1621_os_may_read(const char *path)
{
    return access(path, R_OK) == 0;
}

bool ht1621_os_may_write(const char *path)
{
    return access(path, W_OK) == 0;
}

FILE *ht1621_os_open(const char *path, const char *mode)
{
    return fopen(path, mode);
}

FILE *ht1621_os_create_beside(const char *target, char **path)
{
    int folder_length = (int)(ht1621_os_file_name(target) - target);
    size_t size = (size_t)folder_length + 64;
    char *name = malloc(size);
    int descriptor = -1;
    for (int i = 0; name && descriptor < 0 && i < NAME_TRIES; i++) {
        snprintf(name, size, "%.*s.ht1621-%ld-%d.tmp", folder_length, target, (long)getpid(), i);
        descriptor = open(name, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (descriptor < 0 && errno != EEXIST)
            break;
    }
    if (descriptor < 0) {
        free(name);
        return NULL;
    }
    *path = name;
    struct stat replaced;
    if (stat(target, &replaced) == 0)
        fchmod(descriptor, replaced.st_mode & 0777);
    FILE *file = fdopen(descriptor, "w+b");
    if (!file)
        close(descriptor);
    return file;
}

bool ht1621_os_replace(const char *path, const char *target)
{
    return rename(path, target) == 0;
}

void ht1621_os_remove(const char *path)
{
    unlink(path);
}

FILE *ht1621_os_temporary(void)
{
    return tmpfile();
}

bool ht1621_os_seek(FILE *file, int64_t offset)
{
    return fseeko(file, offset, SEEK_SET) == 0;
}

bool ht1621_os_open_text(struct text_stream *stream)
{
    *stream = (struct text_stream){0};
    stream->file = open_memstream(&stream->text, &stream->size);
    return stream->file != NULL;
}

char *ht1621_os_close_text(struct text_stream *stream)
{
    if (!stream->file)
        return NULL;
    bool whole = !ferror(stream->file);
    whole = fclose(stream->file) == 0 && whole;
    char *text = stream->text;
    *stream = (struct text_stream){0};
    if (whole)
        return text;
    free(text);
    return NULL;
}

int ht1621_os_open_reading(const char *path, struct file_facts *facts)
{
    int descriptor = path ? open(path, O_RDONLY | O_CLOEXEC) : dup(STDIN_FILENO);
    *facts = descriptor < 0 ? (struct file_facts){FILE_MISSING} : descriptor_facts(descriptor);
    return descriptor;
}

void ht1621_os_close_reading(int handle)
{
    close(handle);
}

bool ht1621_os_wait_readable(int handle, int timeout_ms)
{
    return poll(&(struct pollfd){.fd = handle, .events = POLLIN}, 1, timeout_ms) > 0;
}

int64_t ht1621_os_read(int handle, void *into, size_t room)
{
    return read(handle, into, room);
}
