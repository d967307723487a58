#include "program/scenario/cursor.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "library/system/files.h"
#include "run/choices.h"

#define FAIL(...) ht1621_fail(cursor->error, NULL, 0, __VA_ARGS__)

size_t words_left(const struct cursor *cursor)
{
    return cursor->end - cursor->next;
}

const char *take_word(struct cursor *cursor, const char *what)
{
    if (words_left(cursor))
        return cursor->words->word[cursor->next++];
    FAIL("%s is missing; write: %s", what, cursor->usage);
    return NULL;
}

bool take_copy(struct cursor *cursor, const char *what, char **copy)
{
    const char *word = take_word(cursor, what);
    return word && ((*copy = ht1621_duplicate(word)) != NULL || ht1621_fail_memory(cursor->error));
}

static char *join_after(const char *prefix, size_t prefix_length, struct cursor *cursor,
                        const char *separator)
{
    size_t size = prefix_length + 1;
    for (size_t i = cursor->next; i < cursor->end; i++)
        size += strlen(cursor->words->word[i]) + strlen(separator);
    char *joined = malloc(size);
    if (!joined) {
        ht1621_fail_memory(cursor->error);
        return NULL;
    }
    char *end = (char *)memcpy(joined, prefix, prefix_length) + prefix_length;
    for (*end = '\0'; words_left(cursor);) {
        end = ht1621_put_text(end, cursor->words->word[cursor->next++]);
        end = ht1621_put_text(end, words_left(cursor) ? separator : "");
    }
    return joined;
}

char *join_rest(struct cursor *cursor, const char *separator)
{
    return join_after("", 0, cursor, separator);
}

char *join_path(struct cursor *cursor)
{
    if (!words_left(cursor) || !*cursor->words->word[cursor->next]) {
        FAIL("the file's name is missing; write: %s", cursor->usage);
        return NULL;
    }
    const char *folder = cursor->scenario_path ? cursor->scenario_path : "";
    bool relative = !ht1621_os_is_absolute(cursor->words->word[cursor->next]);
    return join_after(folder, relative ? (size_t)(ht1621_os_file_name(folder) - folder) : 0, cursor,
                      " ");
}

bool take_choice(struct cursor *cursor, const char *what, const char *const *choices,
                 uint64_t *choice)
{
    const char *word = take_word(cursor, what);
    int index = word ? parse_choice(word, "value", choices, cursor->error) : -1;
    *choice = (uint64_t)index;
    return index >= 0;
}

bool take_quantity(struct cursor *cursor, const char *what, enum ht1621_quantity quantity,
                   uint64_t *value)
{
    const char *number = take_word(cursor, what);
    if (!number)
        return false;
    bool spaced =
        words_left(cursor) && *number && !isalpha((unsigned char)number[strlen(number) - 1]);
    const char *unit = spaced ? cursor->words->word[cursor->next++] : "";
    char text[128];
    if (snprintf(text, sizeof text, "%s%s%s", number, spaced ? " " : "", unit) >= (int)sizeof text)
        return FAIL("'%.40s...' is too long for %s", number, what);
    return ht1621_parse_quantity(text, quantity, value, cursor->error);
}

bool take_digits(struct cursor *cursor, const char *what, const char *allowed, const char *advice,
                 char **digits)
{
    if (!words_left(cursor))
        return take_word(cursor, what) != NULL;
    *digits = join_rest(cursor, "");
    if (!*digits)
        return false;
    char *kept = *digits;
    for (const char *digit = *digits; *digit; digit++) {
        char lower = (char)tolower((unsigned char)*digit);
        if (*digit != ' ' && !strchr(allowed, lower))
            return FAIL("'%.1s' does not belong in %s; %s", digit, what, advice);
        if (*digit != ' ')
            *kept++ = lower;
    }
    *kept = '\0';
    return **digits || FAIL("%s is missing; write: %s", what, cursor->usage);
}

bool check_no_more(struct cursor *cursor)
{
    return !words_left(cursor) || FAIL("'%.60s' is one word too many; write: %s",
                                       cursor->words->word[cursor->next], cursor->usage);
}
