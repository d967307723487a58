/* The pin table of a glass file: what hangs on each SEG and COM. */
#include "library/glass/parser.h"

#include <stdlib.h>
#include <string.h>

#define DECIMAL "0123456789"

/* Longer names come first, so that A1 is not taken for A, nor DP for D. */
static const struct {
    const char *name;
    unsigned fewest_segments;
    uint32_t strokes;
} segment_names[] = {
    {"COL", 7, STROKE(COLON)}, {"DP", 7, STROKE(POINT)}, {"A1", 16, STROKE(A1)},
    {"A2", 16, STROKE(A2)},    {"D1", 16, STROKE(D1)},   {"D2", 16, STROKE(D2)},
    {"G1", 14, STROKE(G1)},    {"G2", 14, STROKE(G2)},   {"A", 7, STROKE(A1) | STROKE(A2)},
    {"B", 7, STROKE(B)},       {"C", 7, STROKE(C)},      {"D", 7, STROKE(D1) | STROKE(D2)},
    {"E", 7, STROKE(E)},       {"F", 7, STROKE(F)},      {"G", 7, STROKE(G1) | STROKE(G2)},
    {"H", 14, STROKE(H)},      {"J", 14, STROKE(J)},     {"K", 14, STROKE(K)},
    {"L", 14, STROKE(L)},      {"M", 14, STROKE(M)},     {"N", 14, STROKE(N)},
    {"P", 7, STROKE(POINT)},
};

enum ht1621_axis ht1621_glass_pin_axis(const char *word)
{
    bool seg = ht1621_starts_with(word, "SEG");
    if (!seg && !ht1621_starts_with(word, "COM"))
        return AXIS_NONE;
    if (!word[3] || word[3 + strspn(word + 3, DECIMAL)])
        return AXIS_NONE;
    return seg ? AXIS_SEG : AXIS_COM;
}

bool ht1621_glass_cell_is_empty(const char *word)
{
    static const char *const marks[] = {"", "-", "--", "---", "/", "\u2013", "\u2014"};
    for (size_t i = 0; i < HT1621_COUNT(marks); i++) {
        if (ht1621_same_name(word, marks[i]))
            return true;
    }
    return false;
}

struct ht1621_digit *ht1621_glass_digit(struct ht1621_glass *glass, unsigned number)
{
    for (size_t i = 0; i < glass->digit_count; i++) {
        if (glass->digits[i].number == number)
            return &glass->digits[i];
    }
    return NULL;
}

static bool take_pin(struct ht1621_glass_parser *parser, const char *word, uint8_t *pin)
{
    unsigned long number = strtoul(word + 3, NULL, 10);
    unsigned commons = parser->glass->commons;
    if (ht1621_glass_pin_axis(word) == AXIS_SEG && number >= HT1621_MAX_SEGMENTS)
        return ht1621_glass_refuse(parser, "%.40s is out of range; no chip goes beyond SEG%d", word,
                                   HT1621_MAX_SEGMENTS - 1);
    if (ht1621_glass_pin_axis(word) == AXIS_COM && number >= commons)
        return ht1621_glass_refuse(parser,
                                   "%.40s is out of range; count as the chip does, which with "
                                   "'commons %u' is from COM0 to COM%u",
                                   word, commons, commons - 1);
    *pin = (uint8_t)number;
    return true;
}

static size_t first_cell_of_heading(const struct ht1621_glass_parser *parser)
{
    const struct ht1621_words *cells = &parser->cells;
    size_t first = 0;
    while (!ht1621_glass_pin_axis(cells->word[first]))
        first++;
    for (size_t i = 0; i < parser->column_count; i++) {
        if (!*cells->word[first + i])
            return SIZE_MAX;
    }
    return first ? first : 1;
}

