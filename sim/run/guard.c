#include "run/guard.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "library/support/output.h"

#define NAMED_OUTPUTS (OUTPUT_OPTIONS + 1)

bool run_note_input(struct run *run, const char *path)
{
    size_t size = strlen(path) + 1;
    char *paths = realloc(run->other_inputs, run->other_inputs_size + size);
    if (!paths)
        return false;
    memcpy(paths + run->other_inputs_size, path, size);
    run->other_inputs = paths;
    run->other_inputs_size += size;
    return true;
}

static bool is_same_file(const struct stat *output, const char *path)
{
    struct stat input;
    int result = strcmp(path, "-") == 0 ? fstat(STDIN_FILENO, &input) : stat(path, &input);
    return result == 0 && input.st_dev == output->st_dev && input.st_ino == output->st_ino;
}

static bool is_input(const struct run *run, const struct stat *output)
{
    for (size_t i = 0; i < run->options->file_count; i++) {
        if (is_same_file(output, run->options->files[i]))
            return true;
    }
    for (size_t at = 0; at < run->other_inputs_size; at += strlen(run->other_inputs + at) + 1) {
        if (is_same_file(output, run->other_inputs + at))
            return true;
    }
    return is_same_file(output, run->settings.glass);
}

/* Returns the name within it. */
static const char *folder_of(const char *path, char folder[PATH_SIZE])
{
    const char *slash = strrchr(path, '/');
    const char *name = slash ? slash + 1 : path;
    snprintf(folder, PATH_SIZE, "%.*s.", (int)(name - path), path);
    return name;
}

/* Its folder's identity and its own name, which two spellings of a new file share. */
static bool locate(const char *path, struct stat *folder, const char **name)
{
    char folder_path[PATH_SIZE];
    *name = folder_of(path, folder_path);
    return stat(folder_path, folder) == 0;
}

bool run_is_same_place(const char *a, const char *b)
{
    struct stat status[2];
    const char *names[2];
    if (stat(a, &status[0]) == 0)
        return S_ISREG(status[0].st_mode) && is_same_file(&status[0], b);
    return locate(a, &status[0], &names[0]) && locate(b, &status[1], &names[1]) &&
           status[0].st_dev == status[1].st_dev && status[0].st_ino == status[1].st_ino &&
           strcmp(names[0], names[1]) == 0;
}

static const char *named_output(const struct run *run, size_t index)
{
    return index ? run->options->outputs[index - 1] : run->options->junit;
}

/* Also against the first few of the outputs that options name. */
static bool check_against(const struct run *run, const char *path, size_t outputs,
                          struct ht1621_error *error)
{
    for (size_t i = 0; i < outputs; i++) {
        const char *other = named_output(run, i);
        if (other && run_is_same_place(other, path))
            return ht1621_fail(error, path, 0, "two outputs name it; give each its own file");
    }
    return run_check_output(run, path, error);
}

bool run_check_outputs(const struct run *run, struct ht1621_error *error)
{
    for (size_t i = 0; i < NAMED_OUTPUTS; i++) {
        if (named_output(run, i) && !check_against(run, named_output(run, i), i, error))
            return false;
    }
    return true;
}

bool run_check_extra_output(const struct run *run, const char *path, struct ht1621_error *error)
{
    return check_against(run, path, NAMED_OUTPUTS, error);
}

/* As from "--junit *.scn", where the output's own name was forgotten. */
static bool looks_like_input(const char *path)
{
    static const char *const endings[] = {".scn", ".glass", ".csv", ".sr", ".elf", ".hex"};
    const char *ending = strrchr(path, '.');
    for (size_t i = 0; ending && i < HT1621_COUNT(endings); i++) {
        if (ht1621_same_name(ending, endings[i]))
            return true;
    }
    return false;
}

/* Some outputs are opened only at the end, when a slip in a name would cost the whole run. */
static bool check_folder(const char *path, struct ht1621_error *error)
{
    char folder[PATH_SIZE];
    folder_of(path, folder);
    return access(folder, W_OK) == 0 || ht1621_output_fail(path, errno, error);
}

bool run_check_output(const struct run *run, const char *path, struct ht1621_error *error)
{
    struct stat output;
    if (stat(path, &output) != 0)
        return run->options->silent || check_folder(path, error);
    if (!S_ISREG(output.st_mode))
        return !S_ISDIR(output.st_mode) || ht1621_output_fail(path, EISDIR, error);
    if (is_input(run, &output))
        return ht1621_fail(error, path, 0, "it is an input; give the output another name");
    if (looks_like_input(path))
        return ht1621_fail(error, path, 0, "it looks like an input; give the output another name");
    return true;
}
