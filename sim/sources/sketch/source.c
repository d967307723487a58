#include "sources/sketch/source.h"

#include <stdlib.h>

#include "library/system/process.h"
#include "sources/firmware/source.h"
#include "sources/sketch/build.h"
#include "sources/sketch/files.h"

static const struct {
    const char *endings, *what, *advice;
} languages[] = {
    {".c .cc .cpp .cxx .h .hh .hpp", "C or C++",
     "run the image that your toolchain builds from it (docs/avr.md), name the .ino file if it "
     "is part of a sketch (docs/sketches.md), or compile it for this computer (docs/firmware.md)"},
    {".s .asm .a51 .rs .bas .zig .go", "source code",
     "run the image that your toolchain builds from it (docs/avr.md)"},
    {".py .mpy .js .lua", "a script",
     "record its pins with a logic analyser (docs/captures.md), or have it call the C library "
     "(docs/library.md)"},
    {".v .sv .vh .svh .vhd .vhdl", "a hardware description",
     "put the chip in your bench or run the bench's VCD (docs/hdl.md), or check a design of the "
     "chip itself (docs/your-rtl.md)"},
};

bool explain_source_code(const char *path, struct ht1621_error *error)
{
    for (size_t i = 0; i < HT1621_COUNT(languages); i++) {
        if (has_ending(path, languages[i].endings))
            ht1621_fail(error, path, 0, "it is %s, which cannot be run as it is; %s",
                        languages[i].what, languages[i].advice);
    }
    return false;
}

/* Each sketch is built once in a process, however many corners or scenarios run it. */
static struct built {
    struct built *next;
    struct sketch_image *image;
    char key[];
} * all_built;

static const struct sketch_image *image_for(const char *path, const struct source_context *context,
                                            struct ht1621_error *error)
{
    const struct settings *settings = context->settings;
    size_t size = strlen(path) + strlen(settings->board) + strlen(settings->libraries) + 3;
    struct built *fresh = malloc(sizeof *fresh + size);
    if (!fresh) {
        ht1621_fail_memory(error);
        return NULL;
    }
    snprintf(fresh->key, size, "%s\n%s\n%s", path, settings->board, settings->libraries);
    const struct built *known = all_built;
    while (known && strcmp(known->key, fresh->key) != 0)
        known = known->next;
    fresh->image = known ? NULL : sketch_build(path, settings, context->remarks, error);
    if (!fresh->image) {
        free(fresh);
        return known ? known->image : NULL;
    }
    fresh->next = all_built;
    all_built = fresh;
    return fresh->image;
}

static bool is_sketch(const struct ht1621_input *input)
{
    return input->path && has_ending(input->path, SKETCH_ENDINGS);
}

/* The name that was given may go on with the letters of a package. */
static bool check_mcu(const char *path, const char *given, const char *built,
                      struct ht1621_error *error)
{
    char start[64];
    snprintf(start, sizeof start, "%.*s", (int)strlen(built), given);
    return !*given || ht1621_same_name(start, built) ||
           ht1621_fail(error, path, 0,
                       "its board has an %s, not the %s; leave out --mcu, and choose with --board",
                       built, given);
}

static struct source *open_sketch(struct ht1621_input *input, struct source_context *context,
                                  struct ht1621_error *error)
{
    if (!is_sketch(input)) {
        struct source *source = firmware_source.open(input, context, error);
        if (!source)
            explain_source_code(input->name, error);
        return source;
    }
    os_lock();
    const struct sketch_image *image = image_for(input->path, context, error);
    os_unlock();
    if (!image || !check_mcu(input->name, context->settings->mcu, image->mcu, error))
        return NULL;
    context->built_hz = image->hz;
    context->built = ht1621_input_from_memory(input->name, image->elf, image->size, error);
    return context->built ? firmware_source.open(context->built, context, error) : NULL;
}

const struct source_kind sketch_source = {"firmware", true, is_sketch, open_sketch};
