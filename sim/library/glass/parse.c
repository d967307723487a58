/* The statements of a glass file. docs/glass.md has the format. */
#include "library/glass/parser.h"
#include "library/support/units.h"
#include "library/system/files.h"

#include <stdlib.h>
#include <string.h>

#define FORMAT 1
#define MOST_BARS 16

/* Adds text that is only shown. A byte that is not UTF-8 is taken for Latin-1, which is right for
 * the ° and µ of most legacy code pages. */
static void append_shown(char *text, size_t size, const char *word)
{
    while (*word) {
        unsigned byte = (unsigned char)*word;
        size_t length = ht1621_printable_length(word);
        if (strlen(text) + (length ? length : 2) >= size)
            return;
        if (length)
            ht1621_append(text, size, "%.*s", (int)length, word);
        else if (byte >= 0xa0)
            ht1621_append(text, size, "%c%c", 0xc0 | byte >> 6, 0x80 | (byte & 0x3f));
        else
            ht1621_append(text, size, "?");
        word += length ? length : 1;
    }
}

static void join_shown(char *text, size_t size, const struct ht1621_words *words, size_t first)
{
    *text = '\0';
    for (size_t i = first; i < words->count; i++) {
        append_shown(text, size, i > first ? " " : "");
        append_shown(text, size, words->word[i]);
    }
}

static bool take_name(struct ht1621_glass_parser *parser, const char *word,
                      char name[HT1621_NAME_SIZE])
{
    if (strlen(word) >= HT1621_NAME_SIZE)
        return ht1621_glass_refuse(parser, "the name '%.40s...' is over %d bytes; shorten it", word,
                                   HT1621_NAME_SIZE - 1);
    append_shown(name, HT1621_NAME_SIZE, word);
    if (strcmp(name, word) != 0)
        return ht1621_glass_refuse(
            parser, "the name '%s' is not printable text; save the file as UTF-8", name);
    return true;
}

static bool parse_format(struct ht1621_glass_parser *parser)
{
    uint64_t format = 0;
    if (!ht1621_parse_number(parser->words.word[1], FORMAT, &format) || !format)
        return ht1621_glass_refuse(
            parser, "this release reads format %d, not '%.40s'; use a newer ht1621sim", FORMAT,
            parser->words.word[1]);
    return true;
}

static bool parse_name(struct ht1621_glass_parser *parser)
{
    join_shown(parser->glass->name, sizeof parser->glass->name, &parser->words, 1);
    return true;
}

static bool parse_description(struct ht1621_glass_parser *parser)
{
    join_shown(parser->glass->description, sizeof parser->glass->description, &parser->words, 1);
    return true;
}

static bool parse_bias(struct ht1621_glass_parser *parser)
{
    const char *word = parser->words.word[1];
    uint64_t bias = 0;
    if (!ht1621_parse_number(strncmp(word, "1/", 2) == 0 ? word + 2 : word, 5, &bias) || bias < 2)
        return ht1621_glass_refuse(parser, "'%.40s' is not a bias; use 1/2, 1/3, 1/4 or 1/5", word);
    parser->glass->bias = (unsigned)bias;
    return true;
}

static bool parse_commons(struct ht1621_glass_parser *parser)
{
    const char *word = parser->words.word[1];
    uint64_t commons = 0;
    if (!ht1621_parse_number(word, HT1621_MAX_COMMONS, &commons) || commons < 2)
        return ht1621_glass_refuse(parser, "'%.40s' is not a number of commons; use 2 to %d", word,
                                   HT1621_MAX_COMMONS);
    parser->glass->commons = (unsigned)commons;
    return true;
}

static bool add_digit(struct ht1621_glass_parser *parser, unsigned number, unsigned segments)
{
    struct ht1621_glass *glass = parser->glass;
    struct ht1621_field *field = &glass->fields[glass->field_count - 1];
    if (ht1621_glass_digit(glass, number))
        return ht1621_glass_refuse(
            parser, "digit %u is listed twice; give each digit of the glass its own number",
            number);
    if (field->digit_count == HT1621_MAX_FIELD_DIGITS || glass->digit_count == HT1621_MAX_DIGITS)
        return ht1621_glass_refuse(parser,
                                   "there are too many digits; keep to %d a field and %d in all",
                                   HT1621_MAX_FIELD_DIGITS, HT1621_MAX_DIGITS);
    glass->digits[glass->digit_count++] =
        (struct ht1621_digit){.number = number, .segments = segments};
    field->digit_count++;
    return true;
}

static bool take_digit_number(const char **text, unsigned *number)
{
    size_t length = strspn(*text, "0123456789");
    *number = (unsigned)strtoul(*text, NULL, 10);
    *text += length;
    return length >= 1 && length <= 3;
}

