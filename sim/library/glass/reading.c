/* What a person reads off a glass. */
#include "library/glass/model.h"

#include <string.h>

/* The places of a field's text, each with the characters that it can stand for. */
struct reading {
    size_t count;
    const char *place[3 * HT1621_MAX_FIELD_DIGITS];
};

bool ht1621_wire_is_set(struct ht1621_wire wire, const uint64_t plane[HT1621_MAX_COMMONS])
{
    return wire.line && plane[wire.com] >> wire.seg & 1;
}

uint32_t ht1621_digit_strokes(const struct ht1621_digit *digit,
                              const uint64_t plane[HT1621_MAX_COMMONS])
{
    uint32_t strokes = 0;
    for (unsigned stroke = 0; stroke < STROKE_COUNT; stroke++)
        strokes |= (uint32_t)ht1621_wire_is_set(digit->wires[stroke], plane) << stroke;
    return strokes;
}

static bool is_letter(const struct reading *reading, size_t at)
{
    int first = at < reading->count ? *reading->place[at] : 0;
    return (first >= 'A' && first <= 'Z') || (first >= 'a' && first <= 'z');
}

/* Nobody reads "bAt" as "6At". */
static void read_b_beside_letters(struct reading *reading)
{
    for (size_t at = 0; at < reading->count; at++) {
        if (strcmp(reading->place[at], SIX_OR_B) == 0 &&
            ((at && is_letter(reading, at - 1)) || is_letter(reading, at + 1)))
            reading->place[at] = "bB6";
    }
}

static void read_field(const struct ht1621_glass *glass, const struct ht1621_view *view,
                       size_t field, struct reading *reading)
{
    reading->count = 0;
    for (size_t i = 0; field < glass->field_count && i < glass->fields[field].digit_count; i++) {
        const struct ht1621_digit *digit = &glass->digits[glass->fields[field].first_digit + i];
        uint32_t strokes = ht1621_digit_strokes(digit, view->lit);
        reading->place[reading->count++] = ht1621_font_characters(digit->segments, strokes);
        if (strokes & STROKE(POINT))
            reading->place[reading->count++] = ".";
        if (strokes & STROKE(COLON))
            reading->place[reading->count++] = ":";
    }
    read_b_beside_letters(reading);
}

void ht1621_glass_text(const struct ht1621_glass *glass, const struct ht1621_view *view,
                       size_t field, char text[HT1621_TEXT_SIZE])
{
    struct reading reading;
    read_field(glass, view, field, &reading);
    for (size_t i = 0; i < reading.count; i++) {
        size_t length = ht1621_printable_length(reading.place[i]);
        memcpy(text, reading.place[i], length);
        text += length;
    }
    *text = '\0';
}

/* The length of the text's first character if it is one of these, and else 0. */
static size_t match(const char *characters, const char *text)
{
    for (size_t length; (length = ht1621_printable_length(characters)); characters += length) {
        if (strncmp(characters, text, length) == 0)
            return length;
    }
    return 0;
}

static bool reads_from(const struct reading *reading, size_t at, const char *text)
{
    for (; at < reading->count; at++) {
        size_t length = match(reading->place[at], text);
        if (!length && (*text || *reading->place[at] != ' '))
            return false;
        text += length;
    }
    return !*text;
}

bool ht1621_glass_shows(const struct ht1621_glass *glass, const struct ht1621_view *view,
                        size_t field, const char *text)
{
    struct reading reading;
    read_field(glass, view, field, &reading);
    for (size_t at = 0; at < reading.count; at++) {
        if (reads_from(&reading, at, text))
            return true;
        if (*reading.place[at] != ' ')
            break;
    }
    return false;
}

bool ht1621_glass_icon_lit(const struct ht1621_glass *glass, const struct ht1621_view *view,
                           size_t icon)
{
    return icon < glass->icon_count && ht1621_wire_is_set(glass->icons[icon].wire, view->lit);
}
