#include "sources/sketch/workshop.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>

#include "library/support/output.h"
#include "library/system/files.h"
#include "library/system/folders.h"

#define RECIPE "recipe"

/* The tools would take these for quotes, separators or variables. */
#define AWKWARD "\"\\,:={}$#\n"

const char *plain_name(struct pool *pool, const char *name)
{
    char *plain = pool_keep(pool, ht1621_duplicate(name));
    for (char *next = plain; next && *next; next++) {
        if (!isalnum((unsigned char)*next) && !strchr(".-", *next))
            *next = '_';
    }
    return plain ? plain : "";
}

const char *workshop_path(const struct workshop *workshop, const char *place)
{
    return pool_path(workshop->pool, workshop->folder, place);
}

static bool move_into(struct workshop *workshop, const char *folder)
{
    if (strpbrk(folder, AWKWARD) || !os_make_folder(folder))
        return false;
    workshop->folder = pool_real_path(workshop->pool, folder);
    workshop->hold = os_hold_file(workshop_path(workshop, "lock"));
    return workshop->hold != NO_HANDLE;
}

static bool move_into_cache(struct workshop *workshop, const char *name)
{
    struct pool *pool = workshop->pool;
    char *cache = os_cache_folder();
    bool moved = cache && move_into(workshop, pool_text(pool, "%s/ht1621sim/%.200s", cache,
                                                        plain_name(pool, name)));
    free(cache);
    return moved;
}

static bool move_into_temporary(struct workshop *workshop)
{
    char *folder = os_make_temporary_folder();
    workshop->temporary = folder && move_into(workshop, folder);
    if (folder && !workshop->temporary)
        os_remove_all(folder);
    free(folder);
    return workshop->temporary;
}

static bool clear(const struct workshop *workshop, const char *place, struct ht1621_error *error)
{
    const char *path = workshop_path(workshop, place);
    return os_remove_all(path) || ht1621_output_fail(path, errno, error);
}

static bool make_folder(const char *path, struct ht1621_error *error)
{
    return os_make_folder(path) || ht1621_output_fail(path, errno, error);
}

bool workshop_open(struct workshop *workshop, struct pool *pool, const char *name,
                   struct ht1621_error *error)
{
    *workshop = (struct workshop){pool};
    if (!move_into_cache(workshop, name) && !move_into_temporary(workshop))
        return ht1621_fail(error, NULL, 0,
                           "there is nowhere to build it; set XDG_CACHE_HOME to a folder that you "
                           "may write to, with no punctuation in its path");
    if (clear(workshop, STAGED_FOLDER, error) &&
        make_folder(workshop_path(workshop, STAGED_LIBRARIES), error) &&
        make_folder(workshop_path(workshop, BUILD_FOLDER), error))
        return true;
    workshop_close(workshop);
    return false;
}

void workshop_close(struct workshop *workshop)
{
    os_release_file(workshop->hold);
    if (workshop->temporary)
        os_remove_all(workshop->folder);
}

bool workshop_write(const struct workshop *workshop, const char *place, const char *text,
                    struct ht1621_error *error)
{
    const char *path = workshop_path(workshop, place);
    struct ht1621_output output;
    if (!make_folder(pool_folder_of(workshop->pool, path), error) ||
        !ht1621_output_open(&output, path, error))
        return false;
    fputs(text, output.file);
    return ht1621_output_commit(&output, error);
}

bool workshop_link(struct workshop *workshop, const char *place, const char *folder,
                   struct ht1621_error *error)
{
    struct pool *pool = workshop->pool;
    const char *link = workshop_path(workshop, place);
    workshop_stand_in(workshop, pool_path(pool, place, ""), pool_path(pool, folder, ""));
    return os_link_folder(pool_real_path(pool, folder), link) ||
           ht1621_output_fail(link, errno, error);
}

void workshop_stand_in(struct workshop *workshop, const char *place, const char *path)
{
    list_add(workshop->pool, &workshop->theirs, path);
    list_add(workshop->pool, &workshop->ours, workshop_path(workshop, place));
}

const char *workshop_translate(const struct workshop *workshop, const char *text)
{
    for (size_t i = workshop->ours.count; i-- && !workshop->pool->exhausted;)
        text =
            pool_replace(workshop->pool, text, workshop->ours.items[i], workshop->theirs.items[i]);
    return text;
}

/* The tools judge what is stale by the times of files, which a copy or an unpacked archive sets
 * back. So all that is the user's is compiled every time. */
bool workshop_begin(const struct workshop *workshop, const char *recipe, struct ht1621_error *error)
{
    struct pool *pool = workshop->pool;
    const char *before = pool_read(pool, workshop_path(workshop, RECIPE), NULL, NULL);
    bool same = before && strcmp(before, recipe) == 0;
    struct list names = pool_list_folder(pool, workshop_path(workshop, BUILD_FOLDER));
    bool cleared = clear(workshop, RECIPE, error);
    for (size_t i = 0; cleared && i < names.count; i++) {
        const char *name = names.items[i];
        if (!same || (strcmp(name, "core") != 0 && strcmp(name, "build.options.json") != 0))
            cleared = clear(workshop, pool_path(pool, BUILD_FOLDER, name), error);
    }
    return cleared;
}

void workshop_end(const struct workshop *workshop, const char *recipe)
{
    workshop_write(workshop, RECIPE, recipe, NULL);
}
