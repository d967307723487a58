#include "library/support/output.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "library/system/files.h"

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

/* Renaming over the file that the shell redirects to would lose what is printed there. */
static bool is_standard_stream(struct file_facts facts)
{
    return is_same_file(facts, ht1621_os_stream_facts(stdout)) ||
           is_same_file(facts, ht1621_os_stream_facts(stderr));
}

bool ht1621_output_open(struct ht1621_output *output, const char *path, struct ht1621_error *error)
{
    *output = (struct ht1621_output){.path = ht1621_duplicate(path)};
    struct file_facts facts = ht1621_os_path_facts(path);
    bool exists = facts.kind != FILE_MISSING;
    if (!output->path || (!exists && errno != ENOENT) || !*path)
        return fail_and_discard(output, path, error);

    if (exists && (facts.kind != FILE_REGULAR || is_standard_stream(facts))) {
        output->file = ht1621_os_open(path, "ab");
    } else if (!exists || ht1621_os_may_write(path)) {
        output->target = exists ? ht1621_os_real_path(path) : ht1621_duplicate(path);
        if (output->target)
            output->file = ht1621_os_create_beside(output->target, &output->temporary);
    }
    return output->file || fail_and_discard(output, path, error);
}

bool ht1621_output_commit(struct ht1621_output *output, struct ht1621_error *error)
{
    errno = 0;
    bool written = fflush(output->file) == 0 && !ferror(output->file);
    written = fclose(output->file) == 0 && written;
    output->file = NULL;
    if (!written || (output->temporary && !ht1621_os_replace(output->temporary, output->target)))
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
        ht1621_os_remove(output->temporary);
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
