#include "library/support/output.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define NAME_TRIES 1000

bool ht1621_output_fail(const char *path, int cause, struct ht1621_error *error)
{
    return ht1621_fail(error, path, 0,
                       "cannot write it: %s; check the folder, its permissions and its free space",
                       strerror(cause ? cause : EIO));
}

static bool fail_and_discard(struct ht1621_output *output, const char *path,
                             struct ht1621_error *error)
{
    ht1621_output_fail(path, errno, error);
    ht1621_output_discard(output);
    return false;
}

static FILE *create_temporary(struct ht1621_output *output, const struct stat *replaced)
{
    const char *slash = strrchr(output->target, '/');
    int folder_length = slash ? (int)(slash + 1 - output->target) : 0;
    size_t size = (size_t)folder_length + 64;
    char *name = malloc(size);
    int descriptor = -1;
    for (int i = 0; name && descriptor < 0 && i < NAME_TRIES; i++) {
        snprintf(name, size, "%.*s.ht1621-%ld-%d.tmp", folder_length, output->target,
                 (long)getpid(), i);
        descriptor = open(name, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (descriptor < 0 && errno != EEXIST)
            break;
    }
    if (descriptor < 0) {
        free(name);
        return NULL;
    }
    output->temporary = name;
    if (replaced)
        fchmod(descriptor, replaced->st_mode & 0777);
    FILE *file = fdopen(descriptor, "w+b");
    if (!file)
        close(descriptor);
    return file;
}

/* Renaming over the file that the shell redirects to would lose what is printed there. */
static bool is_standard_stream(const struct stat *status)
{
    for (int descriptor = STDOUT_FILENO; descriptor <= STDERR_FILENO; descriptor++) {
        struct stat stream;
        if (fstat(descriptor, &stream) == 0 && stream.st_dev == status->st_dev &&
            stream.st_ino == status->st_ino)
            return true;
    }
    return false;
}

bool ht1621_output_open(struct ht1621_output *output, const char *path, struct ht1621_error *error)
{
    struct stat status;
    bool exists = stat(path, &status) == 0;
    *output = (struct ht1621_output){.path = strdup(path)};
    if (!output->path || (!exists && errno != ENOENT) || !*path)
        return fail_and_discard(output, path, error);

    if (exists && (!S_ISREG(status.st_mode) || is_standard_stream(&status))) {
        output->file = fopen(path, "ab");
    } else if (!exists || access(path, W_OK) == 0) {
        output->target = exists ? realpath(path, NULL) : strdup(path);
        if (output->target)
            output->file = create_temporary(output, exists ? &status : NULL);
    }
    return output->file || fail_and_discard(output, path, error);
}

bool ht1621_output_commit(struct ht1621_output *output, struct ht1621_error *error)
{
    errno = 0;
    bool written = fflush(output->file) == 0 && !ferror(output->file);
    written = fclose(output->file) == 0 && written;
    output->file = NULL;
    if (!written || (output->temporary && rename(output->temporary, output->target) != 0))
        return fail_and_discard(output, output->path, error);

    free(output->temporary);
    output->temporary = NULL;
    ht1621_output_discard(output);
    return true;
}

void ht1621_output_discard(struct ht1621_output *output)
{
    if (output->file)
        fclose(output->file);
    if (output->temporary)
        unlink(output->temporary);
    free(output->temporary);
    free(output->target);
    free(output->path);
    *output = (struct ht1621_output){0};
}

bool ht1621_copy_file(FILE *from, FILE *to)
{
    if (fseek(from, 0, SEEK_SET) != 0)
        return false;
    while (!feof(from)) {
        char block[4 * BUFSIZ];
        size_t size = fread(block, 1, sizeof block, from);
        if (ferror(from) || fwrite(block, 1, size, to) != size)
            return false;
    }
    return true;
}