bool ht1621_glass_table_heading(struct ht1621_glass_parser *parser)
{
    const struct ht1621_words *words = &parser->words;
    if (!parser->glass->commons)
        return ht1621_glass_refuse(parser, "the number of commons is not given yet; put a line "
                                           "such as 'commons 4' above the table");
    size_t first = ht1621_glass_pin_axis(words->word[0]) ? 0 : 1;
    parser->column_axis = ht1621_glass_pin_axis(words->word[first]);
    parser->column_count = 0;
    for (size_t i = first; i < words->count; i++) {
        enum ht1621_axis axis = ht1621_glass_pin_axis(words->word[i]);
        uint8_t pin = 0;
        if (!axis || axis != parser->column_axis)
            return ht1621_glass_refuse(parser,
                                       "'%.40s' cannot head a column here; name only COM pins or "
                                       "only SEG pins, as in 'pin COM0 COM1'",
                                       words->word[i]);
        if (!take_pin(parser, words->word[i], &pin))
            return false;
        if (memchr(parser->columns, pin, parser->column_count))
            return ht1621_glass_refuse(parser, "%.40s heads two columns; give each pin one",
                                       words->word[i]);
        parser->columns[parser->column_count++] = pin;
    }
    parser->first_cell = first_cell_of_heading(parser);
    return true;
}

static bool hang(struct ht1621_glass_parser *parser, const char *name, struct ht1621_wire *wire,
                 struct ht1621_wire bit)
{
    if (wire->line)
        return ht1621_glass_refuse(parser,
                                   "'%s' is already on SEG%u COM%u, at line %u; a segment hangs "
                                   "on one bit only",
                                   name, wire->seg, wire->com, (unsigned)wire->line);
    *wire = bit;
    return true;
}

/* The strokes of names run together, such as BC; 0 if the digit lacks any of them. */
static uint32_t named_strokes(const char *names, unsigned segments)
{
    uint32_t strokes = 0;
    while (*names) {
        size_t i = 0;
        while (i < HT1621_COUNT(segment_names) && !ht1621_starts_with(names, segment_names[i].name))
            i++;
        if (i == HT1621_COUNT(segment_names) || segments < segment_names[i].fewest_segments)
            return 0;
        strokes |= segment_names[i].strokes;
        names += strlen(segment_names[i].name);
    }
    return strokes;
}

static const char *segments_in_words(unsigned segments)
{
    if (segments == 7)
        return "A B C D E F G";
    return segments == 14 ? "A B C D E F G1 G2 H J K L M N"
                          : "A1 A2 B C D1 D2 E F G1 G2 H J K L M N";
}

static bool connect_segment(struct ht1621_glass_parser *parser, const char *name,
                            struct ht1621_wire bit)
{
    char *letters = NULL;
    unsigned long number = strtoul(name, &letters, 10);
    struct ht1621_digit *digit = NULL;
    if (number <= HT1621_MAX_DIGIT_NUMBER)
        digit = ht1621_glass_digit(parser->glass, (unsigned)number);
    if (!digit)
        return ht1621_glass_refuse(parser,
                                   "'%s' is part of a digit that no field has; list the digit in "
                                   "a 'field' line above the table",
                                   name);
    uint32_t strokes = named_strokes(letters, digit->segments);
    if (!strokes)
        return ht1621_glass_refuse(parser,
                                   "'%s' is no segment of a %u-segment digit; after the digit's "
                                   "number put one of %s, P for its point or COL for its colon",
                                   name, digit->segments, segments_in_words(digit->segments));
    for (unsigned stroke = 0; stroke < STROKE_COUNT; stroke++) {
        if (strokes >> stroke & 1 && !hang(parser, name, &digit->wires[stroke], bit))
            return false;
    }
    return true;
}

