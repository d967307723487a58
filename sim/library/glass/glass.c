/* What a glass has: its names and its wiring. */
#include "library/glass/model.h"
#include "library/support/words.h"

#include <stdlib.h>

const char *ht1621_glass_name(const struct ht1621_glass *glass)
{
    return glass->name;
}

const char *ht1621_glass_description(const struct ht1621_glass *glass)
{
    return glass->description;
}

unsigned ht1621_glass_bias(const struct ht1621_glass *glass)
{
    return glass->bias;
}

unsigned ht1621_glass_commons(const struct ht1621_glass *glass)
{
    return glass->commons;
}

uint64_t ht1621_glass_wiring(const struct ht1621_glass *glass, unsigned com)
{
    return com < HT1621_MAX_COMMONS ? glass->wiring[com] : 0;
}

bool ht1621_glass_fits(const struct ht1621_glass *glass, const struct ht1621_part *part,
                       struct ht1621_error *error)
{
    for (unsigned seg = 0; seg < HT1621_MAX_SEGMENTS; seg++) {
        for (unsigned com = 0; com < HT1621_MAX_COMMONS; com++) {
            uint32_t line = glass->line_of_bit[com][seg];
            bool lacks_seg = seg >= part->segments;
            if (!line || (!lacks_seg && com < part->commons))
                continue;
            const char *pin = lacks_seg ? "SEG" : "COM";
            return ht1621_fail(error, glass->source, line,
                               "the glass uses %s%u, but the %s ends at %s%u; choose a larger chip "
                               "or correct the table",
                               pin, lacks_seg ? seg : com, part->name, pin,
                               (lacks_seg ? part->segments : part->commons) - 1U);
        }
    }
    return true;
}

const char *ht1621_glass_field_name(const struct ht1621_glass *glass, size_t field)
{
    return field < glass->field_count ? glass->fields[field].name : NULL;
}

const char *ht1621_glass_icon_name(const struct ht1621_glass *glass, size_t icon)
{
    return icon < glass->icon_count ? glass->icons[icon].name : NULL;
}

int ht1621_glass_find_field(const struct ht1621_glass *glass, const char *name)
{
    for (size_t i = 0; i < glass->field_count; i++) {
        if (ht1621_same_name(glass->fields[i].name, name))
            return (int)i;
    }
    return -1;
}

int ht1621_glass_find_icon(const struct ht1621_glass *glass, const char *name)
{
    for (size_t i = 0; i < glass->icon_count; i++) {
        if (ht1621_same_name(glass->icons[i].name, name))
            return (int)i;
    }
    return -1;
}

void ht1621_glass_free(struct ht1621_glass *glass)
{
    if (glass)
        free(glass->source);
    free(glass);
}
