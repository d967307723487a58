/* An engine's own loader may trust the file, or obey its requests to write others, so none is used.
 */
#include "sources/firmware/elf.h"

#include <gelf.h>
#include <string.h>

#include "library/system/process.h"
#include "sources/firmware/architectures.h"

#define MAX_SEGMENTS 256

struct elf_reader {
    struct image *image;
    struct pieces *pieces;
    struct ht1621_input *input;
    struct ht1621_error *error;
    Elf *elf;
    GElf_Ehdr header;
};

#define FAIL(reader, ...) ht1621_fail((reader)->error, (reader)->input->name, 0, __VA_ARGS__)

static bool damaged(struct elf_reader *reader, const char *what)
{
    return FAIL(reader, "the ELF file is cut or damaged (%s); copy or build it again", what);
}

static bool within_file(const struct elf_reader *reader, uint64_t offset, uint64_t size)
{
    return offset <= reader->image->elf_size && size <= reader->image->elf_size - offset;
}

static bool check_header(struct elf_reader *reader)
{
    const GElf_Ehdr *header = &reader->header;
    if (header->e_type == ET_REL)
        return FAIL(reader, "it is an object file, not a program; link it, and name the result");
    if (header->e_type != ET_EXEC || header->e_ident[EI_CLASS] != ELFCLASS32 ||
        header->e_ident[EI_DATA] != ELFDATA2LSB)
        return damaged(reader, "its header is not that of a program");
    const char *refusal = reader->image->family->elf_refusal(header->e_flags);
    if (refusal)
        return FAIL(reader, "%s", refusal);
    if (header->e_phnum > MAX_SEGMENTS ||
        !within_file(reader, header->e_phoff, header->e_phnum * sizeof(Elf32_Phdr)))
        return damaged(reader, "its table of segments is incomplete");
    return within_file(reader, header->e_shoff, header->e_shnum * sizeof(Elf32_Shdr)) ||
           damaged(reader, "its table of sections is incomplete");
}

/* By physical address, as a programmer does, so initial data lands after the code. */
static bool load_segments(struct elf_reader *reader)
{
    for (int i = 0; i < reader->header.e_phnum; i++) {
        GElf_Phdr segment;
        if (!gelf_getphdr(reader->elf, i, &segment))
            return damaged(reader, "its table of segments cannot be read");
        if (segment.p_type != PT_LOAD || !segment.p_filesz)
            continue;
        if (!within_file(reader, segment.p_offset, segment.p_filesz))
            return damaged(reader, "a segment lies beyond its end");
        if (!pieces_add(reader->pieces, segment.p_paddr, reader->image->elf + segment.p_offset,
                        segment.p_filesz, reader->input, reader->error))
            return false;
    }
    return true;
}

static bool read_descriptions(struct elf_reader *reader)
{
    size_t names = 0;
    if (elf_getshdrstrndx(reader->elf, &names) != 0)
        return damaged(reader, "its table of sections cannot be read");
    for (Elf_Scn *section = NULL; (section = elf_nextscn(reader->elf, section));) {
        GElf_Shdr header;
        const char *name =
            gelf_getshdr(section, &header) ? elf_strptr(reader->elf, names, header.sh_name) : NULL;
        if (!name)
            return damaged(reader, "the name of a section cannot be read");
        if (header.sh_type == SHT_NOBITS || header.sh_type == SHT_NULL)
            continue;
        if (!within_file(reader, header.sh_offset, header.sh_size))
            return damaged(reader, "a section lies beyond its end");
        reader->image->family->read_section(name, reader->image->elf + header.sh_offset,
                                            header.sh_size, &reader->image->hints);
    }
    return true;
}

static bool read_elf(struct elf_reader *reader)
{
    if (!reader->elf || !gelf_getehdr(reader->elf, &reader->header))
        return damaged(reader, "its header cannot be read");
    reader->image->elf_machine = reader->header.e_machine;
    const struct architecture *architecture = architecture_of_machine(reader->header.e_machine);
    reader->image->family = architecture ? architecture->family : NULL;
    if (reader->image->family)
        return check_header(reader) && load_segments(reader) && read_descriptions(reader);
    /* The code may say more than the header: not every ARM is a Cortex-M, and Cosmic's tools give
     * an STM8 another CPU's number. */
    if (!architecture || reader->header.e_machine == EM_ARM)
        load_segments(reader);
    return true;
}

bool image_read_elf(struct image *image, struct pieces *pieces, struct ht1621_input *input,
                    struct ht1621_error *error)
{
    os_lock();
    elf_version(EV_CURRENT);
    os_unlock();

    input->max_mib = IMAGE_MAX_MIB;
    if (!ht1621_input_read_all(input, &image->elf, &image->elf_size, error))
        return false;
    struct elf_reader reader = {image, pieces, input, error,
                                elf_memory((char *)image->elf, image->elf_size)};
    bool good = read_elf(&reader);
    elf_end(reader.elf);
    return good;
}
