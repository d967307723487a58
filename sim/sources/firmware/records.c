#include "sources/firmware/records.h"

#include <ctype.h>
#include <inttypes.h>

#define BLANKS " \t"
#define HEX_DIGITS "0123456789abcdefABCDEF"
#define ADVICE "; the file is damaged, so copy or build it again"

struct record_reader {
    const struct record_form *form;
    struct pieces *pieces;
    struct ht1621_input *input;
    struct ht1621_error *error;
    uint32_t base;
    uint64_t data_records;
    bool ended; /* no record may follow */
    bool whole; /* the file may end here */
    uint8_t record[5 + UINT8_MAX];
};

struct record_form {
    size_t lead;      /* the characters before the count */
    size_t uncounted; /* the bytes that the count leaves out */
    uint8_t sum;      /* of all the bytes of a good record */
    const char *lead_name, *end_record;
    bool (*leads)(const char *text);
    bool (*take)(struct record_reader *reader, const char *text);
};

#define FAIL(reader, ...)                                                                          \
    ht1621_fail((reader)->error, (reader)->input->name, (reader)->input->line, __VA_ARGS__)

static uint32_t number_at(const uint8_t *bytes, size_t size)
{
    uint32_t number = 0;
    while (size--)
        number = number << 8 | *bytes++;
    return number;
}

static bool leads_intel(const char *text)
{
    return *text == ':';
}

static bool take_intel(struct record_reader *reader, const char *text)
{
    enum {
        DATA,
        END,
        SEGMENT_BASE,
        SEGMENT_START,
        LINEAR_BASE,
        LINEAR_START
    };
    static const uint8_t counts[] = {
        [END] = 0, [SEGMENT_BASE] = 2, [SEGMENT_START] = 4, [LINEAR_BASE] = 2, [LINEAR_START] = 4};
    (void)text;
    const uint8_t *record = reader->record, *data = record + 4;
    unsigned count = record[0], type = record[3];
    if (type == DATA)
        return pieces_add(reader->pieces, (uint64_t)reader->base + number_at(record + 1, 2), data,
                          count, reader->input, reader->error);
    if (type >= HT1621_COUNT(counts))
        return FAIL(reader, "there is no record type %02X" ADVICE, type);
    if (count != counts[type])
        return FAIL(reader, "a record of type %02X holds %u bytes, not %u" ADVICE, type,
                    counts[type], count);
    /* A start address means nothing to an MCU, which starts at its reset vector. */
    if (type == SEGMENT_BASE || type == LINEAR_BASE)
        reader->base = number_at(data, 2) << (type == SEGMENT_BASE ? 4 : 16);
    reader->whole = reader->ended = type == END;
    return true;
}

static bool leads_motorola(const char *text)
{
    return toupper((unsigned char)text[0]) == 'S' && isdigit((unsigned char)text[1]);
}

/* S0 is a title, S1 to S3 are data, S5 and S6 count those, and S7 to S9 end the file. */
static bool take_motorola(struct record_reader *reader, const char *text)
{
    static const uint8_t address_sizes[] = {2, 2, 3, 4, 0, 2, 3, 4, 3, 2};
    unsigned type = (unsigned)(text[1] - '0'), count = reader->record[0];
    size_t address_size = address_sizes[type];
    if (!address_size)
        return FAIL(reader, "there is no record type S%u" ADVICE, type);
    if (count <= address_size)
        return FAIL(reader, "the record is too short for an S%u" ADVICE, type);
    uint32_t address = number_at(reader->record + 1, address_size);
    reader->whole = type >= 5;
    reader->ended = type >= 7;
    if ((type == 5 || type == 6) && address != reader->data_records)
        return FAIL(reader, "it counts %" PRIu32 " records of data, and there were %" PRIu64 ADVICE,
                    address, reader->data_records);
    if (type == 0 || type > 3)
        return true;
    reader->data_records++;
    return pieces_add(reader->pieces, address, reader->record + 1 + address_size,
                      count - address_size - 1, reader->input, reader->error);
}

static const struct record_form
    intel = {1, 5, 0x00, "a colon", ":00000001FF", leads_intel, take_intel},
    motorola = {2, 1, 0xff, "S and a digit", "S7, S8 or S9", leads_motorola, take_motorola};

static bool is_comment(const char *text)
{
    return *text == '#' || *text == ';' || strncmp(text, "//", 2) == 0;
}

/* An S-record must be long enough not to be a capture's first channel, such as "S0,S1". */
static const struct record_form *form_of(const struct ht1621_input *input)
{
    const char *text = input->next;
    while (is_comment(text += strspn(text, " \t\r\n")))
        text += strcspn(text, "\r\n");
    if (leads_intel(text) && isxdigit((unsigned char)text[1]))
        return &intel;
    return leads_motorola(text) && strspn(text + 2, HEX_DIGITS) >= 8 ? &motorola : NULL;
}

bool records_recognised(const struct ht1621_input *input)
{
    return form_of(input) != NULL;
}

static uint8_t byte_at(const char *digits)
{
    return (uint8_t)(ht1621_hex_value(digits[0]) << 4 | ht1621_hex_value(digits[1]));
}

static bool decode_record(struct record_reader *reader, const char *line, const char *digits)
{
    size_t length = strspn(digits, HEX_DIGITS);
    const char *rest = digits + length + strspn(digits + length, BLANKS);
    if (*rest && !is_comment(rest))
        return FAIL(reader, "column %zu is not a hex digit" ADVICE,
                    (size_t)(digits - line) + length + 1);

    size_t size = reader->form->uncounted + (length >= 2 ? byte_at(digits) : 0);
    if (length != 2 * size)
        return FAIL(reader, "the record has %zu digits, and should have %zu" ADVICE, length,
                    2 * size);
    uint8_t excess = (uint8_t)-reader->form->sum;
    for (size_t i = 0; i < size; i++)
        excess += reader->record[i] = byte_at(digits + 2 * i);
    uint8_t checksum = reader->record[size - 1];
    return !excess || FAIL(reader, "the checksum is %02X, and should be %02X" ADVICE, checksum,
                           (uint8_t)(checksum - excess));
}

static bool take_line(struct record_reader *reader, const char *line)
{
    const struct record_form *form = reader->form;
    const char *text = line + strspn(line, BLANKS);
    if (!*text || is_comment(text))
        return true;
    if (!form->leads(text))
        return FAIL(reader, "the line does not start with %s" ADVICE, form->lead_name);
    if (reader->ended)
        return FAIL(reader,
                    "a record follows the end record; to join two files, remove the line %s from "
                    "the first",
                    form->end_record);
    return decode_record(reader, line, text + form->lead) && form->take(reader, text);
}

bool records_read(struct pieces *pieces, struct ht1621_input *input, struct ht1621_error *error)
{
    struct record_reader reader = {form_of(input), pieces, input, error};
    input->max_mib = IMAGE_MAX_MIB;
    for (char *line; reader.form && ht1621_input_line(input, &line, error);) {
        if (!line)
            return reader.whole || FAIL(&reader,
                                        "the end record (%s) is missing; the file was cut, so copy "
                                        "or make it again",
                                        reader.form->end_record);
        if (!take_line(&reader, line))
            break;
    }
    return false;
}
