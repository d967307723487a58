/* A line of CSV as cells, however a spreadsheet or a locale has saved it. */
#include <string.h>

#include "sources/capture/formats/csv.h"

char csv_separator(const char *line)
{
    /* A comma comes last, since beside any other it marks decimals. */
    static const char separators[] = ";|\t,";
    unsigned seen = 0;
    bool quoted = false;
    bool after_separator = true;
    for (; *line && *line != '\r' && *line != '\n'; line++) {
        const char *found = quoted ? NULL : strchr(separators, *line);
        bool padding = *line == '\t' && (after_separator || !line[1] || strchr(";|,", line[1]));
        if (found && !padding)
            seen |= 1U << (found - separators);
        quoted ^= *line == '"';
        after_separator = found || (after_separator && *line == ' ');
    }
    return seen ? separators[lowest_bit(seen)] : ' ';
}

/* With the no-break space and the byte-order mark that pasting leaves. */
static size_t padding_at(const char *text, char separator)
{
    if (*text == ' ' || (*text == '\t' && separator != '\t'))
        return 1;
    if ((unsigned char)*text < 0x80)
        return 0;
    return strncmp(text, "\u00a0", 2) == 0                                      ? 2
           : strncmp(text, "\ufeff", 3) == 0 || strncmp(text, "\u200b", 3) == 0 ? 3
                                                                                : 0;
}

/* Moves *text past the cell's separator, or makes it NULL after the last. NULL if a quote is left
 * open. */
static char *cut_cell(char **text, char separator)
{
    char *from = *text;
    for (size_t padding; (padding = padding_at(from, separator)) != 0;)
        from += padding;
    char *cell = from;
    char *to = cell;
    char *end = cell;
    bool quoted = *from == '"';
    for (from += quoted; *from && (quoted || *from != separator);) {
        size_t padding = padding_at(from, separator);
        if (quoted && *from == '"' && *++from != '"') {
            quoted = false;
        } else if (padding) {
            from += padding;
            if (to > cell)
                *to++ = ' ';
        } else {
            *to++ = *from++;
            end = to;
        }
    }
    *text = *from ? from + 1 : NULL;
    *end = '\0';
    return quoted ? NULL : cell;
}

const char *csv_split(char *line, char separator, struct row *row)
{
    row->count = 0;
    for (size_t i = 0; line; i++) {
        if (i == MAX_COLUMNS)
            return "the line has more than 1024 columns; export only the bus's channels";
        row->cells[i] = cut_cell(&line, separator);
        if (!row->cells[i])
            return "a quote is not closed, so the file is cut or damaged; export it again";
        if (*row->cells[i])
            row->count = i + 1;
    }
    return NULL;
}

bool csv_is_comment(const char *line)
{
    line += strspn(line, " \t\"");
    if (*line != '#' && *line != ';')
        return strncmp(line, "//", 2) == 0 || strncmp(line, "```", 3) == 0;
    /* A row whose first cell is empty, or a spreadsheet's #DIV/0!, must not vanish as a comment. */
    const char *rest =
        line + (*line == '#' ? strspn(line, "#/0!?\"ABCDEFGHIJKLMNOPQRSTUVWXYZ") : 0);
    if (!*rest || !strchr(",;|\t", *rest))
        return true;
    return !strpbrk(rest, "01") || rest[strspn(rest, "0123456789.,;|\t \"Xx")];
}

enum level csv_level(const char *cell)
{
    static const struct {
        const char *word;
        enum level level;
    } words[] = {
        {"false", LEVEL_LOW}, {"true", LEVEL_HIGH}, {"low", LEVEL_LOW}, {"high", LEVEL_HIGH},
        {"l", LEVEL_LOW},     {"h", LEVEL_HIGH},    {"z", LEVEL_HIGH},  {"x", LEVEL_UNKNOWN},
    };
    if (*cell == '0' || *cell == '1') {
        /* Also as 1.00 or 1E+00. */
        bool bare = !cell[1] || (strchr(".,eE", cell[1]) && !cell[2 + strspn(cell + 2, "0eE+")]);
        return !bare ? NO_LEVEL : *cell == '1' ? LEVEL_HIGH : LEVEL_LOW;
    }
    for (size_t i = 0; i < HT1621_COUNT(words); i++) {
        if (ht1621_same_name(cell, words[i].word))
            return words[i].level;
    }
    return NO_LEVEL;
}
