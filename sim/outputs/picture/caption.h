/* What a picture shows, as bits and in words. With no glass, that is the RAM. */
#ifndef HT1621_PICTURE_CAPTION_H
#define HT1621_PICTURE_CAPTION_H

#include "library/glass/model.h"

enum shade {
    SHADE_UNLIT,
    SHADE_LIT,
    SHADE_UNKNOWN,
};

/* Only the bits that something in the picture hangs on. */
void shown_bits(const struct ht1621_glass *glass, const struct ht1621_chip *chip,
                struct ht1621_view *view);

enum shade shade_of(struct ht1621_wire wire, const struct ht1621_view *view);
bool shows_unknown(const struct ht1621_view *view);

/* A line for each field, such as: main: "123.456", and one for the icons. The caller frees it.
 * NULL if memory ran out. */
char *reading_in_words(const struct ht1621_glass *glass, const struct ht1621_view *view);

#endif
