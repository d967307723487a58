#include "sources/sketch/outline.h"

#include <ctype.h>

struct scan {
    struct pool *pool;
    struct outline outline;
    int braces, parentheses, conditions; /* how many are open */
    const char *word;                    /* the last name outside all braces and parentheses */
    const char *function;                /* a name whose parameters have been seen */
};

static size_t word_length(const char *text)
{
    size_t length = 0;
    while (isalnum((unsigned char)text[length]) || text[length] == '_')
        length++;
    return length;
}

static bool starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

/* Each of these takes what starts at the text, and gives what follows it. */

static const char *take_quoted(const char *text)
{
    char quote = *text++;
    while (*text && *text != quote && *text != '\n')
        text += *text == '\\' && text[1] ? 2 : 1;
    return text + (*text == quote);
}

static const char *take_directive(struct scan *scan, const char *text)
{
    text += 1 + strspn(text + 1, " \t");
    const char *rest = text + word_length(text);
    rest += strspn(rest, " \t");
    scan->conditions += starts_with(text, "if") - starts_with(text, "endif");
    if (!starts_with(text, "include") || (*rest != '"' && *rest != '<'))
        return rest;
    size_t length = strcspn(++rest, "\">\n");
    list_add(scan->pool, &scan->outline.includes, pool_text(scan->pool, "%.*s", (int)length, rest));
    return rest + length + (rest[length] != '\0');
}

static const char *take_word(struct scan *scan, const char *text)
{
    size_t length = word_length(text);
    const char *word = pool_text(scan->pool, "%.*s", (int)length, text);
    list_add(scan->pool, &scan->outline.words, word);
    if (!scan->braces && !scan->parentheses)
        scan->word = word;
    return text + length;
}

static void take_mark(struct scan *scan, char mark)
{
    if (mark == '(' && !scan->braces && !scan->parentheses)
        scan->function = scan->word;
    if (mark == '{' && scan->function) {
        list_add(scan->pool, &scan->outline.functions, scan->function);
        if (!scan->conditions)
            list_add(scan->pool, &scan->outline.certain, scan->function);
    }
    if (mark == '{' || mark == ';')
        scan->function = scan->word = NULL;
    scan->braces += (mark == '{') - (mark == '}' && scan->braces);
    scan->parentheses += (mark == '(') - (mark == ')' && scan->parentheses);
}

struct outline outline_of(struct pool *pool, const char *text)
{
    struct scan scan = {pool};
    while (*text) {
        if (starts_with(text, "//")) {
            text += strcspn(text, "\n");
        } else if (starts_with(text, "/*")) {
            const char *end = strstr(text + 2, "*/");
            text = end ? end + 2 : "";
        } else if (*text == '"' || *text == '\'') {
            text = take_quoted(text);
        } else if (*text == '#') {
            text = take_directive(&scan, text);
        } else if (word_length(text)) {
            text = take_word(&scan, text);
        } else {
            take_mark(&scan, *text++);
        }
    }
    return scan.outline;
}
