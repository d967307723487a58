/* The outline of each segment of a digit. They are laid out upright, then slanted. */
#include "outputs/picture/digit.h"

#define SLANT 0.1
#define GAP 1.3 /* at each end of a bar */
#define DIGIT_SPACING 21.0
#define COLON_SPACING 12.0

struct figure {
    struct scene *scene;
    const struct ht1621_wire *wires;
    struct point at;
    double half; /* of a bar's thickness */
    /* The centre lines of the bars. */
    double left, centre, right, top, middle, bottom;
};

static struct point place(const struct figure *figure, struct point upright)
{
    return (struct point){figure->at.x + upright.x + (DIGIT_HEIGHT - upright.y) * SLANT,
                          figure->at.y + upright.y};
}

static void add_polygon(const struct figure *figure, enum ht1621_stroke stroke,
                        const struct point corners[POLYGON_CORNERS])
{
    struct shape shape = {.kind = SHAPE_POLYGON, .wire = figure->wires[stroke]};
    for (size_t i = 0; i < POLYGON_CORNERS; i++)
        shape.corners[i] = place(figure, corners[i]);
    if (shape.wire.line)
        scene_add(figure->scene, shape);
}

static void add_level_bar(const struct figure *figure, enum ht1621_stroke stroke, double from,
                          double to, double y)
{
    double h = figure->half;
    from += GAP;
    to -= GAP;
    const struct point corners[] = {{from, y}, {from + h, y - h}, {to - h, y - h},
                                    {to, y},   {to - h, y + h},   {from + h, y + h}};
    add_polygon(figure, stroke, corners);
}

static void add_upright_bar(const struct figure *figure, enum ht1621_stroke stroke, double x,
                            double from, double to)
{
    double h = figure->half;
    from += GAP;
    to -= GAP;
    const struct point corners[] = {{x, from}, {x + h, from + h}, {x + h, to - h},
                                    {x, to},   {x - h, to - h},   {x - h, from + h}};
    add_polygon(figure, stroke, corners);
}

/* Two halves on one bit are one bar. */
static void add_halves(const struct figure *figure, enum ht1621_stroke first, double y)
{
    struct ht1621_wire a = figure->wires[first];
    struct ht1621_wire b = figure->wires[first + 1];
    if (a.line == b.line && a.seg == b.seg && a.com == b.com) {
        add_level_bar(figure, first, figure->left, figure->right, y);
    } else {
        add_level_bar(figure, first, figure->left, figure->centre, y);
        add_level_bar(figure, first + 1, figure->centre, figure->right, y);
    }
}

/* From an outer corner to the centre, within the space that the bars leave. */
static void add_diagonal(const struct figure *figure, enum ht1621_stroke stroke, double x, double y)
{
    double across = x < figure->centre ? 1 : -1;
    double down = y < figure->middle ? 1 : -1;
    double inset = figure->half + GAP;
    struct point from = {x + across * inset, y + down * inset};
    struct point to = {figure->centre - across * inset, figure->middle - down * inset};
    double dx = across * figure->half;
    double dy = down * figure->half * 2.3;
    const struct point corners[] = {from, {from.x + dx, from.y}, {to.x, to.y - dy},
                                    to,   {to.x - dx, to.y},     {from.x, from.y + dy}};
    add_polygon(figure, stroke, corners);
}

static void add_dot(const struct figure *figure, enum ht1621_stroke stroke, double x, double y)
{
    double radius = figure->half + 0.8;
    struct point centre = place(figure, (struct point){x, y});
    if (figure->wires[stroke].line)
        scene_add_box(figure->scene, figure->wires[stroke],
                      (struct point){centre.x - radius, centre.y - radius}, 2 * radius, 2 * radius,
                      radius);
}

static void add_bars(const struct figure *f)
{
    add_halves(f, STROKE_A1, f->top);
    add_halves(f, STROKE_G1, f->middle);
    add_halves(f, STROKE_D1, f->bottom);
    add_upright_bar(f, STROKE_F, f->left, f->top, f->middle);
    add_upright_bar(f, STROKE_J, f->centre, f->top, f->middle);
    add_upright_bar(f, STROKE_B, f->right, f->top, f->middle);
    add_upright_bar(f, STROKE_E, f->left, f->middle, f->bottom);
    add_upright_bar(f, STROKE_M, f->centre, f->middle, f->bottom);
    add_upright_bar(f, STROKE_C, f->right, f->middle, f->bottom);
    add_diagonal(f, STROKE_H, f->left, f->top);
    add_diagonal(f, STROKE_K, f->right, f->top);
    add_diagonal(f, STROKE_L, f->left, f->bottom);
    add_diagonal(f, STROKE_N, f->right, f->bottom);
}

double scene_add_digit(struct scene *scene, const struct ht1621_digit *digit, struct point at)
{
    double width = digit->segments == 7 ? 53 : 60;
    double half = digit->segments == 7 ? 5.4 : 3.7;
    struct figure figure = {.scene = scene,
                            .wires = digit->wires,
                            .at = at,
                            .half = half,
                            .left = half,
                            .centre = width / 2,
                            .right = width - half,
                            .top = half,
                            .middle = DIGIT_HEIGHT / 2,
                            .bottom = DIGIT_HEIGHT - half};
    double spacing = DIGIT_SPACING + (digit->wires[STROKE_COLON].line ? COLON_SPACING : 0);
    add_bars(&figure);
    add_dot(&figure, STROKE_POINT, width + spacing / 2, figure.bottom);
    add_dot(&figure, STROKE_COLON, width + spacing / 2, DIGIT_HEIGHT * 0.3);
    add_dot(&figure, STROKE_COLON, width + spacing / 2, DIGIT_HEIGHT * 0.7);
    return width + spacing;
}
