#include "sources/sketch/pool.h"

#include <stdlib.h>

#include "library/support/input.h"
#include "library/support/words.h"
#include "library/system/files.h"
#include "library/system/folders.h"

#define MAX_FILE_MIB 64

struct pool_item {
    struct pool_item *previous;
    void *memory;
};

void pool_free(struct pool *pool)
{
    while (pool->last) {
        struct pool_item *item = pool->last;
        pool->last = item->previous;
        free(item->memory);
        free(item);
    }
}

void *pool_keep(struct pool *pool, void *memory)
{
    struct pool_item *item = memory && !pool->exhausted ? malloc(sizeof *item) : NULL;
    if (!item) {
        free(memory);
        pool->exhausted = true;
        return NULL;
    }
    *item = (struct pool_item){pool->last, memory};
    pool->last = item;
    return memory;
}

const char *pool_text(struct pool *pool, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    size_t size = (size_t)vsnprintf(NULL, 0, format, arguments) + 1;
    va_end(arguments);
    char *text = pool_keep(pool, size ? malloc(size) : NULL);
    if (!text)
        return "";
    va_start(arguments, format);
    vsnprintf(text, size, format, arguments);
    va_end(arguments);
    return text;
}

const char *pool_replace(struct pool *pool, const char *text, const char *before, const char *after)
{
    struct text_stream stream;
    if (!*before || !strstr(text, before))
        return text;
    if (ht1621_os_open_text(&stream)) {
        for (const char *found; (found = strstr(text, before)); text = found + strlen(before))
            fprintf(stream.file, "%.*s%s", (int)(found - text), text, after);
        fputs(text, stream.file);
    }
    const char *replaced = pool_keep(pool, ht1621_os_close_text(&stream));
    return replaced ? replaced : "";
}

void list_add(struct pool *pool, struct list *list, const char *item)
{
    /* The room doubles whenever the count reaches a power of two. */
    if ((list->count & (list->count - 1)) == 0) {
        const char **items = pool_keep(pool, calloc(2 * list->count + 2, sizeof *items));
        if (!items)
            return;
        for (size_t i = 0; i < list->count; i++)
            items[i] = list->items[i];
        list->items = items;
    }
    list->items[list->count++] = item;
}

bool list_has(const struct list *list, const char *item)
{
    for (size_t i = 0; i < list->count; i++) {
        if (strcmp(list->items[i], item) == 0)
            return true;
    }
    return false;
}

const char *pool_path(struct pool *pool, const char *folder, const char *name)
{
    return pool_text(pool, "%s%s%s", folder, *ht1621_os_file_name(folder) ? "/" : "", name);
}

const char *pool_real_path(struct pool *pool, const char *path)
{
    char *real = ht1621_os_real_path(*path ? path : ".");
    const char *kept = pool_text(pool, "%s", real ? real : path);
    free(real);
    return kept;
}

const char *pool_folder_of(struct pool *pool, const char *path)
{
    return pool_text(pool, "%.*s", (int)(ht1621_os_file_name(path) - path), path);
}

struct listing {
    struct pool *pool;
    struct list names;
};

static void take_name(void *context, const char *name)
{
    struct listing *listing = context;
    list_add(listing->pool, &listing->names, pool_text(listing->pool, "%s", name));
}

static int compare_names(const void *a, const void *b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

struct list pool_list_folder(struct pool *pool, const char *folder)
{
    struct listing listing = {pool};
    os_list_folder(*folder ? folder : ".", take_name, &listing);
    if (pool->exhausted)
        return (struct list){0};
    if (listing.names.count)
        qsort((void *)listing.names.items, listing.names.count, sizeof(char *), compare_names);
    return listing.names;
}

const char *pool_read(struct pool *pool, const char *path, size_t *size, struct ht1621_error *error)
{
    struct ht1621_input *input = ht1621_input_open(path, error);
    if (!input)
        return NULL;
    uint8_t *bytes = NULL;
    size_t count = 0;
    input->max_mib = MAX_FILE_MIB;
    char *text = ht1621_input_read_all(input, &bytes, &count, error)
                     ? pool_keep(pool, calloc(count + 1, 1))
                     : NULL;
    if (text && count)
        memcpy(text, bytes, count);
    if (size)
        *size = count;
    free(bytes);
    ht1621_input_close(input);
    return text;
}

const char *pool_property(struct pool *pool, const char *text, const char *key)
{
    size_t length = strlen(key);
    for (; *text; text += strcspn(text, "\n"), text += *text == '\n') {
        if (strncmp(text, key, length) == 0 && text[length] == '=')
            return pool_text(pool, "%.*s", (int)strcspn(text + length + 1, "\r\n"),
                             text + length + 1);
    }
    return "";
}

bool is_folder(const char *path)
{
    return ht1621_os_path_facts(path).kind == FILE_FOLDER;
}

bool is_file(const char *path)
{
    return ht1621_os_path_facts(path).kind == FILE_REGULAR;
}

bool has_ending(const char *name, const char *endings)
{
    const char *own = strrchr(ht1621_os_file_name(name), '.');
    for (size_t length = 0; own && *endings; endings += length + (endings[length] == ' ')) {
        char ending[16];
        length = strcspn(endings, " ");
        snprintf(ending, sizeof ending, "%.*s", (int)length, endings);
        if (ht1621_same_name(own, ending))
            return true;
    }
    return false;
}
