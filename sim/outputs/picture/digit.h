/* The shapes of one digit. */
#ifndef HT1621_PICTURE_DIGIT_H
#define HT1621_PICTURE_DIGIT_H

#include "outputs/picture/shapes.h"

/* Returns how far on the next digit goes. */
double scene_add_digit(struct scene *scene, const struct ht1621_digit *digit, struct point at);

#endif
