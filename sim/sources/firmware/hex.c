#include "sources/firmware/hex.h"

#include <ctype.h>
#include <string.h>

#define BLANKS " \t"
#define ADVICE "; the file is damaged, so make it again with avr-objcopy -O ihex"

enum field {
    AT_COUNT,
    AT_ADDRESS,
    AT_TYPE = 3,
    AT_DATA,
    OVERHEAD
};

enum record_type {
    DATA,
    END,
    SEGMENT_BASE,
    SEGMENT_START,
    LINEAR_BASE,
    LINEAR_START
};

struct hex_reader {
    struct image *image;
    struct ht1621_input *input;
    struct ht1621_error *error;
    uint32_t base;
    bool ended;
    uint8_t record[OVERHEAD + UINT8_MAX];
};

#define FAIL(reader, ...)                                                                          \
    ht1621_fail((reader)->error, (reader)->input->name, (reader)->input->line, __VA_ARGS__)

static bool is_comment(const char *text)
{
    return *text == '#' || *text == ';' || strncmp(text, "//", 2) == 0;
}

bool image_is_hex(const struct ht1621_input *input)
{
    const char *text = input->next;
    while (is_comment(text += strspn(text, " \t\r\n")))
        text += strcspn(text, "\r\n");
    return text[0] == ':' && isxdigit((unsigned char)text[1]);
}

static uint8_t byte_at(const char *digits)
{
    return (uint8_t)(ht1621_hex_value(digits[0]) << 4 | ht1621_hex_value(digits[1]));
}

static uint32_t word_at(const uint8_t *bytes)
{
    return (uint32_t)bytes[0] << 8 | bytes[1];
}

static bool decode_record(struct hex_reader *reader, const char *line, const char *digits)
{
    size_t length = 0;
    while (isxdigit((unsigned char)digits[length]))
        length++;
    const char *rest = digits + length + strspn(digits + length, BLANKS);
    if (*rest && !is_comment(rest))
        return FAIL(reader, "column %zu is not a hex digit" ADVICE,
                    (size_t)(digits - line) + length + 1);

    size_t size = OVERHEAD + (length >= 2 ? byte_at(digits) : 0);
    if (length != 2 * size)
        return FAIL(reader, "the record has %zu digits, and should have %zu" ADVICE, length,
                    2 * size);
    uint8_t sum = 0;
    for (size_t i = 0; i < size; i++)
        sum += reader->record[i] = byte_at(digits + 2 * i);
    uint8_t checksum = reader->record[size - 1];
    return !sum || FAIL(reader, "the checksum is %02X, and should be %02X" ADVICE, checksum,
                        (uint8_t)(checksum - sum));
}

static bool take_record(struct hex_reader *reader)
{
    static const uint8_t counts[] = {
        [END] = 0, [SEGMENT_BASE] = 2, [SEGMENT_START] = 4, [LINEAR_BASE] = 2, [LINEAR_START] = 4};
    const uint8_t *record = reader->record;
    unsigned type = record[AT_TYPE], count = record[AT_COUNT];
    if (type == DATA)
        return image_store(reader->image, (uint64_t)reader->base + word_at(record + AT_ADDRESS),
                           record + AT_DATA, count, reader->input, reader->error);
    if (type >= HT1621_COUNT(counts))
        return FAIL(reader, "there is no record type %02X" ADVICE, type);
    if (count != counts[type])
        return FAIL(reader, "a record of type %02X holds %u bytes, not %u" ADVICE, type,
                    counts[type], count);
    /* A start address means nothing to an MCU, which starts at its reset vector. */
    if (type == SEGMENT_BASE || type == LINEAR_BASE)
        reader->base = word_at(record + AT_DATA) << (type == SEGMENT_BASE ? 4 : 16);
    reader->ended = type == END;
    return true;
}

static bool take_line(struct hex_reader *reader, const char *line)
{
    const char *text = line + strspn(line, BLANKS);
    if (!*text || is_comment(text))
        return true;
    if (*text != ':')
        return FAIL(reader, "the line does not start with a colon" ADVICE);
    if (reader->ended)
        return FAIL(reader, "a record follows the end record; to join two files, remove the line "
                            ":00000001FF from the first");
    return decode_record(reader, line, text + 1) && take_record(reader);
}

bool image_read_hex(struct image *image, struct ht1621_input *input, struct ht1621_error *error)
{
    struct hex_reader reader = {image, input, error};
    input->max_mib = IMAGE_MAX_MIB;
    for (char *line; ht1621_input_line(input, &line, error);) {
        if (!line)
            return reader.ended || FAIL(&reader, "the end record (:00000001FF) is missing; the "
                                                 "file was cut, so copy or make it again");
        if (!take_line(&reader, line))
            break;
    }
    return false;
}
