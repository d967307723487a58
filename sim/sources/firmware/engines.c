#include "sources/firmware/engines.h"

#include <stdlib.h>

#include "library/system/files.h"
#include "library/system/process.h"
#include "run/settings.h"

#define QUOTED(name) #name
#define NAME_OF(macro) QUOTED(macro)
#define MAX_ENGINES 8

static struct {
    const struct cpu_family *family;
    const struct cpu_engine *engine;
} loaded[MAX_ENGINES];

static bool exists(const char *path)
{
    return ht1621_os_path_facts(path).kind != FILE_MISSING;
}

/* The way starts at the program itself, so an install may be moved. The current folder and the
 * environment have no say, and so cannot slip in other code. */
static void find_module(const char *name, const char *program, char path[PATH_SIZE])
{
    snprintf(path, PATH_SIZE, "%.*s" INSTALLED_MODULES "/%s" MODULE_ENDING,
             (int)(ht1621_os_file_name(program) - program), program, name);
    if (!exists(path) && strncmp(program, BUILD_TREE, strlen(BUILD_TREE)) == 0)
        snprintf(path, PATH_SIZE, "%s/%s" MODULE_ENDING, BUILT_MODULES, name);
}

static const struct cpu_engine *open_module(const struct cpu_family *family,
                                            struct ht1621_error *error)
{
    char *program = os_program_path();
    if (!program) {
        ht1621_fail(error, NULL, 0,
                    "this program cannot tell where it is, and so where its modules are");
        return NULL;
    }
    char path[PATH_SIZE];
    find_module(family->module, program, path);
    free(program);

    const char *why = NULL;
    const struct cpu_engine *engine = os_load_module(path, NAME_OF(CPU_ENGINE), &why);
    if (engine)
        engine->start();
    else if (exists(path))
        ht1621_fail(error, NULL, 0,
                    "it is a firmware image, and the module that runs it cannot be loaded: %s; "
                    "install %s, and the module that came with this program",
                    why, family->library);
    else
        ht1621_fail(error, NULL, 0,
                    "it is a firmware image, and this program was built without %s, or was copied "
                    "without its module %s; install that with the program, or %s",
                    family->library, path, family->how_to_build);
    return engine;
}

const struct cpu_engine *load_engine(const struct cpu_family *family, struct ht1621_error *error)
{
    os_lock();
    size_t i = 0;
    while (i + 1 < MAX_ENGINES && loaded[i].engine && loaded[i].family != family)
        i++;
    if (loaded[i].family != family || !loaded[i].engine) {
        loaded[i].family = family;
        loaded[i].engine = open_module(family, error);
    }
    const struct cpu_engine *engine = loaded[i].engine;
    os_unlock();
    return engine;
}
