#include "outputs/picture/caption.h"
#include "library/system/files.h"

#include <stdlib.h>

void shown_bits(const struct ht1621_glass *glass, const struct ht1621_chip *chip,
                struct ht1621_view *view)
{
    ht1621_chip_view(chip, view);
    uint64_t segments = UINT64_MAX >> (HT1621_MAX_SEGMENTS - chip->part->segments);
    for (unsigned com = 0; com < chip->part->commons; com++) {
        if (glass) {
            view->lit[com] &= glass->wiring[com];
            view->unknown[com] &= glass->wiring[com];
        } else {
            view->lit[com] = chip->ram.bits[com] & segments;
            view->unknown[com] = ~chip->ram.known[com] & segments;
        }
    }
}

enum shade shade_of(struct ht1621_wire wire, const struct ht1621_view *view)
{
    if (ht1621_wire_is_set(wire, view->unknown))
        return SHADE_UNKNOWN;
    return ht1621_wire_is_set(wire, view->lit) ? SHADE_LIT : SHADE_UNLIT;
}

bool shows_unknown(const struct ht1621_view *view)
{
    uint64_t unknown = 0;
    for (unsigned com = 0; com < HT1621_MAX_COMMONS; com++)
        unknown |= view->unknown[com];
    return unknown != 0;
}

static void write_icons(FILE *file, const struct ht1621_glass *glass,
                        const struct ht1621_view *view)
{
    size_t listed = 0;
    fputs("icons:", file);
    for (size_t i = 0; i < glass->icon_count; i++) {
        enum shade shade = shade_of(glass->icons[i].wire, view);
        if (shade != SHADE_UNLIT)
            fprintf(file, "%s %s%s", listed++ ? "," : "", glass->icons[i].name,
                    shade == SHADE_UNKNOWN ? "?" : "");
    }
    fputs(listed ? "\n" : " none lit\n", file);
}

char *reading_in_words(const struct ht1621_glass *glass, const struct ht1621_view *view)
{
    struct text_stream words;
    if (!ht1621_os_open_text(&words))
        return NULL;
    FILE *file = words.file;
    for (size_t i = 0; glass && i < glass->field_count; i++) {
        char text[HT1621_TEXT_SIZE];
        ht1621_glass_text(glass, view, i, text);
        fprintf(file, "%s: \"%s\"\n", glass->fields[i].name, text);
    }
    if (glass && glass->icon_count)
        write_icons(file, glass, view);
    return ht1621_os_close_text(&words);
}
