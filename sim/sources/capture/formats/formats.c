/* The formats that we read, and the files that are better refused by name. */
#include "sources/capture/formats/formats.h"

#include <string.h>

#include "sources/capture/formats/csv.h"
#include "sources/capture/formats/sigrok.h"
#include "sources/capture/formats/vcd.h"

#define EXPORT "export the channels' levels as VCD or CSV"
#define MAGIC(bytes) bytes, sizeof(bytes) - 1

static bool is_zip(const char *text, size_t size)
{
    return size >= 4 && (memcmp(text, "PK\3\4", 4) == 0 || memcmp(text, "PK\5\6", 4) == 0);
}

static const struct format sigrok_format = {is_zip, sigrok_open};

static const struct format *const formats[] = {&sigrok_format, &vcd_format, &csv_format};

static const struct refusal {
    const char *magic;
    size_t size;
    const char *message;
} refusals[] = {
    {MAGIC("\x1f\x8b"),
     "it is compressed with gzip; unpack it, or pipe it: zcat FILE | ht1621sim run -"},
    {MAGIC("\xfd"
           "7zXZ"),
     "it is compressed with xz; unpack it, or pipe it: xzcat FILE | ht1621sim run -"},
    {MAGIC("\x28\xb5\x2f\xfd"),
     "it is compressed with zstd; unpack it, or pipe it: zstdcat FILE | ht1621sim run -"},
    {MAGIC("\0\0\0\0\0\0\0\x01\x49"),
     "it is an FST waveform; convert it to VCD: fst2vcd FILE | ht1621sim run -"},
    {MAGIC("\xfe\0\0\0\0"),
     "it is an FST waveform; convert it to VCD: fst2vcd FILE | ht1621sim run -"},
    {MAGIC("<SALEAE>"),
     "it is one channel of a Saleae binary export; in Logic 2, choose File, Export Raw Data, CSV"},
    {MAGIC("\xd0\xcf\x11\xe0"), "it is a spreadsheet or an Office document; save the sheet as CSV"},
};

/* A stray control byte or two is left for the scenario's parser to place. */
static bool is_binary(const char *text, size_t size)
{
    size_t controls = 0;
    size_t seen = size < 256 ? size : 256;
    for (size_t i = 0; i < seen; i++)
        controls +=
            (unsigned char)text[i] < ' ' && (!text[i] || !strchr("\t\n\v\f\r\x1a\x1b", text[i]));
    return controls > 3;
}

static const char *refusal_of(const struct ht1621_input *input)
{
    size_t size = (size_t)(input->end - input->next);
    for (size_t i = 0; i < HT1621_COUNT(refusals); i++) {
        const struct refusal *refusal = &refusals[i];
        if (size >= refusal->size && memcmp(input->next, refusal->magic, refusal->size) == 0)
            return refusal->message;
    }
    if (*input->next != '\x7f' && !is_binary(input->next, size))
        return NULL;
    const char *extension = strrchr(input->name, '.');
    if (strstr(input->next, "Data save") ||
        (extension && ht1621_same_name(extension, ".logicdata")))
        return "it is a Saleae .logicdata session, whose format is not public; in Logic 1, choose "
               "Options, Export Data, CSV or VCD";
    return "it is a binary file, but not sigrok .sr or ELF; for firmware, give the .elf, .hex or "
           ".bin, "
           "and from an analyser, " EXPORT;
}

static const struct format *format_of(const struct ht1621_input *input)
{
    for (size_t i = 0; i < HT1621_COUNT(formats); i++) {
        if (formats[i]->recognises(input->next, (size_t)(input->end - input->next)))
            return formats[i];
    }
    return NULL;
}

bool format_recognises(const struct ht1621_input *input)
{
    return format_of(input) || refusal_of(input);
}

struct reader *format_open(struct ht1621_input *input, struct channels *channels,
                           struct ht1621_error *error)
{
    while (!format_recognises(input) && !input->at_end &&
           input->end - input->next < HT1621_MAX_LINE) {
        if (!ht1621_input_fill(input, (size_t)(input->end - input->next) + 1, error))
            return NULL;
    }
    const struct format *format = format_of(input);
    if (format)
        return format->open(input, channels, error);
    const char *refusal = refusal_of(input);
    ht1621_fail(error, input->name, 0, "%s",
                refusal ? refusal : "it is not a capture in VCD, CSV or sigrok .sr form; " EXPORT);
    return NULL;
}
