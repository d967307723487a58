/* In a folder of its own, a sketch is all the code there and below src/, as in the Arduino IDE. In
 * a folder that it shares with other sketches, it is the code that it is seen to use. */
#include "sources/sketch/files.h"

#include <stdlib.h>

#include "library/system/files.h"
#include "sources/sketch/outline.h"

#define CODE_ENDINGS ".c .cpp .s"
#define MAX_DEPTH 16 /* a link may lead in a circle */

struct file {
    const char *name; /* from the sketch's folder */
    const char *text;
    struct outline outline;
    bool taken;
};

struct folder {
    struct pool *pool;
    const char *path;
    struct file *files, *main;
    size_t count;
    bool named_for_sketch;
};

static const char *stem_of(struct pool *pool, const char *path)
{
    const char *name = ht1621_os_file_name(path), *ending = strrchr(name, '.');
    return ending ? pool_text(pool, "%.*s", (int)(ending - name), name) : name;
}

// NOLINTNEXTLINE(misc-no-recursion): the depth is bounded
static void list_code(const struct folder *folder, const char *below, int depth, struct list *names)
{
    struct pool *pool = folder->pool;
    struct list found = pool_list_folder(pool, pool_path(pool, folder->path, below));
    for (size_t i = 0; i < found.count; i++) {
        const char *name = pool_path(pool, below, found.items[i]);
        const char *path = pool_path(pool, folder->path, name);
        if (is_folder(path) && (depth ? depth < MAX_DEPTH : strcmp(name, "src") == 0))
            list_code(folder, name, depth + 1, names);
        else if (is_file(path) && (has_ending(name, CODE_ENDINGS " " HEADER_ENDINGS) ||
                                   (!depth && has_ending(name, SKETCH_ENDINGS))))
            list_add(pool, names, name);
    }
}

static bool read_files(struct folder *folder, struct ht1621_error *error)
{
    struct pool *pool = folder->pool;
    struct list names = {0};
    list_code(folder, "", 0, &names);
    folder->files = pool_keep(pool, calloc(names.count + 1, sizeof *folder->files));
    for (size_t i = 0; folder->files && i < names.count; i++) {
        const char *path = pool_path(pool, folder->path, names.items[i]);
        const char *text = pool_read(pool, path, NULL, error);
        if (!text)
            return false;
        folder->files[folder->count++] =
            (struct file){names.items[i], text, outline_of(pool, text)};
    }
    return folder->files != NULL;
}

static bool defines(const struct file *file, const char *function)
{
    return list_has(&file->outline.certain, function);
}

static bool starts_a_program(const struct file *file)
{
    return defines(file, "setup") || defines(file, "main");
}

/* If the user named one of a sketch's tabs, the sketch is the file with the folder's name. */
static void choose_main(struct folder *folder, const char *given)
{
    const char *own_name = ht1621_os_file_name(pool_real_path(folder->pool, folder->path));
    struct file *named = NULL;
    for (struct file *file = folder->files; file < folder->files + folder->count; file++) {
        if (strcmp(file->name, given) == 0)
            folder->main = file;
        if (has_ending(file->name, SKETCH_ENDINGS) &&
            strcmp(stem_of(folder->pool, file->name), own_name) == 0)
            named = file;
    }
    if (folder->main && named && !(starts_a_program(folder->main) && starts_a_program(named)))
        folder->main = named;
    folder->named_for_sketch = named && folder->main == named;
}

/* Another sketch, or a test that is meant for this computer. */
static bool is_another_program(const struct folder *folder, const struct file *file)
{
    if (file == folder->main || has_ending(file->name, HEADER_ENDINGS))
        return false;
    if (list_has(&file->outline.includes, folder->main->name))
        return true;
    if (folder->named_for_sketch)
        return defines(file, "setup") && defines(folder->main, "setup");
    return starts_a_program(file) && starts_a_program(folder->main);
}