static bool connect_icon(struct ht1621_glass_parser *parser, const char *name,
                         struct ht1621_wire bit)
{
    struct ht1621_glass *glass = parser->glass;
    int icon = ht1621_glass_find_icon(glass, name);
    if (icon >= 0)
        return hang(parser, name, &glass->icons[icon].wire, bit);
    struct ht1621_suggestion suggestion = {.word = name};
    for (size_t i = 0; i < glass->icon_count; i++)
        ht1621_suggestion_offer(&suggestion, glass->icons[i].name);
    return ht1621_glass_refuse(parser, "'%s' is neither a segment nor an icon; %s", name,
                               suggestion.nearest
                                   ? ht1621_suggestion_advice(&suggestion)
                                   : "put the digit first, as in 2A, 2P or 2COL, or name the icon "
                                     "in an 'icon' line above the table");
}

static bool take_cell(struct ht1621_glass_parser *parser, const char *cell, struct ht1621_wire bit)
{
    if (ht1621_glass_cell_is_empty(cell))
        return true;
    uint32_t *line = &parser->glass->line_of_bit[bit.com][bit.seg];
    if (*line)
        return ht1621_glass_refuse(parser,
                                   "SEG%u COM%u is used twice, here and at line %u; if one bit "
                                   "lights two things, join them in one cell with +",
                                   bit.seg, bit.com, (unsigned)*line);
    *line = bit.line;
    parser->glass->wiring[bit.com] |= UINT64_C(1) << bit.seg;
    for (const char *rest = cell;; rest++) {
        char name[HT1621_NAME_SIZE + 1];
        size_t length = strcspn(rest, "+");
        snprintf(name, sizeof name, "%.*s", (int)length, rest);
        if (!length || length >= HT1621_NAME_SIZE)
            return ht1621_glass_refuse(
                parser, "'%.40s' is not a cell; write such as 2A, bell or 2A+bell", cell);
        if (!(strspn(name, DECIMAL) ? connect_segment : connect_icon)(parser, name, bit))
            return false;
        rest += length;
        if (!*rest)
            return true;
    }
}

/* One cell for each column, or NULL. Empty cells count only if the row is short without them, so
 * that tabs can also just line a table up, and only if they line up with the heading's. */
static const char *const *row_cells(const struct ht1621_glass_parser *parser)
{
    const struct ht1621_words *cells = &parser->cells;
    size_t count = parser->column_count;
    if (parser->words.count == count + 1)
        return parser->words.word + 1;
    size_t first = 1;
    while (!*cells->word[first - 1])
        first++;
    if (first != parser->first_cell)
        return NULL;
    for (size_t i = first + count; i < cells->count; i++) {
        if (*cells->word[i])
            return NULL;
    }
    return cells->count - first >= count ? cells->word + first : NULL;
}

bool ht1621_glass_table_row(struct ht1621_glass_parser *parser)
{
    const char *pin_name = parser->words.word[0];
    enum ht1621_axis axis = ht1621_glass_pin_axis(pin_name);
    if (!parser->column_axis || axis == parser->column_axis)
        return ht1621_glass_refuse(
            parser, "the row for %.40s has no heading; put a line such as 'pin %s' above it",
            pin_name, axis == AXIS_SEG ? "COM0 COM1 COM2 COM3" : "SEG0 SEG1 SEG2");
    uint8_t pin = 0;
    if (!take_pin(parser, pin_name, &pin))
        return false;
    const char *const *cells = row_cells(parser);
    if (!cells)
        return ht1621_glass_refuse(parser,
                                   "the row for %.40s has %zu cell%s under a heading of %zu; give "
                                   "one for each column, and - where there is nothing",
                                   pin_name, parser->words.count - 1,
                                   ht1621_plural(parser->words.count - 1), parser->column_count);
    for (size_t i = 0; i < parser->column_count; i++) {
        struct ht1621_wire bit = {.line = parser->line,
                                  .seg = axis == AXIS_SEG ? pin : parser->columns[i],
                                  .com = axis == AXIS_COM ? pin : parser->columns[i]};
        if (!take_cell(parser, cells[i], bit))
            return false;
    }
    return true;
}
