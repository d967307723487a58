#include "library/support/words.h"

#include <string.h>

#define LONGEST_COMPARED 40

static size_t prefix_length(const char *text, const char *const *prefixes)
{
    for (; *prefixes; prefixes++) {
        size_t length = strlen(*prefixes);
        if (*text == **prefixes && strncmp(text, *prefixes, length) == 0)
            return length;
    }
    return 0;
}

/* With those that come from pasting: no-break, narrow, zero-width and ideographic spaces, and the
 * byte-order mark of a second file. */
static size_t space_length(const char *text)
{
    static const char *const spaces[] = {" ",      "\t",     "\f",     "\v",     "\u00a0", "\u202f",
                                         "\u2009", "\u200b", "\u3000", "\ufeff", NULL};
    return prefix_length(text, spaces);
}

size_t ht1621_quote_length(const char *text)
{
    static const char *const quotes[] = {"\"", "\u201c", "\u201d", "\u201e", NULL};
    return prefix_length(text, quotes);
}

/* From just inside the opening quote to just past the closing one; NULL if there is none. */
static char *end_quoted_word(char *text)
{
    for (char *kept = text; *text;) {
        size_t quote = ht1621_quote_length(text);
        if (text[0] == '"' && text[1] == '"') {
            text++;
        } else if (quote) {
            *kept = '\0';
            return text + quote;
        }
        *kept++ = *text++;
    }
    return NULL;
}

static char *end_plain_word(char *text)
{
    while (*text && *text != '#' && !space_length(text))
        text++;
    size_t space = space_length(text);
    *text = '\0';
    return text + space;
}

const char *ht1621_split_words(char *text, struct ht1621_words *words)
{
    for (words->count = 0;;) {
        while (space_length(text))
            text += space_length(text);
        if (!*text || *text == '#')
            return NULL;
        if (words->count == HT1621_MAX_WORDS)
            return "the line has more than 1024 words; split it";
        size_t quote = ht1621_quote_length(text);
        words->quoted[words->count] = quote != 0;
        words->word[words->count++] = text + quote;
        text = quote ? end_quoted_word(text + quote) : end_plain_word(text);
        if (!text)
            return "a quote is not closed; add the closing \"";
    }
}

bool ht1621_read_words(struct ht1621_input *input, struct ht1621_words *words,
                       struct ht1621_error *error)
{
    for (words->count = 0; words->count == 0;) {
        char *line = NULL;
        if (!ht1621_input_line(input, &line, error))
            return false;
        if (!line)
            break;
        const char *problem = ht1621_split_words(line, words);
        if (problem)
            return ht1621_fail(error, input->name, input->line, "%s", problem);
    }
    return true;
}

static int fold(char letter)
{
    if (letter >= 'A' && letter <= 'Z')
        return letter - 'A' + 'a';
    return letter == '_' ? '-' : letter;
}

bool ht1621_same_name(const char *a, const char *b)
{
    for (; fold(*a) == fold(*b); a++, b++) {
        if (!*a)
            return true;
    }
    return false;
}

bool ht1621_starts_with(const char *text, const char *start)
{
    for (; *start && fold(*text) == fold(*start); start++)
        text++;
    return !*start;
}

static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* How many letters must be added, dropped, changed or swapped with a neighbour. */
static size_t edit_distance(const char *a, const char *b)
{
    size_t a_length = least(strlen(a), LONGEST_COMPARED);
    size_t b_length = least(strlen(b), LONGEST_COMPARED);
    size_t edits[LONGEST_COMPARED + 1][LONGEST_COMPARED + 1] = {{0}};
    for (size_t i = 0; i <= a_length; i++) {
        for (size_t j = 0; j <= b_length; j++) {
            size_t best = i + j;
            if (i && j) {
                best = least(edits[i - 1][j], edits[i][j - 1]) + 1;
                best = least(best, edits[i - 1][j - 1] + (fold(a[i - 1]) != fold(b[j - 1])));
            }
            if (i > 1 && j > 1 && fold(a[i - 1]) == fold(b[j - 2]) &&
                fold(a[i - 2]) == fold(b[j - 1]))
                best = least(best, edits[i - 2][j - 2] + 1);
            edits[i][j] = best;
        }
    }
    return edits[a_length][b_length];
}

void ht1621_suggestion_offer(struct ht1621_suggestion *suggestion, const char *name)
{
    ht1621_append_item(suggestion->names, sizeof suggestion->names, name);
    size_t distance = edit_distance(suggestion->word, name);
    size_t tolerated = strlen(name) > 6 ? 2 : 1;
    if (distance <= tolerated && (!suggestion->nearest || distance < suggestion->distance)) {
        suggestion->nearest = name;
        suggestion->distance = distance;
    }
}

const char *ht1621_suggestion_advice(struct ht1621_suggestion *suggestion)
{
    char *advice = suggestion->advice;
    if (suggestion->nearest)
        snprintf(advice, sizeof suggestion->advice, "did you mean '%s'?", suggestion->nearest);
    else if (*suggestion->names)
        snprintf(advice, sizeof suggestion->advice, "use one of: %s", suggestion->names);
    else
        snprintf(advice, sizeof suggestion->advice, "there are none");
    return advice;
}

bool ht1621_copy_text(char *to, size_t size, const char *from, size_t length,
                      struct ht1621_error *error)
{
    if (length >= size)
        return ht1621_fail(error, NULL, 0, "'%.40s...' is longer than %zu bytes", from, size - 1);
    memcpy(to, from, length);
    to[length] = '\0';
    return true;
}
