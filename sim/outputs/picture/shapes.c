#include "outputs/picture/shapes.h"

#include <string.h>

static void reach(struct scene *scene, double x, double y)
{
    scene->extent.x = x > scene->extent.x ? x : scene->extent.x;
    scene->extent.y = y > scene->extent.y ? y : scene->extent.y;
}

void scene_add(struct scene *scene, struct shape shape)
{
    for (size_t i = 0; i < POLYGON_CORNERS; i++)
        reach(scene, shape.corners[i].x, shape.corners[i].y);
    reach(scene, shape.at.x + shape.width,
          shape.at.y + (shape.kind == SHAPE_TEXT ? 0 : shape.height));
    if (scene->visitor)
        scene->visitor(scene->context, &shape);
}

void scene_add_box(struct scene *scene, struct ht1621_wire wire, struct point at, double width,
                   double height, double radius)
{
    scene_add(scene, (struct shape){SHAPE_BOX, wire, .at = at, width, height, radius});
}

void scene_add_text(struct scene *scene, struct ht1621_wire wire, struct point at, double size,
                    const char *text)
{
    scene_add(scene, (struct shape){SHAPE_TEXT, wire, .at = at, scene_text_width(text, size), size,
                                    .text = text});
}

double scene_text_width(const char *text, double size)
{
    double ems = 0;
    for (size_t length; (length = ht1621_printable_length(text)); text += length) {
        if (length > 2 || strchr("MWmw%@", *text))
            ems += 1.08;
        else if (strchr("fijlrtI .,:-/", *text))
            ems += 0.45;
        else
            ems += *text >= 'A' && *text <= 'Z' ? 0.8 : 0.7;
    }
    return ems * size;
}
