/* Where things go on a glass: a row for each field, with its icons in columns beside it. Icons that
 * have no field, or are too many for that, run in lines of their own. */
#include "outputs/picture/layout.h"
#include "outputs/picture/digit.h"

#define ICON_SIZE 22.0
#define ICON_PITCH 37.0
#define ICON_GAP 16.0
#define ICONS_IN_COLUMN 3
#define MOST_BESIDE 12
#define NARROWEST_LINE 420.0
#define ROW_GAP 24.0
#define BAR_PITCH 13.0
#define BATTERY_HEIGHT 26.0

/* A battery is one item, made of several icons. */
struct items {
    const struct ht1621_icon *first, *end;
    size_t count;
};

static const struct ht1621_icon *next_item(const struct ht1621_icon *icon)
{
    return icon + (icon->bars ? icon->bars : 1);
}

static struct items items_of_row(const struct ht1621_glass *glass, size_t row)
{
    const struct ht1621_icon *end = glass->icons + glass->icon_count;
    struct items items = {.first = glass->icons};
    while (items.first < end && items.first->row < row)
        items.first++;
    for (items.end = items.first; items.end < end && items.end->row == row; items.count++)
        items.end = next_item(items.end);
    return items;
}

static double item_width(const struct ht1621_icon *icon)
{
    return icon->bars ? icon->bars * BAR_PITCH + 13 : scene_text_width(icon->label, ICON_SIZE);
}

static void add_battery(struct scene *scene, const struct ht1621_icon *bars, struct point at)
{
    const struct ht1621_wire printed = {0};
    double width = bars->bars * BAR_PITCH + 7;
    scene_add(scene, (struct shape){SHAPE_FRAME, printed, .at = at, width, BATTERY_HEIGHT, 4.5});
    scene_add_box(scene, printed, (struct point){at.x + width + 2.4, at.y + 8}, 3.6,
                  BATTERY_HEIGHT - 16, 1.5);
    for (unsigned i = 0; i < bars->bars; i++)
        scene_add_box(scene, bars[i].wire, (struct point){at.x + 4.7 + i * BAR_PITCH, at.y + 4.7},
                      BAR_PITCH - 2.4, BATTERY_HEIGHT - 9.4, 1.5);
}

static void add_item(struct scene *scene, const struct ht1621_icon *icon, struct point at)
{
    if (icon->bars)
        add_battery(scene, icon, (struct point){at.x, at.y + 1});
    else
        scene_add_text(scene, icon->wire, (struct point){at.x, at.y + ICON_SIZE}, ICON_SIZE,
                       icon->label);
}

static void add_columns(struct scene *scene, struct items items, struct point at)
{
    size_t columns = (items.count + ICONS_IN_COLUMN - 1) / ICONS_IN_COLUMN;
    for (const struct ht1621_icon *icon = items.first; columns; columns--) {
        size_t rows = (items.count + columns - 1) / columns;
        double widest = 0;
        for (size_t row = 0; row < rows; row++, icon = next_item(icon)) {
            add_item(scene, icon, (struct point){at.x, at.y + (double)row * ICON_PITCH});
            widest = item_width(icon) > widest ? item_width(icon) : widest;
        }
        items.count -= rows;
        at.x += widest + ICON_GAP;
    }
}

/* Returns where the next row goes. */
static double add_lines(struct scene *scene, struct items items, double y, double right)
{
    struct point at = {SCENE_MARGIN, y};
    for (const struct ht1621_icon *icon = items.first; icon < items.end; icon = next_item(icon)) {
        if (at.x > SCENE_MARGIN && at.x + item_width(icon) > right)
            at = (struct point){SCENE_MARGIN, at.y + ICON_PITCH};
        add_item(scene, icon, at);
        at.x += item_width(icon) + ICON_GAP;
    }
    return items.count ? at.y + ICON_SIZE + ROW_GAP : y;
}

/* Returns where the field ends. */
static double add_digits(struct scene *scene, const struct ht1621_glass *glass, size_t field,
                         double y)
{
    const struct ht1621_digit *digits = &glass->digits[glass->fields[field].first_digit];
    double x = SCENE_MARGIN;
    for (size_t i = 0; i < glass->fields[field].digit_count; i++)
        x += scene_add_digit(scene, &digits[i], (struct point){x, y});
    return x;
}

void scene_add_glass(struct scene *scene, const struct ht1621_glass *glass)
{
    double right = NARROWEST_LINE;
    for (size_t field = 0; field < glass->field_count; field++) {
        double end = add_digits(&(struct scene){0}, glass, field, 0);
        right = end > right ? end : right;
    }
    double y = add_lines(scene, items_of_row(glass, 0), SCENE_MARGIN, right);
    for (size_t field = 0; field < glass->field_count; field++) {
        struct items items = items_of_row(glass, field + 1);
        struct point beside = {add_digits(scene, glass, field, y) + ICON_GAP / 2, y};
        y += DIGIT_HEIGHT + ROW_GAP;
        if (items.count <= MOST_BESIDE)
            add_columns(scene, items, beside);
        else
            y = add_lines(scene, items, y, right);
    }
}
