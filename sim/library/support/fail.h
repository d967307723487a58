/* Filling in a struct ht1621_error. Each returns false, so that a caller can return its result. */
#ifndef HT1621_SUPPORT_FAIL_H
#define HT1621_SUPPORT_FAIL_H

#include <ht1621/error.h>

#include "library/support/text.h"

/* Gives "file:line: message", less the line if it is 0 and the file if it is NULL. The arguments
 * may include error->message, to put a place in front of it. */
bool ht1621_fail(struct ht1621_error *error, const char *file, uint64_t line, const char *format,
                 ...) HT1621_PRINTF(4, 5);
bool ht1621_fail_va(struct ht1621_error *error, const char *file, uint64_t line, const char *format,
                    va_list arguments) HT1621_PRINTF(4, 0);

bool ht1621_fail_memory(struct ht1621_error *error);

#endif
