#include "sources/firmware/load.h"

#include <stdlib.h>

#include "library/support/words.h"
#include "sources/firmware/architectures.h"
#include "sources/firmware/elf.h"
#include "sources/firmware/engines.h"
#include "sources/firmware/records.h"

bool image_is_elf(const struct ht1621_input *input)
{
    return strncmp(input->next, "\177ELF", 4) == 0;
}

static bool is_ascii_text(const struct ht1621_input *input)
{
    const char *at = input->next;
    while (at < input->end && ((*at >= ' ' && *at <= '~') || (*at >= '\t' && *at <= '\r')))
        at++;
    return at == input->end;
}

static bool starts_as_image(const struct ht1621_input *input)
{
    struct piece start = {.size = (size_t)(input->end - input->next)};
    struct sample *sample =
        sample_take(&(struct pieces){&start, 1, .pool = (uint8_t *)input->next}, true);
    bool known = sample && architecture_by_start(sample);
    free(sample);
    return known;
}

/* Raw bytes have no mark of their own, so it takes the name or a table of vectors. Text in another
 * script may look like jumps, but has no control characters. */
static bool is_raw(const struct ht1621_input *input)
{
    const char *ending = strrchr(input->name, '.');
    if (ending && ht1621_same_name(ending, ".bin"))
        return !is_ascii_text(input) && !ht1621_starts_with(input->next, "<SALEAE>");
    for (const char *at = input->next; at < input->end && at < input->next + 256; at++) {
        if ((unsigned char)*at < '\t' || (*at > '\r' && *at < '\x1a'))
            return starts_as_image(input);
    }
    return false;
}

bool image_recognised(const struct ht1621_input *input)
{
    return image_is_elf(input) || records_recognised(input) || is_raw(input);
}

static bool read_raw(struct pieces *pieces, struct ht1621_input *input, struct ht1621_error *error)
{
    uint8_t *bytes = NULL;
    size_t size = 0;
    input->max_mib = IMAGE_MAX_MIB;
    bool good = ht1621_input_read_all(input, &bytes, &size, error) &&
                pieces_add(pieces, 0, bytes, size, input, error);
    free(bytes);
    return good;
}

/* What the content says outweighs --mcu, so that nothing is run as something else. */
static bool choose_family(struct image *image, const struct pieces *pieces, const char *mcu,
                          const char *file, struct ht1621_error *error)
{
    struct sample *sample = sample_take(pieces, image->raw);
    if (!sample)
        return ht1621_fail_memory(error);
    const struct architecture *architecture =
        image->elf ? architecture_by_start(sample) : architecture_by_content(sample);
    const struct architecture *named = architecture_of_mcu(mcu);
    free(sample);
    if (image->elf) {
        if (!architecture || architecture->family)
            architecture = architecture_of_machine(image->elf_machine);
    } else if (!architecture && named && !named->family) {
        architecture = named;
    }
    image->family = architecture ? architecture->family : NULL;
    return image->family || architecture_refuse(architecture, file, error);
}

static bool read_image(struct image *image, struct pieces *pieces, struct ht1621_input *input,
                       const char *mcu, struct ht1621_error *error)
{
    if (!ht1621_input_fill(input, HT1621_MAX_LINE, error))
        return false;
    if (!image_recognised(input))
        return ht1621_fail(error, input->name, 0,
                           "it is not ELF, Intel HEX, S-records or a raw .bin; name the image that "
                           "the build makes");
    image->raw = !image_is_elf(input) && !records_recognised(input);
    bool read = image_is_elf(input) ? image_read_elf(image, pieces, input, error)
                                    : (image->raw ? read_raw : records_read)(pieces, input, error);
    if (!read || (!image->family && !choose_family(image, pieces, mcu, input->name, error)))
        return false;
    if (!image_store_all(image, pieces, input->name, error))
        return false;
    struct ht1621_error why;
    image->engine = load_engine(image->family, &why);
    if (!image->engine)
        return ht1621_fail(error, input->name, 0, "%s", why.message);
    return image->flash_size ||
           ht1621_fail(error, input->name, 0,
                       "it holds no program; name the image for the flash, not for the EEPROM");
}

struct image *image_load(struct ht1621_input *input, const char *mcu, struct ht1621_error *error)
{
    struct image *image = image_create();
    struct pieces pieces = {0};
    bool good = image ? read_image(image, &pieces, input, mcu, error) : ht1621_fail_memory(error);
    pieces_free(&pieces);
    if (good)
        return image;
    image_free(image);
    return NULL;
}

/* Any bytes may be an EEPROM's, even a byte-order mark, so it is read as they are and then tried as
 * text. */
static bool read_eeprom(struct pieces *pieces, const char *path, struct ht1621_error *error)
{
    struct pieces raw = {0};
    struct ht1621_input *file = ht1621_input_open(path, error), *text = NULL;
    if (file)
        file->binary = true;
    bool good = file && read_raw(&raw, file, error) &&
                (raw.count || ht1621_fail(error, path, 0, "it is empty; check how it was saved"));
    if (good)
        text = ht1621_input_from_memory(path, raw.pool, raw.pool_size, error);
    if (text && ht1621_input_fill(text, HT1621_MAX_LINE, NULL) && records_recognised(text))
        good = records_read(pieces, text, error);
    else
        good = text && pieces_add(pieces, 0, raw.pool, raw.pool_size, file, error);
    ht1621_input_close(text);
    ht1621_input_close(file);
    pieces_free(&raw);
    return good;
}

bool image_load_eeprom(struct image *image, const char *path, uint32_t room,
                       struct ht1621_error *error)
{
    struct pieces pieces = {0};
    uint64_t start = image->family->eeprom.start;
    bool good = read_eeprom(&pieces, path, error);
    memset(image->eeprom, ERASED, sizeof image->eeprom);
    image->eeprom_size = 0;
    for (size_t i = 0; good && i < pieces.count; i++) {
        /* A file for a programmer counts from 0, and one cut from an image as the linker does. */
        struct piece piece = pieces.list[i];
        piece.address += piece.address < start ? start : 0;
        uint64_t end = piece.address - start + piece.size;
        good = end <= room ? image_store(image, &piece, pieces.pool + piece.at, path, error)
                           : ht1621_fail(error, path, piece.line,
                                         "it needs %llu bytes of EEPROM, and the MCU has %u; give "
                                         "the right file or --mcu",
                                         (unsigned long long)end, room);
    }
    pieces_free(&pieces);
    return good;
}
