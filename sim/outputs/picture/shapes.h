/* The shapes that a scene is made of, and how to add one. */
#ifndef HT1621_PICTURE_SHAPES_H
#define HT1621_PICTURE_SHAPES_H

#include "library/glass/model.h"

#define SCENE_MARGIN 26.0
#define FRAME_THICKNESS 2.4
#define POLYGON_CORNERS 6
#define DIGIT_HEIGHT 100.0

struct point {
    double x, y;
};

enum shape_kind {
    SHAPE_POLYGON,
    SHAPE_BOX,
    SHAPE_FRAME, /* the outline of a box */
    SHAPE_TEXT,  /* bold, from the left end of its baseline */
};

struct shape {
    enum shape_kind kind;
    struct ht1621_wire wire; /* with line 0 for what is only printed on the glass */
    struct point corners[POLYGON_CORNERS];
    struct point at;
    double width, height; /* for text, the room that it has and the size of its font */
    double radius;
    const char *text;
};

typedef void shape_visitor(void *context, const struct shape *shape);

struct scene {
    shape_visitor *visitor;
    void *context;
    struct point extent;
};

void scene_add(struct scene *scene, struct shape shape);
void scene_add_box(struct scene *scene, struct ht1621_wire wire, struct point at, double width,
                   double height, double radius);
void scene_add_text(struct scene *scene, struct ht1621_wire wire, struct point at, double size,
                    const char *text);

/* Enough for the text in any usual bold sans-serif font. */
double scene_text_width(const char *text, double size);

#endif
