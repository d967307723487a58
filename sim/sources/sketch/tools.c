#include "sources/sketch/tools.h"

#include <errno.h>
#include <stdlib.h>

#include "library/system/files.h"

#define STAGED_HARDWARE STAGED_FOLDER "/hardware"
#define STAGED_FLAGS STAGED_FOLDER "/flags"
#define STAGED_TOOLS STAGED_FOLDER "/tools"
#define DEBIAN_PACKAGES "arduino-builder and arduino-core-avr"

#define ADD(...) add_all(pool, &arguments, (const char *[]){__VA_ARGS__, NULL})

static void add_all(struct pool *pool, struct list *list, const char *const *items)
{
    while (*items)
        list_add(pool, list, *items++);
}

bool tool_find(struct tool *tool, struct pool *pool, struct ht1621_error *error)
{
    char *path = os_find_program("arduino-cli");
    *tool = (struct tool){path ? "arduino-cli" : "arduino-builder", .is_cli = path != NULL};
    path = path ? path : os_find_program(tool->name);
    if (!path)
        return ht1621_fail(error, NULL, 0,
                           "a sketch needs the Arduino tools, which are not on the PATH; install "
                           "arduino-cli and run 'arduino-cli core install arduino:avr', or install "
                           "Debian's " DEBIAN_PACKAGES);
    tool->path = pool_keep(pool, path);
    return tool->path != NULL;
}

static struct list common_arguments(const struct tool *tool, const struct workshop *workshop)
{
    struct pool *pool = workshop->pool;
    struct list arguments = {0};
    const char *build = workshop_path(workshop, BUILD_FOLDER);
    if (tool->is_cli) {
        ADD(tool->path, "compile", "--fqbn", tool->board, "--build-path", build);
        return arguments;
    }
    const char *programs = pool_folder_of(pool, pool_real_path(pool, tool->path));
    const char *const hardware[] = {pool_path(pool, programs, "../share/arduino-builder"),
                                    pool_path(pool, programs, "../share/arduino/hardware")};
    /* It insists on a folder of tools, and searches it slowly. Debian's core names its own. */
    ADD(tool->path, "-fqbn", tool->board, "-build-path", build, "-core-api-version", "10819",
        "-tools", workshop_path(workshop, STAGED_TOOLS));
    for (size_t i = 0; i < HT1621_COUNT(hardware); i++) {
        if (is_folder(hardware[i]))
            ADD("-hardware", pool_real_path(pool, hardware[i]));
    }
    if (is_folder(workshop_path(workshop, STAGED_HARDWARE)))
        ADD("-hardware", workshop_path(workshop, STAGED_HARDWARE));
    return arguments;
}

static bool run_tool(struct tool *tool, const struct workshop *workshop, struct list arguments)
{
    struct pool *pool = workshop->pool;
    struct text_stream stream;
    ADD(workshop_path(workshop, tool->is_cli ? STAGED_SKETCH : STAGED_MAIN));
    tool->end = PROGRAM_NOT_STARTED;
    if (ht1621_os_open_text(&stream) && !pool->exhausted)
        tool->end = os_run_program(arguments.items, stream.file);
    if (stream.file && tool->end == PROGRAM_NOT_STARTED)
        fprintf(stream.file, "%s: %s\n", tool->path, strerror(errno));
    const char *printed = pool_keep(pool, ht1621_os_close_text(&stream));
    tool->printed = printed ? printed : "";
    return tool->end == PROGRAM_SUCCEEDED;
}

static bool ask_properties(struct tool *tool, const struct workshop *workshop)
{
    struct pool *pool = workshop->pool;
    struct list arguments = common_arguments(tool, workshop);
    ADD(tool->is_cli ? "--show-properties" : "-dump-prefs");
    if (!run_tool(tool, workshop, arguments))
        return false;
    tool->properties = tool->printed;
    tool->printed = "";
    return true;
}

/* The IDE and arduino-cli take the first choice in each of a board's menus, such as a Nano's
 * processor. arduino-builder takes none unless it is told. */
