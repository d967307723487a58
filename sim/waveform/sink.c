#include "waveform/sink.h"

#include <errno.h>

void ht1621_wave_note_failure(struct wave_sink *sink)
{
    if (!sink->failure)
        sink->failure = errno ? errno : EIO;
}

char *ht1621_wave_binary(char *text, uint32_t number, unsigned width)
{
    while (width--)
        *text++ = (char)('0' + (number >> width & 1));
    return text;
}

bool ht1621_wave_copy(FILE *from, FILE *to)
{
    if (fseek(from, 0, SEEK_SET) != 0)
        return false;
    while (!feof(from)) {
        char block[4 * BUFSIZ];
        size_t size = fread(block, 1, sizeof block, from);
        if (ferror(from) || fwrite(block, 1, size, to) != size)
            return false;
    }
    return true;
}