/* Such as 3, 1-6 or 6-1. */
static bool add_digits(struct ht1621_glass_parser *parser, const char *word, unsigned segments)
{
    const char *rest = word;
    unsigned first = 0;
    bool good = take_digit_number(&rest, &first);
    unsigned last = first;
    if (good && *rest == '-') {
        rest++;
        good = take_digit_number(&rest, &last);
    }
    if (!good || *rest || !segments)
        return ht1621_glass_refuse(parser,
                                   "'%.40s' does not fit here; after the field's name put "
                                   "7-segment, 14-segment or 16-segment, then digits such as 1-6",
                                   word);
    for (; first != last; first = first < last ? first + 1 : first - 1) {
        if (!add_digit(parser, first, segments))
            return false;
    }
    return add_digit(parser, last, segments);
}

static unsigned kind_of_digit(const char *word)
{
    if (ht1621_same_name(word, "7-segment"))
        return 7;
    if (ht1621_same_name(word, "14-segment"))
        return 14;
    return ht1621_same_name(word, "16-segment") ? 16 : 0;
}

static bool parse_field(struct ht1621_glass_parser *parser)
{
    struct ht1621_glass *glass = parser->glass;
    const struct ht1621_words *words = &parser->words;
    int twin = ht1621_glass_find_field(glass, words->word[1]);
    if (twin >= 0)
        return ht1621_glass_refuse(parser, "there is a field '%s' at line %u; choose another name",
                                   words->word[1], (unsigned)glass->fields[twin].line);
    if (glass->field_count == HT1621_MAX_FIELDS)
        return ht1621_glass_refuse(parser, "there are too many fields; keep to %d",
                                   HT1621_MAX_FIELDS);
    struct ht1621_field *field = &glass->fields[glass->field_count++];
    *field = (struct ht1621_field){.line = parser->line, .first_digit = glass->digit_count};
    if (!take_name(parser, words->word[1], field->name))
        return false;
    unsigned segments = 0;
    for (size_t i = 2; i < words->count; i++) {
        if (kind_of_digit(words->word[i]) && i + 1 < words->count)
            segments = kind_of_digit(words->word[i]);
        else if (!add_digits(parser, words->word[i], segments))
            return false;
    }
    return true;
}

static struct ht1621_icon *add_icon(struct ht1621_glass_parser *parser, const char *name)
{
    struct ht1621_glass *glass = parser->glass;
    int twin = ht1621_glass_find_icon(glass, name);
    if (twin >= 0) {
        ht1621_glass_refuse(parser, "there is an icon '%s' at line %u; choose another name", name,
                            (unsigned)glass->icons[twin].line);
    } else if (glass->icon_count == HT1621_MAX_ICONS) {
        ht1621_glass_refuse(parser, "there are too many icons; keep to %d", HT1621_MAX_ICONS);
    } else if (strchr("0123456789#", *name) || strchr(name, '+') || ht1621_glass_pin_axis(name) ||
               ht1621_glass_cell_is_empty(name)) {
        ht1621_glass_refuse(parser,
                            "'%.40s' would mean something else in the table; give the icon a name "
                            "such as bell, and put what it shows after that",
                            name);
    } else if (take_name(parser, name, glass->icons[glass->icon_count].name)) {
        struct ht1621_icon *icon = &glass->icons[glass->icon_count++];
        icon->line = parser->line;
        icon->row = glass->field_count;
        return icon;
    }
    return NULL;
}

static bool parse_icon(struct ht1621_glass_parser *parser)
{
    struct ht1621_icon *icon = add_icon(parser, parser->words.word[1]);
    if (icon)
        join_shown(icon->label, sizeof icon->label, &parser->words,
                   parser->words.count > 2 ? 2 : 1);
    return icon != NULL;
}

static bool parse_battery(struct ht1621_glass_parser *parser)
{
    unsigned bars = (unsigned)parser->words.count - 1;
    for (unsigned bar = 0; bar < bars; bar++) {
        struct ht1621_icon *icon = add_icon(parser, parser->words.word[bar + 1]);
        if (!icon)
            return false;
        icon->bar = bar;
        icon->bars = bars;
    }
    return true;
}

static const struct statement {
    const char *keyword;
    bool (*parse)(struct ht1621_glass_parser *parser);
    size_t fewest_words, most_words; /* after the keyword */
    bool once;
    const char *example;
} statements[] = {
    {"format", parse_format, 1, 1, true, "1"},
    {"name", parse_name, 1, HT1621_MAX_WORDS, true, "thermostat"},
    {"description", parse_description, 1, HT1621_MAX_WORDS, true, "\"Four digits and a bell\""},
    {"bias", parse_bias, 1, 1, true, "1/3"},
    {"commons", parse_commons, 1, 1, true, "4"},
    {"field", parse_field, 3, HT1621_MAX_WORDS, false, "main 7-segment 1-4"},
    {"icon", parse_icon, 1, HT1621_MAX_WORDS, false, "celsius \"\u00b0C\""},
    {"battery", parse_battery, 1, MOST_BARS, false, "low half full"},
    {"pin", ht1621_glass_table_heading, 1, HT1621_MAX_WORDS, false, "COM0 COM1 COM2 COM3"},
};