/* It includes the other file or that file's header, or calls a function of it. */
static bool uses(struct pool *pool, const struct file *user, const struct file *other)
{
    const struct list *includes = &user->outline.includes, *functions = &other->outline.functions;
    const char *stem = stem_of(pool, other->name);
    for (size_t i = 0; i < includes->count; i++) {
        if (strcmp(stem_of(pool, includes->items[i]), stem) == 0)
            return true;
    }
    for (size_t i = 0; !has_ending(other->name, HEADER_ENDINGS) && i < functions->count; i++) {
        if (list_has(&user->outline.words, functions->items[i]) &&
            !list_has(&user->outline.functions, functions->items[i]))
            return true;
    }
    return false;
}

// NOLINTNEXTLINE(misc-no-recursion): each file is taken once
static void take_with_what_it_uses(struct folder *folder, struct file *user)
{
    user->taken = true;
    for (struct file *file = folder->files; file < folder->files + folder->count; file++) {
        if (!file->taken && !is_another_program(folder, file) && uses(folder->pool, user, file))
            take_with_what_it_uses(folder, file);
    }
}

static void choose_files(struct folder *folder, struct list *left_out)
{
    struct file *end = folder->files + folder->count;
    bool shared = false;
    for (const struct file *file = folder->files; file < end; file++)
        shared |= has_ending(file->name, SKETCH_ENDINGS) && is_another_program(folder, file);
    if (shared)
        take_with_what_it_uses(folder, folder->main);
    for (struct file *file = folder->files; file < end; file++) {
        if (is_another_program(folder, file))
            continue;
        file->taken |= !shared;
        /* Code that the sketch includes is not to be compiled a second time. */
        if (!folder->named_for_sketch && !has_ending(file->name, HEADER_ENDINGS) &&
            list_has(&folder->main->outline.includes, file->name)) {
            file->taken = false;
            continue;
        }
        if (!file->taken && !has_ending(file->name, HEADER_ENDINGS))
            list_add(folder->pool, left_out, file->name);
    }
}

/* The tools join tabs in the order of their names, and headers must keep theirs. */
static const char *staged_name(const struct folder *folder, const struct file *file)
{
    struct pool *pool = folder->pool;
    const char *name = ht1621_os_file_name(file->name), *plain = plain_name(pool, name);
    if (file == folder->main)
        return ht1621_os_file_name(STAGED_MAIN);
    if (has_ending(name, SKETCH_ENDINGS))
        return pool_text(pool, "tab%05td.ino", file - folder->files);
    if (has_ending(name, HEADER_ENDINGS) || strcmp(name, plain) == 0)
        return file->name;
    return pool_text(pool, "%s%td%s", pool_folder_of(pool, file->name), file - folder->files,
                     plain);
}

/* The tools compile a copy of the copy, so two places stand for each of the user's. */
static void stand_in(struct workshop *workshop, const char *name, const char *path)
{
    workshop_stand_in(workshop, pool_path(workshop->pool, STAGED_SKETCH, name), path);
    workshop_stand_in(workshop, pool_path(workshop->pool, BUILD_FOLDER "/sketch", name), path);
}

bool stage_files(struct workshop *workshop, const char *sketch, struct staged_files *staged,
                 struct ht1621_error *error)
{
    struct pool *pool = workshop->pool;
    struct folder folder = {pool, pool_folder_of(pool, sketch)};
    if (!read_files(&folder, error))
        return false;
    choose_main(&folder, ht1621_os_file_name(sketch));
    if (!folder.main)
        return ht1621_fail(error, NULL, 0,
                           "a sketch must be a plain file, not hidden, in a folder that you may "
                           "list; copy it to one");
    choose_files(&folder, &staged->left_out);

    stand_in(workshop, "", folder.path);
    for (const struct file *file = folder.files; file < folder.files + folder.count; file++) {
        if (!file->taken)
            continue;
        const char *name = staged_name(&folder, file);
        if (name != file->name)
            stand_in(workshop, name, pool_path(pool, folder.path, file->name));
        if (!workshop_write(workshop, pool_path(pool, STAGED_SKETCH, name), file->text, error))
            return false;
        for (size_t i = 0; i < file->outline.includes.count; i++)
            list_add(pool, &staged->includes, file->outline.includes.items[i]);
    }
    return true;
}
