/* Reads an ELF image through libelf. simavr's own loader trusts the file, and obeys its requests
 * to write trace files, so it is not used. */
#include <gelf.h>
#include <stdlib.h>
#include <string.h>

#include "library/system/process.h"
#include "sources/firmware/image.h"

#define MAX_SEGMENTS 256

/* In e_flags; from avrtiny (100) on, the cores have other instructions or memory maps. */
#define ARCHITECTURE_MASK 0x7f
#define FIRST_OTHER_ARCHITECTURE 100

/* simavr's .mmcu section is a list of tag, length and value. */
#define MMCU_NAME 1
#define MMCU_FREQUENCY 2

/* avr-libc's note has a header and six words on the memories, then a table of string offsets that
 * starts with its own size. The first string is the MCU's name. */
#define NOTE_TABLE_AT 40

struct bytes {
    uint8_t *at;
    size_t size;
};

struct elf_reader {
    struct image *image;
    struct ht1621_input *input;
    struct ht1621_error *error;
    struct bytes file;
    Elf *elf;
    GElf_Ehdr header;
};

#define FAIL(reader, ...) ht1621_fail((reader)->error, (reader)->input->name, 0, __VA_ARGS__)

static bool damaged(struct elf_reader *reader, const char *what)
{
    return FAIL(reader, "the ELF file is cut or damaged (%s); copy or build it again", what);
}

static bool read_whole_file(struct elf_reader *reader)
{
    reader->input->max_mib = IMAGE_MAX_MIB;
    return ht1621_input_read_all(reader->input, &reader->file.at, &reader->file.size,
                                 reader->error);
}

static bool within_file(const struct elf_reader *reader, uint64_t offset, uint64_t size)
{
    return offset <= reader->file.size && size <= reader->file.size - offset;
}

static const char *machine_name(unsigned machine)
{
    static const struct {
        unsigned machine;
        const char *name;
    } names[] = {{EM_ARM, "ARM"},       {EM_AARCH64, "64-bit ARM"}, {EM_386, "x86"},
                 {EM_X86_64, "x86-64"}, {EM_RISCV, "RISC-V"},       {EM_XTENSA, "Xtensa"},
                 {EM_MSP430, "MSP430"}, {EM_MIPS, "MIPS"}};
    for (size_t i = 0; i < HT1621_COUNT(names); i++) {
        if (names[i].machine == machine)
            return names[i].name;
    }
    return "another processor";
}

static bool check_header(struct elf_reader *reader)
{
    const GElf_Ehdr *header = &reader->header;
    if (!reader->elf || !gelf_getehdr(reader->elf, &reader->header))
        return damaged(reader, "its header cannot be read");
    if (header->e_machine != EM_AVR)
        return FAIL(
            reader,
            "its architecture is %s, and only AVR images can be run; build it with avr-gcc, "
            "or compile the driver for this computer as docs/firmware.md shows",
            machine_name(header->e_machine));
    if (header->e_type == ET_REL)
        return FAIL(reader, "it is an object file, not a program; link it, and name the result");
    if (header->e_type != ET_EXEC || header->e_ident[EI_CLASS] != ELFCLASS32 ||
        header->e_ident[EI_DATA] != ELFDATA2LSB)
        return damaged(reader, "its header is not that of an AVR program");
    if ((header->e_flags & ARCHITECTURE_MASK) >= FIRST_OTHER_ARCHITECTURE)
        return FAIL(reader,
                    "it is for an XMEGA, a reduced-core ATtiny or a newer AVR, which simavr "
                    "lacks; build it for a classic ATmega or ATtiny");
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
        /* simavr's makefiles link .mmcu at 0x910000, to keep it out of the flash. */
        if (segment.p_paddr >> 16 != 0x91 &&
            !image_store(reader->image, segment.p_paddr, reader->file.at + segment.p_offset,
                         segment.p_filesz, reader->input, reader->error))
            return false;
    }
    return true;
}

static uint32_t word_at(const uint8_t *bytes)
{
    return bytes[0] | bytes[1] << 8 | bytes[2] << 16 | (uint32_t)bytes[3] << 24;
}

static void take_mcu_name(struct image *image, const uint8_t *name, size_t room)
{
    snprintf(image->mcu, sizeof image->mcu, "%.*s",
             (int)(room < sizeof image->mcu ? room : sizeof image->mcu), (const char *)name);
}

static void read_device_note(struct image *image, struct bytes note)
{
    if (note.size < NOTE_TABLE_AT + 8)
        return;
    const uint8_t *table = note.at + NOTE_TABLE_AT;
    uint64_t name_at = (uint64_t)NOTE_TABLE_AT + word_at(table) + word_at(table + 4);
    if (name_at < note.size)
        take_mcu_name(image, note.at + name_at, note.size - name_at);
}

static void read_simavr_tags(struct image *image, struct bytes tags)
{
    for (size_t at = 0; at + 2 <= tags.size && at + 2 + tags.at[at + 1] <= tags.size;) {
        const uint8_t tag = tags.at[at], size = tags.at[at + 1], *value = tags.at + at + 2;
        if (tag == MMCU_NAME && size && *value && !*image->mcu)
            take_mcu_name(image, value, size);
        else if (tag == MMCU_FREQUENCY && size == 4)
            image->hz = word_at(value);
        at += 2 + size;
    }
}

/* The compiler's own word on the MCU wins over what the author typed for simavr. */
static bool read_descriptions(struct elf_reader *reader)
{
    struct bytes note = {0}, tags = {0};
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
        struct bytes content = {reader->file.at + header.sh_offset, header.sh_size};
        if (strcmp(name, ".note.gnu.avr.deviceinfo") == 0)
            note = content;
        else if (strcmp(name, ".mmcu") == 0)
            tags = content;
    }
    read_device_note(reader->image, note);
    read_simavr_tags(reader->image, tags);
    return true;
}

bool image_read_elf(struct image *image, struct ht1621_input *input, struct ht1621_error *error)
{
    os_lock();
    elf_version(EV_CURRENT);
    os_unlock();

    struct elf_reader reader = {image, input, error};
    bool good = read_whole_file(&reader);
    if (good) {
        reader.elf = elf_memory((char *)reader.file.at, reader.file.size);
        good = check_header(&reader) && load_segments(&reader) && read_descriptions(&reader);
        elf_end(reader.elf);
    }
    free(reader.file.at);
    return good;
}
