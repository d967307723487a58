/* DWARF, through libdw. Its own search for scopes fails on what link-time optimisation writes. */
#include <dwarf.h>
#include <elfutils/libdw.h>

#include "sources/firmware/symbols/lines.h"

#define MAX_DEPTH 64

struct search {
    const struct function *function;
    uint32_t address;
    bool is_overlaid; /* by the lines of code that the linker has dropped, and left at address 0 */
    size_t count;
    Dwarf_Die scopes[MAX_DEPTH]; /* the function, and each inlined call within it */
};

static bool is_wanted_function(struct search *search, Dwarf_Die *die)
{
    if (search->function->start && dwarf_haspc(die, 0) > 0) {
        search->is_overlaid = true;
        return false;
    }
    return !search->count && dwarf_haspc(die, search->function->start) > 0;
}

// NOLINTNEXTLINE(misc-no-recursion): its depth is limited
static void find_scopes(struct search *search, Dwarf_Die *parent, bool in_function, size_t depth)
{
    Dwarf_Die die;
    if (depth == MAX_DEPTH || dwarf_child(parent, &die) != 0)
        return;
    do {
        int tag = dwarf_tag(&die);
        bool is_call = tag == DW_TAG_inlined_subroutine;
        if ((tag == DW_TAG_subprogram || is_call) && dwarf_haspc(&die, search->address) > 0 &&
            (is_call ? in_function : is_wanted_function(search, &die))) {
            size_t count = search->count;
            search->scopes[count] = die;
            search->count += count + 1 < MAX_DEPTH;
            find_scopes(search, &die, true, depth + 1);
            if (is_call)
                return;
        } else if (!is_call) {
            size_t count = search->count;
            find_scopes(search, &die, in_function && tag != DW_TAG_subprogram, depth + 1);
            if (in_function && search->count > count)
                return;
        }
    } while (dwarf_siblingof(&die, &die) == 0);
}

/* Only the linker's name has the class in it. */
static const char *name_of(Dwarf_Die *die)
{
    Dwarf_Attribute attribute;
    const char *linked =
        dwarf_formstring(dwarf_attr_integrate(die, DW_AT_linkage_name, &attribute));
    if (!linked)
        linked = dwarf_formstring(dwarf_attr_integrate(die, DW_AT_MIPS_linkage_name, &attribute));
    struct place trial = {0};
    add_frame(&trial, linked, NULL, 0);
    return strstr(trial.frames[0].function, "::") ? linked : dwarf_diename(die);
}

static Dwarf_Word number_of(Dwarf_Die *die, unsigned name)
{
    Dwarf_Attribute attribute;
    Dwarf_Word number = 0;
    return dwarf_formudata(dwarf_attr(die, name, &attribute), &number) == 0 ? number : 0;
}

static void add_scopes(struct search *search, Dwarf_Die *unit, struct place *place)
{
    Dwarf_Line *row = search->is_overlaid ? NULL : dwarf_getsrc_die(unit, search->address);
    const char *file = row ? dwarf_linesrc(row, NULL, NULL) : NULL;
    int line = 0;
    dwarf_lineno(row, &line);
    Dwarf_Files *files = NULL;
    dwarf_getsrcfiles(unit, &files, NULL);
    for (size_t i = search->count; i--;) {
        Dwarf_Die *scope = &search->scopes[i];
        const char *name = name_of(scope);
        add_frame(place, name || i ? name : search->function->name, file, (unsigned)line);
        file = dwarf_filesrc(files, number_of(scope, DW_AT_call_file), NULL, NULL);
        line = (int)number_of(scope, DW_AT_call_line);
    }
}

bool add_dwarf_frames(Elf *elf, const struct function *function, uint32_t address,
                      struct place *place)
{
    Dwarf *dwarf = dwarf_begin_elf(elf, DWARF_C_READ, NULL);
    struct search search = {0};
    size_t header_size = 0;
    for (Dwarf_Off at = 0, next = 0;
         dwarf && !search.count &&
         dwarf_nextcu(dwarf, at, &next, &header_size, NULL, NULL, NULL) == 0 && next > at;
         at = next) {
        Dwarf_Die unit;
        search = (struct search){function, address};
        if (dwarf_offdie(dwarf, at + header_size, &unit))
            find_scopes(&search, &unit, false, 0);
        if (search.count)
            add_scopes(&search, &unit, place);
    }
    dwarf_end(dwarf);
    return search.count;
}
