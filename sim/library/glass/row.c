/* The lines of a glass file, as typed or as a spreadsheet saves them. */
#include "library/glass/parser.h"

#include <string.h>

#define LARGEST_FILE (1 << 20)

bool ht1621_glass_refuse(struct ht1621_glass_parser *parser, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    ht1621_fail_va(parser->error, parser->input->name, parser->line, format, arguments);
    va_end(arguments);
    return false;
}

/* Turns each tab, comma and semicolon into a space, and each empty cell into "". */
static void space_out_cells(const char *line, char *spaced)
{
    bool quoted = false;
    bool cell_is_empty = true;
    for (; *line && (quoted || *line != '#'); line++) {
        quoted ^= ht1621_quote_length(line) != 0;
        if (quoted || !strchr("\t,;", *line)) {
            cell_is_empty &= *line == ' ';
            *spaced++ = *line;
        } else {
            spaced = ht1621_put_text(spaced, cell_is_empty ? " \"\" " : " ");
            cell_is_empty = true;
        }
    }
    ht1621_put_text(spaced, cell_is_empty ? " \"\"" : "");
}

static void gather_words(struct ht1621_glass_parser *parser)
{
    struct ht1621_words *words = &parser->words;
    for (size_t i = 0; i < parser->cells.count; i++) {
        if (*parser->cells.word[i])
            words->word[words->count++] = parser->cells.word[i];
    }
    /* A spreadsheet may put a comment in quotes, and may name its separator. */
    if (words->count && (*words->word[0] == '#' || strcmp(words->word[0], "sep=") == 0))
        words->count = 0;
}

bool ht1621_glass_next_row(struct ht1621_glass_parser *parser)
{
    for (parser->words.count = 0; parser->words.count == 0;) {
        char *line = NULL;
        if (!ht1621_input_line(parser->input, &line, parser->error))
            return false;
        if (!line)
            break;
        if (parser->input->bytes_read > LARGEST_FILE)
            return ht1621_fail(parser->error, parser->input->name, 0,
                               "it is over 1 MB, too large for a glass file; check its name");
        parser->line = (uint32_t)parser->input->line;
        space_out_cells(line, parser->spaced);
        const char *problem = ht1621_split_words(parser->spaced, &parser->cells);
        if (problem)
            return ht1621_glass_refuse(parser, "%s", problem);
        gather_words(parser);
    }
    return true;
}
