#include "support/shell.h"

#include <ftw.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

static char scratch[4096];

/* Chained, so that a leak checker sees that the texts are still in use. */
static struct kept {
    struct kept *previous;
    char text[];
} * last_kept;

static char *keep(size_t length)
{
    struct kept *kept = calloc(1, sizeof *kept + length + 1);
    if (!kept)
        abort();
    kept->previous = last_kept;
    last_kept = kept;
    return kept->text;
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *walk)
{
    (void)status, (void)type, (void)walk;
    return remove(path);
}

static void remove_scratch_folder(void)
{
    nftw(scratch, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
}

void enter_scratch_folder(void)
{
    if (*scratch)
        return;
    const char *temporary = getenv("TMPDIR");
    snprintf(scratch, sizeof scratch, "%s/ht1621-test-XXXXXX", temporary ? temporary : "/tmp");
    cr_assert(mkdtemp(scratch) && chdir(scratch) == 0);
    atexit(remove_scratch_folder);
}

struct outcome shell(const char *format, ...)
{
    char command[8192];
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(command, sizeof command, format, arguments);
    va_end(arguments);
    cr_assert(length >= 0 && (size_t)length < sizeof command);

    enter_scratch_folder();
    setenv("SOURCE", SOURCE_DIR, 1);
    setenv("BINARY", BINARY_DIR, 1);
    setenv("XDG_CACHE_HOME", BINARY_DIR "/cache", 1);
    setenv("TEST_COMMAND", command, 1);
    /* BXFI_MAP would make a Criterion program that we start take itself for our worker. */
    int status = system( // NOLINT(cert-env33-c): running commands is the point
        "unset BXFI_MAP; PATH=\"$BINARY/bin:$PATH\" bash -c \"$TEST_COMMAND\" "
        "</dev/null >.stdout 2>.stderr");
    cr_assert(WIFEXITED(status), "%s did not exit", command);
    return (struct outcome){WEXITSTATUS(status), read_file(".stdout"), read_file(".stderr")};
}

void write_bytes(const char *path, const void *bytes, size_t size)
{
    enter_scratch_folder();
    FILE *file = fopen(path, "wb");
    cr_assert(file && fwrite(bytes, 1, size, file) == size && fclose(file) == 0, "cannot write %s",
              path);
}

void write_file(const char *path, const char *text)
{
    write_bytes(path, text, strlen(text));
}

const char *read_file(const char *path)
{
    enter_scratch_folder();
    FILE *file = fopen(path, "rb");
    cr_assert(file && fseek(file, 0, SEEK_END) == 0, "cannot read %s", path);
    size_t size = (size_t)ftell(file);
    char *text = keep(size);
    cr_assert(fseek(file, 0, SEEK_SET) == 0 && fread(text, 1, size, file) == size);
    fclose(file);
    return text;
}

bool file_exists(const char *path)
{
    enter_scratch_folder();
    return access(path, F_OK) == 0;
}

const char *real_capture(const char *name)
{
    size_t size = sizeof CAPTURES_DIR + 1 + strlen(name);
    char *path = keep(size);
    snprintf(path, size, "%s/%s", CAPTURES_DIR, name);
    if (!*CAPTURES_DIR || access(path, R_OK) != 0)
        cr_skip_test("%s is not in the folder that HT1621_CAPTURES names", name);
    return path;
}

void expect_status_at(const char *file, int line, struct outcome outcome, int status)
{
    cr_expect_eq(outcome.status, status, "%s:%d: status %d, not %d\n%.2000s%.2000s", file, line,
                 outcome.status, status, outcome.out, outcome.err);
}

void expect_text_at(const char *file, int line, const char *text, const char *part, bool wanted)
{
    cr_expect_eq(strstr(text, part) != NULL, wanted, "%s:%d: '%s' is %s:\n%.3000s", file, line,
                 part, wanted ? "not in" : "in", text);
}

void expect_parts(const char *text, const char *parts, const char *input)
{
    for (size_t length = 0; *parts; parts += length + (parts[length] == '|')) {
        bool wanted = *parts != '!';
        parts += !wanted;
        length = strcspn(parts, "|");
        const char *part = memcpy(keep(length), parts, length);
        if ((strstr(text, part) != NULL) != wanted)
            cr_expect_fail("%.600s\ngave %s '%s':\n%.3000s", input, wanted ? "no" : "a", part,
                           text);
    }
}
