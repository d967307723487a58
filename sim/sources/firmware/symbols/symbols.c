#include "sources/firmware/symbols/symbols.h"

#include <gelf.h>
#include <stdlib.h>

#include "sources/firmware/symbols/lines.h"

#define MAX_TAIL_CALLS 3 /* in a row */

struct symbols {
    struct program_code code;
    Elf *elf;
    Elf_Data *stabs, *stab_strings;
    size_t count;
    struct function *functions; /* by address */
};

static bool is_code(Elf *elf, const GElf_Sym *symbol)
{
    GElf_Shdr section;
    unsigned type = GELF_ST_TYPE(symbol->st_info);
    return symbol->st_size && (type == STT_FUNC || type == STT_NOTYPE) &&
           gelf_getshdr(elf_getscn(elf, symbol->st_shndx), &section) &&
           section.sh_flags & SHF_EXECINSTR;
}

static int compare_starts(const void *a, const void *b)
{
    const struct function *first = a, *second = b;
    return first->start != second->start ? (first->start > second->start) * 2 - 1
                                         : strcmp(first->name, second->name);
}

static void read_functions(struct symbols *symbols, Elf_Data *table, size_t names)
{
    GElf_Ehdr header;
    size_t count = table->d_size / sizeof(Elf32_Sym);
    symbols->functions = calloc(count + 1, sizeof *symbols->functions);
    if (!symbols->functions || !gelf_getehdr(symbols->elf, &header))
        return;
    GElf_Sym symbol;
    for (size_t i = 0; i < count && gelf_getsym(table, (int)i, &symbol); i++) {
        const char *name = elf_strptr(symbols->elf, names, symbol.st_name);
        /* On an ARM the lowest bit only marks Thumb code. */
        uint32_t start = (uint32_t)symbol.st_value & (header.e_machine == EM_ARM ? ~1U : ~0U);
        if (name && is_code(symbols->elf, &symbol))
            symbols->functions[symbols->count++] =
                (struct function){start, start + (uint32_t)symbol.st_size, name};
    }
    qsort(symbols->functions, symbols->count, sizeof *symbols->functions, compare_starts);
}

struct symbols *symbols_open(const struct program_code *code)
{
    struct symbols *symbols = code->elf ? calloc(1, sizeof *symbols) : NULL;
    if (!symbols)
        return NULL;
    Elf *elf = symbols->elf = elf_memory((char *)code->elf, code->elf_size);
    symbols->code = *code;
    size_t names = 0;
    elf_getshdrstrndx(elf, &names);
    GElf_Shdr header;
    for (Elf_Scn *section = NULL;
         (section = elf_nextscn(elf, section)) && gelf_getshdr(section, &header);) {
        const char *name = elf_strptr(elf, names, header.sh_name);
        if (header.sh_type == SHT_SYMTAB && !symbols->functions && elf_getdata(section, NULL))
            read_functions(symbols, elf_getdata(section, NULL), header.sh_link);
        else if (name && strcmp(name, ".stab") == 0)
            symbols->stabs = elf_rawdata(section, NULL);
        else if (name && strcmp(name, ".stabstr") == 0)
            symbols->stab_strings = elf_rawdata(section, NULL);
    }
    return symbols;
}

void symbols_close(struct symbols *symbols)
{
    if (symbols) {
        elf_end(symbols->elf);
        free(symbols->functions);
    }
    free(symbols);
}

static const struct function *function_at(const struct symbols *symbols, uint32_t address)
{
    size_t low = 0, high = symbols ? symbols->count : 0;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (symbols->functions[middle].start <= address)
            low = middle + 1;
        else
            high = middle;
    }
    return low && address < symbols->functions[low - 1].end ? &symbols->functions[low - 1] : NULL;
}

bool symbols_cover(const struct symbols *symbols, uint32_t address)
{
    return function_at(symbols, address) != NULL;
}

static void add_frames(const struct symbols *symbols, const struct function *function,
                       uint32_t address, struct place *place)
{
    if (!add_dwarf_frames(symbols->elf, function, address, place) &&
        !add_stabs_frames(symbols->stabs, symbols->stab_strings, function, address, place))
        add_frame(place, function->name, NULL, 0);
}

static struct instruction instruction_at(const struct symbols *symbols, uint32_t address)
{
    const struct program_code *code = &symbols->code;
    uint8_t bytes[4] = {0};
    uint32_t at = address - code->flash_start;
    if (!code->decode || at >= code->flash_size)
        return (struct instruction){0};
    memcpy(bytes, code->flash + at, code->flash_size - at < 4 ? code->flash_size - at : 4);
    return code->decode(bytes, address);
}

/* A function that ends by jumping to another leaves no call behind, but the jump can be found. */
struct tail_calls {
    const struct function *goal;
    size_t budget; /* of instructions to look at, so that no image takes long */
    size_t ways, length;
    bool all_direct;
    struct jump {
        const struct function *function;
        uint32_t address;
    } path[MAX_TAIL_CALLS], found[MAX_TAIL_CALLS];
};

// NOLINTNEXTLINE(misc-no-recursion): its depth is limited
static void find_tail_calls(const struct symbols *symbols, const struct function *from,
                            size_t depth, struct tail_calls *search)
{
    struct instruction is = {1};
    for (uint32_t at = from->start; at < from->end && is.size && search->budget; at += is.size) {
        search->budget--;
        is = instruction_at(symbols, at);
        const struct function *to =
            is.has_target && !is.calls ? function_at(symbols, is.target) : NULL;
        if (!to || to == from || (to != search->goal && is.target != to->start))
            continue;
        search->path[depth] = (struct jump){from, at};
        if (to == search->goal) {
            search->ways++;
            search->all_direct &= !depth;
            search->length = depth + 1;
            memcpy(search->found, search->path, sizeof search->found);
        } else if (depth + 1 < MAX_TAIL_CALLS) {
            find_tail_calls(symbols, to, depth + 1, search);
        }
    }
}

/* Adds the frames between what a call went to and the function at hand. False if it is unclear. */
static bool add_tail_calls(const struct symbols *symbols, uint32_t called,
                           const struct function *goal, struct place *place)
{
    struct instruction stub = instruction_at(symbols, called);
    if (!function_at(symbols, called) && stub.has_target && !stub.goes_on)
        called = stub.target; /* the linker's, for a far call */
    const struct function *first = function_at(symbols, called);
    if (!first || first == goal)
        return first != NULL;
    struct tail_calls search = {goal, 1000000, .all_direct = true};
    find_tail_calls(symbols, first, 0, &search);
    if (!search.budget || !search.ways || (search.ways > 1 && !search.all_direct))
        return false;
    if (search.ways > 1)
        add_frame(place, first->name, NULL, 0);
    for (size_t i = search.length; search.ways == 1 && i--;)
        add_frames(symbols, search.found[i].function, search.found[i].address, place);
    return true;
}

void symbols_place(const struct symbols *symbols, uint32_t address, const struct cpu_calls *calls,
                   struct place *place)
{
    place->address = address;
    const struct function *function = function_at(symbols, address);
    for (size_t depth = calls->count; function && place->count < PLACE_FRAMES;) {
        add_frames(symbols, function, address, place);
        /* What an interrupt broke into did not call its handler. */
        const struct cpu_call *call = depth ? &calls->of[--depth] : NULL;
        if (!call || call->is_interrupt || !add_tail_calls(symbols, call->to, function, place))
            return;
        address = call->from;
        function = function_at(symbols, address);
    }
}
