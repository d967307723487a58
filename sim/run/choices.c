#include "run/choices.h"

#include <ht1621/finding.h>

#include "library/support/words.h"

int parse_listed_name(const char *word, const char *what, name_source *name_at, const void *list,
                      struct ht1621_error *error)
{
    struct ht1621_suggestion suggestion = {.word = word};
    const char *name = NULL;
    for (size_t i = 0; (name = name_at(list, i)) != NULL; i++) {
        if (ht1621_same_name(word, name))
            return (int)i;
        ht1621_suggestion_offer(&suggestion, name);
    }
    ht1621_fail(error, NULL, 0, "unknown %s '%.60s'; %s", what, word,
                ht1621_suggestion_advice(&suggestion));
    return -1;
}

static const char *choice_at(const void *list, size_t index)
{
    return ((const char *const *)list)[index];
}

static const char *finding_at(const void *list, size_t index)
{
    (void)list;
    const struct ht1621_finding_kind *kind = ht1621_finding_kind((enum ht1621_finding_code)index);
    return kind ? kind->name : NULL;
}

int parse_choice(const char *word, const char *what, const char *const *choices,
                 struct ht1621_error *error)
{
    return parse_listed_name(word, what, choice_at, choices, error);
}

int parse_finding_code(const char *word, struct ht1621_error *error)
{
    return parse_listed_name(word, "finding", finding_at, NULL, error);
}
