#include "outputs/picture/scene.h"

#include "outputs/picture/layout.h"

#define CELL 18.0
#define CELL_PITCH 21.0
#define GROUP 4
#define GROUP_GAP 5.0
#define LABEL_SIZE 11.0

static double grid_offset(unsigned index)
{
    unsigned gaps = index / GROUP;
    return index * CELL_PITCH + gaps * GROUP_GAP;
}

static void add_grid(struct scene *scene, const struct ht1621_part *part)
{
    const struct ht1621_wire printed = {0};
    const struct point first = {SCENE_MARGIN + 52, SCENE_MARGIN + 14};
    char label[16];
    scene_add_text(scene, printed, (struct point){SCENE_MARGIN, first.y - 7}, LABEL_SIZE, "SEG");
    for (unsigned seg = 0; seg < part->segments; seg++) {
        snprintf(label, sizeof label, "%u", seg);
        double x = first.x + grid_offset(seg) + (CELL - scene_text_width(label, LABEL_SIZE)) / 2;
        scene_add_text(scene, printed, (struct point){x, first.y - 7}, LABEL_SIZE, label);
    }
    for (unsigned com = 0; com < part->commons; com++) {
        double y = first.y + grid_offset(com);
        snprintf(label, sizeof label, "COM%u", com);
        scene_add_text(scene, printed, (struct point){SCENE_MARGIN, y + 13}, LABEL_SIZE, label);
        for (unsigned seg = 0; seg < part->segments; seg++) {
            struct ht1621_wire wire = {.line = 1, .seg = (uint8_t)seg, .com = (uint8_t)com};
            scene_add_box(scene, wire, (struct point){first.x + grid_offset(seg), y}, CELL, CELL,
                          3);
        }
    }
}

struct point scene_visit(const struct ht1621_glass *glass_or_null, const struct ht1621_part *part,
                         shape_visitor *visitor, void *context)
{
    struct scene scene = {.visitor = visitor, .context = context};
    if (glass_or_null)
        scene_add_glass(&scene, glass_or_null);
    else
        add_grid(&scene, part);
    return (struct point){(int)(scene.extent.x + SCENE_MARGIN),
                          (int)(scene.extent.y + SCENE_MARGIN)};
}