static const char *with_default_choices(const struct tool *tool, struct pool *pool)
{
    const char *platform = pool_property(pool, tool->properties, "runtime.platform.path");
    const char *boards = pool_read(pool, pool_path(pool, platform, "boards.txt"), NULL, NULL);
    const char *board = tool->board, *name = strchr(strchr(board, ':') + 1, ':') + 1;
    const char *start = pool_text(pool, "\n%.*s.menu.", (int)strcspn(name, ":"), name);
    char separator = strchr(name, ':') ? ',' : ':';
    for (const char *menu = boards; menu && *start && (menu = strstr(menu, start)) != NULL;) {
        menu += strlen(start);
        int length = (int)strcspn(menu, ".=\n");
        if (menu[length] != '.' || strstr(board, pool_text(pool, ":%.*s=", length, menu)) ||
            strstr(board, pool_text(pool, ",%.*s=", length, menu)))
            continue;
        const char *choice = menu + length + 1;
        board = pool_text(pool, "%s%c%.*s=%.*s", board, separator, length, menu,
                          (int)strcspn(choice, ".=\n"), choice);
        separator = ',';
    }
    return board;
}

bool tool_choose_board(struct tool *tool, struct workshop *workshop, const char *board,
                       const char *sketchbook, struct ht1621_error *error)
{
    struct pool *pool = workshop->pool;
    const char *hardware = sketchbook ? pool_path(pool, sketchbook, "hardware") : "";
    if ((is_folder(hardware) && !workshop_link(workshop, STAGED_HARDWARE, hardware, error)) ||
        !workshop_write(workshop, STAGED_TOOLS "/.empty", "", error))
        return false;
    tool->board = board;
    bool known = ask_properties(tool, workshop);
    if (known && !tool->is_cli)
        tool->board = with_default_choices(tool, pool);
    if (known && (tool->board == board || ask_properties(tool, workshop)))
        return true;
    return ht1621_fail(error, NULL, 0, "%s cannot build for %s; check --board, and %s", tool->name,
                       board,
                       tool->is_cli ? "that its core is there: arduino-cli core install arduino:avr"
                                    : "that Debian's " DEBIAN_PACKAGES " are installed");
}

static const char *quoted_flag(struct pool *pool, const char *flag)
{
    return pool_text(pool, "\"%s\"\n",
                     pool_replace(pool, pool_replace(pool, flag, "\\", "\\\\"), "\"", "\\\""));
}

/* The compiler reads these from a file. There a path may hold any character, and the tool, which
 * would rebuild the core if its own options changed, does not see them. */
static const char *compiler_flags(const struct workshop *workshop, const char *sketch_folder)
{
    struct pool *pool = workshop->pool;
    /* Debian's avr-gcc writes STABS unless asked, and lacks a name that the core's String needs. */
    const char *flags = pool_text(pool, "-gdwarf-4 -DDECIMAL_DIG=__DECIMAL_DIG__ -idirafter %s",
                                  quoted_flag(pool, pool_real_path(pool, sketch_folder)));
    for (size_t i = 0; i < workshop->ours.count; i++) {
        const char *ours = workshop->ours.items[i];
        const char *theirs = pool_real_path(pool, workshop->theirs.items[i]);
        const char *map = pool_text(pool, "-fdebug-prefix-map=%s=%s", ours,
                                    is_folder(theirs) ? pool_path(pool, theirs, "") : theirs);
        flags = pool_text(pool, "%s%s", flags, quoted_flag(pool, map));
    }
    return flags;
}

bool tool_compile(struct tool *tool, const struct workshop *workshop, const char *sketch_folder,
                  struct ht1621_error *error)
{
    static const char *const steps[] = {"c", "cpp", "S", "c.elf"};
    struct pool *pool = workshop->pool;
    if (!workshop_write(workshop, STAGED_FLAGS, compiler_flags(workshop, sketch_folder), error))
        return false;
    struct list arguments = common_arguments(tool, workshop);
    for (size_t i = 0; i < HT1621_COUNT(steps); i++) {
        const char *key = pool_text(pool, "compiler.%s.extra_flags", steps[i]);
        ADD(tool->is_cli ? "--build-property" : "-prefs",
            pool_text(pool, "%s=%s \"@%s\"", key, pool_property(pool, tool->properties, key),
                      workshop_path(workshop, STAGED_FLAGS)));
    }
    const char *libraries = workshop_path(workshop, STAGED_LIBRARIES);
    struct list names = pool_list_folder(pool, libraries);
    /* Named one by one, they come before those in arduino-cli's sketchbook. */
    for (size_t i = 0; tool->is_cli && i < names.count; i++)
        ADD("--library", pool_path(pool, libraries, names.items[i]));
    if (!tool->is_cli)
        ADD("-libraries", libraries, "-compile");
    return run_tool(tool, workshop, arguments) ||
           ht1621_fail(error, NULL, 0, "%s could not build it for %s", tool->name, tool->board);
}
