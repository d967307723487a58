#include "run/place.h"

struct place_text place_text(const struct place *place)
{
    struct place_text out = {""};
    if (!place->count)
        snprintf(out.text, sizeof out.text, "at address 0x%04x", (unsigned)place->address);
    for (size_t i = 0; i < place->count; i++) {
        const struct place_frame *frame = &place->frames[i];
        if (strlen(out.text) + 3 * sizeof frame->file > sizeof out.text)
            break;
        ht1621_append(out.text, sizeof out.text, i ? ", from" : *frame->function ? "in" : "at");
        if (*frame->function)
            ht1621_append(out.text, sizeof out.text, " %s()%s", frame->function,
                          frame->line ? " at" : "");
        if (frame->line)
            ht1621_append(out.text, sizeof out.text, " %s:%u", frame->file, frame->line);
    }
    return out;
}
