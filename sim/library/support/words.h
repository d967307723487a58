/* The words of a line in a scenario or a glass file. */
#ifndef HT1621_SUPPORT_WORDS_H
#define HT1621_SUPPORT_WORDS_H

#include "library/support/input.h"

#define HT1621_MAX_WORDS 1024

struct ht1621_words {
    size_t count; /* 0 at the end of the input */
    const char *word[HT1621_MAX_WORDS];
    bool quoted[HT1621_MAX_WORDS];
};

/* Splits the next line that has any words. Spaces part them, # starts a comment, and quotes (plain
 * or typographic) keep both; within quotes, "" is one quote. The words last until the next read. */
bool ht1621_read_words(struct ht1621_input *input, struct ht1621_words *words,
                       struct ht1621_error *error);

/* The same for a line in hand, which it cuts up. Returns what is wrong with it, or NULL. */
const char *ht1621_split_words(char *text, struct ht1621_words *words);

/* The length of the quote that the text starts with, or 0. */
size_t ht1621_quote_length(const char *text);

/* Takes a word out of a longer text, and refuses one that does not fit. */
bool ht1621_copy_text(char *to, size_t size, const char *from, size_t length,
                      struct ht1621_error *error);

/* Letter case is free, and _ is the same as -. */
bool ht1621_same_name(const char *a, const char *b);
bool ht1621_starts_with(const char *text, const char *start);

/* Finds the name that a mistyped word was meant to be: offer each name, then ask for the advice. */
struct ht1621_suggestion {
    const char *word;
    const char *nearest;
    size_t distance;
    char names[640];
    char advice[680];
};

void ht1621_suggestion_offer(struct ht1621_suggestion *suggestion, const char *name);

/* "did you mean 'x'?" if one is near, and else "use one of: x, y". */
const char *ht1621_suggestion_advice(struct ht1621_suggestion *suggestion);

#endif
