/* Where the fields and icons of a glass go. */
#ifndef HT1621_PICTURE_LAYOUT_H
#define HT1621_PICTURE_LAYOUT_H

#include "outputs/picture/shapes.h"

void scene_add_glass(struct scene *scene, const struct ht1621_glass *glass);

#endif
