/* The part of pictures that needs Cairo. */
#ifndef HT1621_PICTURE_PAINT_H
#define HT1621_PICTURE_PAINT_H

#include <ht1621/glass.h>

#include <stdio.h>

/* Each returns what went wrong, or NULL. A failed write shows only in the stream. */
const char *paint_png(FILE *file, const struct ht1621_glass *glass, const struct ht1621_chip *chip);
const char *paint_svg(FILE *file, const struct ht1621_glass *glass, const struct ht1621_chip *chip);

#endif
