/* A user's word as one of a list of names. Errors have no place yet: the caller adds it. */
#ifndef HT1621_RUN_CHOICES_H
#define HT1621_RUN_CHOICES_H

#include "library/support/fail.h"

/* Between the items of one value. */
#define LIST_SEPARATORS ", ;"

/* Gives the name at an index of a list, and NULL past its end. */
typedef const char *name_source(const void *list, size_t index);

/* The index of a word in a list; else -1, and an error that calls it what. */
int parse_listed_name(const char *word, const char *what, name_source *name_at, const void *list,
                      struct ht1621_error *error);

/* The same for an array that ends with NULL. */
int parse_choice(const char *word, const char *what, const char *const *choices,
                 struct ht1621_error *error);

/* The same for a finding's code. */
int parse_finding_code(const char *word, struct ht1621_error *error);

#endif
