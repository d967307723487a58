#include "run/guard.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "library/support/output.h"
#include "library/system/files.h"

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

static bool is_at(struct file_facts output, const char *path)
{
    return is_same_file(output, strcmp(path, "-") == 0 ? ht1621_os_stream_facts(stdin)
                                                       : ht1621_os_path_facts(path));
}

static bool is_input(const struct run *run, struct file_facts output)
{
    for (size_t i = 0; i < run->options->file_count; i++) {
        if (is_at(output, run->options->files[i]))
            return true;
    }
    for (size_t at = 0; at < run->other_inputs_size; at += strlen(run->other_inputs + at) + 1) {
        if (is_at(output, run->other_inputs + at))
            return true;
    }
    return is_at(output, run->settings.glass) || is_at(output, run->settings.eeprom);
}

static const char *folder_of(const char *path, char folder[PATH_SIZE])
{
    snprintf(folder, PATH_SIZE, "%.*s.", (int)(ht1621_os_file_name(path) - path), path);
    return folder;
}

/* Two spellings of a file that is not there yet share their folder and their own name. */
bool run_is_same_place(const char *a, const char *b)
{
    struct file_facts facts = ht1621_os_path_facts(a);
    if (facts.kind != FILE_MISSING)
        return facts.kind == FILE_REGULAR && is_at(facts, b);
    char folder[PATH_SIZE];
    facts = ht1621_os_path_facts(folder_of(a, folder));
    return is_at(facts, folder_of(b, folder)) &&
           strcmp(ht1621_os_file_name(a), ht1621_os_file_name(b)) == 0;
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
    static const char *const endings[] = {".scn", ".glass", ".csv", ".sr", ".elf", ".hex", ".ino"};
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
    return ht1621_os_may_write(folder_of(path, folder)) || ht1621_output_fail(path, errno, error);
}

bool run_check_output(const struct run *run, const char *path, struct ht1621_error *error)
{
    struct file_facts output = ht1621_os_path_facts(path);
    if (output.kind == FILE_MISSING)
        return run->options->silent || check_folder(path, error);
    if (output.kind != FILE_REGULAR)
        return output.kind != FILE_FOLDER || ht1621_output_fail(path, EISDIR, error);
    if (is_input(run, output))
        return ht1621_fail(error, path, 0, "it is an input; give the output another name");
    if (looks_like_input(path))
        return ht1621_fail(error, path, 0, "it looks like an input; give the output another name");
    return true;
}
