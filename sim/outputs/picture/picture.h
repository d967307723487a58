/* The glass, or with no glass the RAM, as a PNG or SVG file. */
#ifndef HT1621_PICTURE_PICTURE_H
#define HT1621_PICTURE_PICTURE_H

#include <ht1621/glass.h>

/* Whether this build can make the kind of picture that the path names. It touches no file. */
bool picture_check_path(const char *path, struct ht1621_error *error);

/* The file appears whole or not at all. */
bool picture_save(const char *path, const struct ht1621_glass *glass_or_null,
                  const struct ht1621_chip *chip, struct ht1621_error *error);

#endif
