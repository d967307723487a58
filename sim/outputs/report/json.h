/* What every JSON report shares. Keys are only ever added; docs/reports.md lists them. */
#ifndef HT1621_REPORT_JSON_H
#define HT1621_REPORT_JSON_H

#include <jansson.h>

#include "library/support/fail.h"

#define FORMAT_VERSION 1

/* A string from text that may not be valid UTF-8. */
json_t *user_text(const char *text);

/* Prints a report on one line, and frees it. NULL stands for memory that ran out. */
bool print_json_line(FILE *file, json_t *report, struct ht1621_error *error);

#endif
