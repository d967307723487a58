/* Stabs, which Debian's avr-gcc writes for a plain -g, and libdw does not read. They give each
 * instruction's line, but do not say which calls were inlined. */
#include "sources/firmware/symbols/lines.h"

#define STAB_SIZE 12

enum stab_type {
    FUNCTION = 0x24, /* with no name, its end */
    LINE = 0x44,     /* at an offset into the function */
    SOURCE_FILE = 0x64,
    INCLUDED_FILE = 0x84
};

/* A walk through the stabs, which stops at each line of code. */
struct walk {
    const Elf_Data *stabs, *strings;
    size_t at;
    const char *file;
    bool in_function;
    size_t lines_seen; /* of this function, whose first is its own and gives its file */
    uint32_t function, address;
    unsigned function_line, line;
};

static uint32_t number_at(const uint8_t *bytes, size_t size)
{
    uint32_t number = 0;
    while (size--)
        number = number << 8 | bytes[size];
    return number;
}

static const char *string_at(const Elf_Data *strings, size_t at)
{
    const char *start = strings->d_buf;
    return at < strings->d_size && memchr(start + at, 0, strings->d_size - at) ? start + at : "";
}

static bool next_line(struct walk *walk)
{
    while (walk->at + STAB_SIZE <= walk->stabs->d_size) {
        const uint8_t *stab = (const uint8_t *)walk->stabs->d_buf + walk->at;
        const char *text = string_at(walk->strings, number_at(stab, 4));
        uint32_t line = number_at(stab + 6, 2), value = number_at(stab + 8, 4);
        walk->at += STAB_SIZE;
        if (stab[4] == SOURCE_FILE || stab[4] == INCLUDED_FILE) {
            walk->file = text;
            walk->in_function &= stab[4] == INCLUDED_FILE;
        } else if (stab[4] == FUNCTION) {
            walk->in_function = *text;
            walk->lines_seen = 0;
            walk->function = value;
            walk->function_line = line;
        } else if (stab[4] == LINE && walk->in_function) {
            walk->address = walk->function + value;
            walk->line = line;
            if (!walk->lines_seen++ && !walk->function_line)
                walk->function_line = line;
            return true;
        }
    }
    return false;
}

/* A line is taken for a function's own if no other function starts nearer above it in its file. */
static bool is_own_line(struct walk walk, const struct walk *found)
{
    bool is_own = false;
    while (next_line(&walk)) {
        if (walk.lines_seen > 1 || walk.function_line > found->line ||
            strcmp(walk.file, found->file) != 0)
            continue;
        if (walk.function_line > found->function_line)
            return false;
        is_own |= walk.function == found->function;
    }
    return is_own;
}

bool add_stabs_frames(const Elf_Data *stabs, const Elf_Data *strings,
                      const struct function *function, uint32_t address, struct place *place)
{
    if (!stabs || !strings || !stabs->d_buf || !strings->d_buf)
        return false;
    struct walk start = {stabs, strings, .file = ""}, found = start;
    for (struct walk walk = start; next_line(&walk);) {
        if (walk.function == function->start && walk.address <= address &&
            walk.address >= found.address)
            found = walk;
    }
    if (!found.line)
        return false;
    bool is_own = is_own_line(start, &found);
    add_frame(place, is_own ? function->name : NULL, found.file, found.line);
    if (!is_own)
        add_frame(place, function->name, NULL, 0);
    return true;
}
