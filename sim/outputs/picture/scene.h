/* The shapes of a glass, or with no glass of the RAM grid: the one geometry behind PNG, SVG and
 * HTML. A unit is about a pixel, and y runs down. */
#ifndef HT1621_PICTURE_SCENE_H
#define HT1621_PICTURE_SCENE_H

#include "outputs/picture/shapes.h"

/* Visits each shape, unless the visitor is NULL, and returns the size of the whole. */
struct point scene_visit(const struct ht1621_glass *glass_or_null, const struct ht1621_part *part,
                         shape_visitor *visitor, void *context);

#endif