static bool parse_line(struct ht1621_glass_parser *parser, uint32_t first_lines[])
{
    const struct ht1621_words *words = &parser->words;
    enum ht1621_axis axis = ht1621_glass_pin_axis(words->word[0]);
    /* A heading may leave its corner empty. */
    if (axis && words->count > 1 && ht1621_glass_pin_axis(words->word[1]) == axis)
        return ht1621_glass_table_heading(parser);
    if (axis)
        return ht1621_glass_table_row(parser);
    struct ht1621_suggestion suggestion = {.word = words->word[0]};
    for (size_t i = 0; i < HT1621_COUNT(statements); i++) {
        const struct statement *statement = &statements[i];
        ht1621_suggestion_offer(&suggestion, statement->keyword);
        if (!ht1621_same_name(words->word[0], statement->keyword))
            continue;
        if (words->count <= statement->fewest_words || words->count - 1 > statement->most_words)
            return ht1621_glass_refuse(parser, "'%s' has too %s words; write such as: %s %s",
                                       statement->keyword,
                                       words->count <= statement->fewest_words ? "few" : "many",
                                       statement->keyword, statement->example);
        if (statement->once && first_lines[i])
            return ht1621_glass_refuse(parser, "'%s' is already given at line %u; keep one",
                                       statement->keyword, (unsigned)first_lines[i]);
        first_lines[i] = parser->line;
        return statement->parse(parser);
    }
    return ht1621_glass_refuse(
        parser, "'%.40s' cannot start a line of a glass file; %s%s", words->word[0],
        suggestion.nearest ? "" : "start a row with a pin such as SEG0 and a title with #, or ",
        ht1621_suggestion_advice(&suggestion));
}

static bool is_wired(const struct ht1621_digit *digit)
{
    for (unsigned stroke = 0; stroke < STROKE_COUNT; stroke++) {
        if (digit->wires[stroke].line)
            return true;
    }
    return false;
}

static bool check_complete(const struct ht1621_glass *glass, struct ht1621_error *error)
{
    if (!glass->field_count && !glass->icon_count)
        return ht1621_fail(error, glass->source, 0,
                           "the glass has nothing on it; add a line such as 'field main "
                           "7-segment 1-4', and the pin table");
    for (size_t i = 0; i < glass->field_count; i++) {
        const struct ht1621_field *field = &glass->fields[i];
        const struct ht1621_digit *digit = &glass->digits[field->first_digit];
        for (size_t left = field->digit_count; left; left--, digit++) {
            if (!is_wired(digit))
                return ht1621_fail(error, glass->source, field->line,
                                   "digit %u is not in the pin table; add cells such as %uA, or "
                                   "take it out of the field",
                                   digit->number, digit->number);
        }
    }
    for (size_t i = 0; i < glass->icon_count; i++) {
        if (!glass->icons[i].wire.line)
            return ht1621_fail(error, glass->source, glass->icons[i].line,
                               "the icon '%s' is not in the pin table; put its name in a cell",
                               glass->icons[i].name);
    }
    return glass->bias || ht1621_fail(error, glass->source, 0,
                                      "the bias is not given; add a line such as 'bias 1/3'");
}

static bool parse_file(struct ht1621_glass_parser *parser)
{
    struct ht1621_glass *glass = parser->glass;
    append_shown(glass->name, sizeof glass->name, ht1621_os_file_name(glass->source));
    uint32_t first_lines[HT1621_COUNT(statements)] = {0};
    while (ht1621_glass_next_row(parser)) {
        if (!parser->words.count)
            return check_complete(glass, parser->error);
        if (!parse_line(parser, first_lines))
            break;
    }
    return false;
}

struct ht1621_glass *ht1621_glass_read(struct ht1621_input *input, struct ht1621_error *error)
{
    struct ht1621_glass_parser *parser = calloc(1, sizeof *parser);
    struct ht1621_glass *glass = calloc(1, sizeof *glass);
    bool good = false;
    if (parser && glass && (glass->source = ht1621_duplicate(input->name)) != NULL) {
        parser->glass = glass;
        parser->input = input;
        parser->error = error;
        good = parse_file(parser);
    } else {
        ht1621_fail_memory(error);
    }
    free(parser);
    if (good)
        return glass;
    ht1621_glass_free(glass);
    return NULL;
}
