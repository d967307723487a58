/* fstapi.c ignores failed writes, and then crashes when it maps a file that came out short. It is
 * compiled here as it is, with those few calls turned into ones that notice. */
#include "library/system/fst_library.h"

#include <errno.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

/* The library gives its calls no context, so a thread can have one writer at a time. */
static _Thread_local int noticed;

static void notice(void)
{
    if (!noticed)
        noticed = errno ? errno : ENOSPC;
}

static int flush_and_notice(FILE *file)
{
    if (fflush(file) != 0)
        notice();
    return 0;
}

static int close_and_notice(FILE *file)
{
    int failed = ferror(file);
    if (fclose(file) != 0 || failed)
        notice();
    return 0;
}

/* A short file has its error flag set, which is seen later. */
static void *map_or_pretend(void *place, size_t size, int access, int flags, int descriptor,
                            off_t offset)
{
    struct stat status;
    if (fstat(descriptor, &status) == 0 && status.st_size >= (off_t)size)
        return mmap(place, size, access, flags, descriptor, offset);
    return mmap(place, size, access, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
}

#undef mmap
#undef fopen
#define mmap map_or_pretend
#define fopen(name, mode) tmpfile()
#define fflush flush_and_notice
#define fclose close_and_notice
#define unlink(name) 0
#include <fstapi.c> // NOLINT(bugprone-suspicious-include)
#undef fclose

void *fst_library_create(void)
{
    noticed = 0;
    return fstWriterCreate("", 1);
}

int fst_library_failure(void *writer)
{
    const struct fstWriterContext *context = writer;
    if (ferror(context->handle) || ferror(context->hier_handle) || ferror(context->geom_handle) ||
        ferror(context->valpos_handle) || ferror(context->curval_handle) ||
        ferror(context->tchn_handle))
        notice();
    return noticed;
}

FILE *fst_library_close(void *writer)
{
    int descriptor = dup(fileno(((struct fstWriterContext *)writer)->handle));
    if (descriptor < 0)
        notice();
    fstWriterClose(writer);
    FILE *file = noticed ? NULL : fdopen(descriptor, "rb");
    if (!file) {
        notice();
        close(descriptor);
        errno = noticed;
    }
    return file;
}
