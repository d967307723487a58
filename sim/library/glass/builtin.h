/* What the rest of the project knows of a built-in glass without loading it. */
#ifndef HT1621_GLASS_BUILTIN_H
#define HT1621_GLASS_BUILTIN_H

#include <ht1621/part.h>

/* The part to use with this glass when none is given. It is the default part for a glass file. */
enum ht1621_part_id ht1621_glass_default_part(const char *name_or_path);

#endif
