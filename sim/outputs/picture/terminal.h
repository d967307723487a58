/* The glass, or with no glass the RAM, drawn in characters. */
#ifndef HT1621_PICTURE_TERMINAL_H
#define HT1621_PICTURE_TERMINAL_H

#include <ht1621/glass.h>

#include <stdio.h>

/* Only a terminal does, and not if NO_COLOR is set or TERM is dumb. */
bool terminal_wants_colour(FILE *file);

/* Whole lines of UTF-8, within 80 columns. Each field's text and the lit icons follow in words. */
void terminal_draw(FILE *file, const struct ht1621_glass *glass_or_null,
                   const struct ht1621_chip *chip, bool colour);

#endif
