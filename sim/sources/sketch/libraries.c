#include "sources/sketch/libraries.h"

#include <stdlib.h>

#include "library/support/words.h"
#include "library/system/files.h"
#include "library/system/folders.h"
#include "sources/sketch/files.h"

struct shelf {
    struct workshop *workshop;
    const struct list *includes;
    struct list staged;   /* the real paths of the libraries */
    struct list provided; /* those of the includes that they have */
};

static bool has_headers(struct pool *pool, const char *folder)
{
    struct list names = pool_list_folder(pool, folder);
    for (size_t i = 0; i < names.count; i++) {
        if (has_ending(names.items[i], HEADER_ENDINGS))
            return true;
    }
    return false;
}

static bool has_manifest(struct pool *pool, const char *folder)
{
    return is_file(pool_path(pool, folder, "library.properties"));
}

/* Where a library's headers are; NULL if the folder is no library. */
static const char *headers_of(struct pool *pool, const char *folder)
{
    const char *src = pool_path(pool, folder, "src");
    if (!(has_manifest(pool, folder) && is_folder(src)) && has_headers(pool, folder))
        return folder;
    return has_headers(pool, src) ? src : NULL;
}

/* A library is left out if all that the sketch wants of it came from an earlier place, because the
 * tools would choose between the two by their names. */
static bool stage_library(struct shelf *shelf, struct list earlier, const char *folder,
                          struct ht1621_error *error)
{
    struct pool *pool = shelf->workshop->pool;
    const char *headers = headers_of(pool, folder), *real = pool_real_path(pool, folder);
    if (!headers || list_has(&shelf->staged, real))
        return true;
    bool needed = false, rivalled = false;
    for (size_t i = 0; i < shelf->includes->count; i++) {
        const char *header = shelf->includes->items[i];
        if (!is_file(pool_path(pool, headers, header)))
            continue;
        *(list_has(&earlier, header) ? &rivalled : &needed) = true;
        list_add(pool, &shelf->provided, header);
    }
    if (rivalled && !needed)
        return true;
    list_add(pool, &shelf->staged, real);
    const char *place =
        pool_path(pool, STAGED_LIBRARIES, plain_name(pool, ht1621_os_file_name(real)));
    if (is_folder(workshop_path(shelf->workshop, place)))
        place = pool_text(pool, "%s-%zu", place, shelf->staged.count);
    /* The tools look into src/ only if there is a manifest. */
    return workshop_link(shelf->workshop, place, has_manifest(pool, folder) ? folder : headers,
                         error);
}

static bool stage_collection(struct shelf *shelf, const char *folder, struct ht1621_error *error)
{
    struct pool *pool = shelf->workshop->pool;
    struct list names = pool_list_folder(pool, folder), earlier = shelf->provided;
    for (size_t i = 0; i < names.count; i++) {
        if (!stage_library(shelf, earlier, pool_path(pool, folder, names.items[i]), error))
            return false;
    }
    return true;
}

static bool stage_given(struct shelf *shelf, const char *folder, struct ht1621_error *error)
{
    struct pool *pool = shelf->workshop->pool;
    if (!is_folder(folder))
        return ht1621_fail(error, NULL, 0,
                           "the library %s is not a folder; check the name, and unpack a ZIP file",
                           folder);
    if (headers_of(pool, folder))
        return stage_library(shelf, shelf->provided, folder, error);
    struct list names = pool_list_folder(pool, folder);
    for (size_t i = 0; i < names.count; i++) {
        if (headers_of(pool, pool_path(pool, folder, names.items[i])))
            return stage_collection(shelf, folder, error);
    }
    return ht1621_fail(error, NULL, 0,
                       "%s holds no library; name the folder with the headers or with src/, or the "
                       "one above it",
                       folder);
}

/* The nearest folder above the sketch with a manifest, or with headers and the examples. */
static const char *library_of_example(struct pool *pool, const char *sketch)
{
    const char *folder = pool_real_path(pool, pool_folder_of(pool, sketch));
    for (const char *name; *(name = ht1621_os_file_name(folder)) != '\0';) {
        bool examples = ht1621_same_name(name, "examples") || ht1621_same_name(name, "example");
        folder = pool_real_path(pool, pool_folder_of(pool, folder));
        if ((examples || has_manifest(pool, folder)) && headers_of(pool, folder))
            return folder;
    }
    return NULL;
}

bool stage_libraries(struct workshop *workshop, const struct library_search *search,
                     struct ht1621_error *error)
{
    struct pool *pool = workshop->pool;
    struct shelf shelf = {workshop, search->includes};
    for (const char *next = search->given, *end; (end = strchr(next, '\n')); next = end + 1) {
        if (!stage_given(&shelf, pool_text(pool, "%.*s", (int)(end - next), next), error))
            return false;
    }
    const char *own = library_of_example(pool, search->sketch);
    return (!own || stage_library(&shelf, shelf.provided, own, error)) &&
           (!search->sketchbook ||
            stage_collection(&shelf, pool_path(pool, search->sketchbook, "libraries"), error));
}

const char *find_sketchbook(struct pool *pool)
{
    const char *chosen = getenv("ARDUINO_DIRECTORIES_USER"), *home = os_home_folder();
    if (chosen && *chosen)
        return chosen;
    if (!home)
        return NULL;
    const char *preferences =
        pool_read(pool, pool_path(pool, home, ".arduino15/preferences.txt"), NULL, NULL);
    const char *const places[] = {
        pool_property(pool, preferences ? preferences : "", "sketchbook.path"),
        pool_path(pool, home, "Arduino"), pool_path(pool, home, "sketchbook")};
    for (size_t i = 0; i < HT1621_COUNT(places); i++) {
        if (is_folder(places[i]))
            return places[i];
    }
    return NULL;
}
