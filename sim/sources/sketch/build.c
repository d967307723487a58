#include "sources/sketch/build.h"

#include <inttypes.h>
#include <stdlib.h>

#include "library/system/files.h"
#include "run/run.h"
#include "sources/sketch/files.h"
#include "sources/sketch/libraries.h"
#include "sources/sketch/tools.h"

#define DEFAULT_BOARD "uno"

struct build {
    struct pool pool;
    const char *path, *board;
    const struct settings *settings;
    FILE *remarks;
    struct tool tool;
    struct workshop workshop;
};

/* Gives vendor:architecture:board, perhaps with :menu=choice after it; NULL if it is no AVR. */
static const char *full_board_name(struct pool *pool, const char *given, struct ht1621_error *error)
{
    size_t colons = 0;
    for (const char *next = given; *next && *next != '='; next++)
        colons += *next == ':';
    bool has_choices = strchr(given, '=') != NULL;
    if (colons == has_choices)
        return pool_text(pool, "arduino:avr:%s", *given ? given : DEFAULT_BOARD);
    if (colons != 2U + has_choices)
        ht1621_fail(error, NULL, 0, "'%s' is no board's name; write it as arduino:avr:uno", given);
    else if (strncmp(strchr(given, ':'), ":avr:", 5) != 0)
        ht1621_fail(error, NULL, 0,
                    "the board %s is not a classic AVR, and sketches run only on those; choose one "
                    "such as arduino:avr:uno, or compile the sketch for this computer as "
                    "docs/firmware.md shows",
                    given);
    else
        return given;
    return NULL;
}

static void remark(const struct build *build, const char *text)
{
    struct ht1621_error line;
    ht1621_fail(&line, build->path, 0, "%s", text);
    if (build->remarks)
        fprintf(build->remarks, "%s\n", line.message);
}

static bool stage(struct build *build, const char *sketchbook, struct ht1621_error *error)
{
    struct staged_files files = {0};
    struct library_search search = {build->settings->libraries, build->path, sketchbook,
                                    &files.includes};
    if (!stage_files(&build->workshop, build->path, &files, error))
        return false;
    char names[1024] = "";
    for (size_t i = 0; i < files.left_out.count; i++)
        ht1621_append_item(names, sizeof names, files.left_out.items[i]);
    if (*names)
        remark(build, pool_text(&build->pool,
                                "its folder holds other sketches, so it is built without what it "
                                "does not seem to use: %s",
                                names));
    return stage_libraries(&build->workshop, &search, error);
}

static const char *property(struct build *build, const char *key)
{
    return pool_property(&build->pool, build->tool.properties, key);
}

/* What the compiled core depends on besides its sources: some of the board's properties,
 * and the compiler's file, which an upgrade replaces. */
static const char *recipe_of(struct build *build)
{
    struct pool *pool = &build->pool;
    struct file_facts compiler = ht1621_os_path_facts(
        pool_path(pool, property(build, "compiler.path"), property(build, "compiler.c.cmd")));
    const char *recipe = pool_text(pool, "%s %" PRIu64 " %" PRIu64 "\n", build->tool.board,
                                   compiler.size, compiler.index);
    static const char *const keys[] = {
        "version",          "runtime.platform.path", "compiler.path",
        "compiler.c.flags", "compiler.cpp.flags",    "build.extra_flags",
        "build.mcu",        "build.f_cpu",           "build.variant"};
    for (size_t i = 0; i < HT1621_COUNT(keys); i++)
        recipe = pool_text(pool, "%s%s\n", recipe, property(build, keys[i]));
    return recipe;
}

static bool compile(struct build *build, struct ht1621_error *error)
{
    const char *recipe = recipe_of(build);
    if (!workshop_begin(&build->workshop, recipe, error))
        return false;
    bool compiled = tool_compile(&build->tool, &build->workshop,
                                 pool_folder_of(&build->pool, build->path), error);
    if (build->tool.end != PROGRAM_KILLED && !run_interrupted())
        workshop_end(&build->workshop, recipe);
    return compiled;
}

static struct sketch_image *collect_image(struct build *build, struct ht1621_error *error)
{
    size_t size = 0;
    const char *elf =
        pool_read(&build->pool, workshop_path(&build->workshop, BUILT_IMAGE), &size, error);
    struct sketch_image *image = elf ? calloc(1, sizeof *image + size) : NULL;
    build->pool.exhausted |= elf && !image;
    if (!image)
        return NULL;
    snprintf(image->mcu, sizeof image->mcu, "%s", property(build, "build.mcu"));
    image->hz = (uint32_t)strtoul(property(build, "build.f_cpu"), NULL, 10);
    image->size = size;
    memcpy(image->elf, elf, size);
    return image;
}

/* The message repeats the first error, for a report that holds nothing else. */
static void show_failure(struct build *build, struct ht1621_error *error)
{
    const char *said = build->tool.printed ? build->tool.printed : "";
    said = workshop_translate(&build->workshop, said);
    fprintf(stderr, "%s%s", said, *said && said[strlen(said) - 1] != '\n' ? "\n" : "");
    const char *first = strstr(said, "error: ");
    if (!first)
        return;
    while (first > said && first[-1] != '\n')
        first--;
    const char *line = pool_text(&build->pool, "%.*s", (int)strcspn(first, "\r\n"), first);
    ht1621_fail(error, NULL, 0, "%s: %s%s", error->message, line,
                strstr(line, "fatal error: ") && strstr(line, "No such file")
                    ? "; if that is a library's header, name its folder with --library"
                    : "");
}

static struct sketch_image *build_in_workshop(struct build *build, struct ht1621_error *error)
{
    /* arduino-cli knows its own sketchbook. */
    const char *sketchbook = build->tool.is_cli ? NULL : find_sketchbook(&build->pool);
    if (build->workshop.temporary)
        remark(build, "the Arduino core is built afresh each time; to keep it, set XDG_CACHE_HOME "
                      "to a folder that you may write to, with no punctuation in its path");
    if (stage(build, sketchbook, error) &&
        tool_choose_board(&build->tool, &build->workshop, build->board, sketchbook, error) &&
        compile(build, error))
        return collect_image(build, error);
    if (run_interrupted())
        ht1621_fail(error, NULL, 0, "interrupted while it was being built");
    else
        show_failure(build, error);
    return NULL;
}

struct sketch_image *sketch_build(const char *path, const struct settings *settings, FILE *remarks,
                                  struct ht1621_error *error)
{
    struct build build = {.path = path, .settings = settings, .remarks = remarks};
    struct pool *pool = &build.pool;
    struct sketch_image *image = NULL;
    build.board = full_board_name(pool, settings->board, error);
    if (build.board && tool_find(&build.tool, pool, error) &&
        workshop_open(&build.workshop, pool, pool_text(pool, "%s-%s", build.tool.name, build.board),
                      error)) {
        image = build_in_workshop(&build, error);
        workshop_close(&build.workshop);
    }
    if (!image)
        ht1621_fail(error, path, 0, "%s", pool->exhausted ? "out of memory" : error->message);
    pool_free(pool);
    return image;
}
