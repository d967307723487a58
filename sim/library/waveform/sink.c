#include "library/waveform/sink.h"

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
