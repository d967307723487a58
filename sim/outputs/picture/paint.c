#include "outputs/picture/paint.h"

#include "library/system/files.h"
#include "outputs/picture/caption.h"
#include "outputs/picture/scene.h"

#include <cairo-svg.h>
#include <stdlib.h>
#include <string.h>

#ifdef HT1621_LEAK_CHECKED
#include <sanitizer/lsan_interface.h>

/* Fontconfig keeps some patterns until exit, where the leak checker cannot find them. */
const char *__lsan_default_suppressions(void)
{
    return "leak:libfontconfig";
}

const char *__lsan_default_options(void)
{
    return "print_suppressions=0";
}
#endif

#define BEZEL 14.0
#define CAPTION_HEIGHT 16.0
#define CAPTION_SIZE 11.0
#define NARROWEST_PANEL 320.0
#define PNG_SCALE 2.0
#define MOST_PIXELS_ACROSS 4096.0
#define QUARTER_TURN 1.5707963267948966

#define INK 0x16201a
#define AMBER 0xe08a1e
#define UNKNOWN_NOTE "never written"

struct painter {
    cairo_t *cairo;
    const struct ht1621_glass *glass;
    const struct ht1621_chip *chip;
    struct ht1621_view view;
    struct point scene, panel, whole; /* their sizes */
};

static double channel(uint32_t rgb, unsigned shift)
{
    return (rgb >> shift & 0xff) / 255.0;
}

static void set_colour(cairo_t *cairo, uint32_t rgb, double opacity)
{
    cairo_set_source_rgba(cairo, channel(rgb, 16), channel(rgb, 8), channel(rgb, 0), opacity);
}

static void set_gradient(cairo_t *cairo, double height, uint32_t top, uint32_t bottom)
{
    cairo_pattern_t *gradient = cairo_pattern_create_linear(0, 0, 0, height);
    for (int stop = 0; stop <= 1; stop++) {
        uint32_t rgb = stop ? bottom : top;
        cairo_pattern_add_color_stop_rgb(gradient, stop, channel(rgb, 16), channel(rgb, 8),
                                         channel(rgb, 0));
    }
    cairo_set_source(cairo, gradient);
    cairo_pattern_destroy(gradient);
}

static void trace_box(cairo_t *cairo, struct point at, double width, double height, double radius)
{
    cairo_new_sub_path(cairo);
    for (int corner = 0; corner < 4; corner++) {
        double x = corner == 0 || corner == 3 ? width - radius : radius;
        double y = corner < 2 ? height - radius : radius;
        cairo_arc(cairo, at.x + x, at.y + y, radius, corner * QUARTER_TURN,
                  (corner + 1) * QUARTER_TURN);
    }
    cairo_close_path(cairo);
}

/* Squeezed if the font is wider than the room. */
static void trace_text(cairo_t *cairo, struct point at, double room, double size, const char *text)
{
    cairo_text_extents_t extents;
    cairo_save(cairo);
    cairo_set_font_size(cairo, size);
    cairo_text_extents(cairo, text, &extents);
    cairo_move_to(cairo, at.x, at.y);
    if (extents.x_advance > room)
        cairo_scale(cairo, room / extents.x_advance, 1);
    cairo_text_path(cairo, text);
    cairo_restore(cairo);
}

static void trace(cairo_t *cairo, const struct shape *shape)
{
    if (shape->kind == SHAPE_TEXT) {
        trace_text(cairo, shape->at, shape->width, shape->height, shape->text);
    } else if (shape->kind == SHAPE_POLYGON) {
        for (size_t i = 0; i < POLYGON_CORNERS; i++)
            cairo_line_to(cairo, shape->corners[i].x, shape->corners[i].y);
        cairo_close_path(cairo);
    } else {
        trace_box(cairo, shape->at, shape->width, shape->height, shape->radius);
    }
}

/* With an outline, so that the mark does not rest on colour alone. */
static void fill_unknown(cairo_t *cairo)
{
    set_colour(cairo, AMBER, 0.38);
    cairo_fill_preserve(cairo);
    set_colour(cairo, 0x9a5a10, 1);
    cairo_set_line_width(cairo, 0.8);
    cairo_stroke(cairo);
}

/* A lit segment floats above the reflector, and shades it. */
static void paint_shadow(void *context, const struct shape *shape)
{
    const struct painter *painter = context;
    if (shade_of(shape->wire, &painter->view) != SHADE_LIT)
        return;
    cairo_save(painter->cairo);
    cairo_translate(painter->cairo, 1.4, 1.8);
    trace(painter->cairo, shape);
    set_colour(painter->cairo, INK, 0.16);
    cairo_fill(painter->cairo);
    cairo_restore(painter->cairo);
}

static void paint_shape(void *context, const struct shape *shape)
{
    const struct painter *painter = context;
    cairo_t *cairo = painter->cairo;
    enum shade shade = shade_of(shape->wire, &painter->view);
    trace(cairo, shape);
    set_colour(cairo, INK, !shape->wire.line ? 0.6 : shade == SHADE_LIT ? 0.95 : 0.07);
    cairo_set_line_width(cairo, FRAME_THICKNESS);
    if (shape->kind == SHAPE_FRAME)
        cairo_stroke(cairo);
    else if (shade == SHADE_UNKNOWN)
        fill_unknown(cairo);
    else
        cairo_fill(cairo);
}

static void paint_panel(const struct painter *painter)
{
    cairo_t *cairo = painter->cairo;
    trace_box(cairo, (struct point){0, 0}, painter->whole.x, painter->whole.y, 14);
    set_gradient(cairo, painter->whole.y, 0x363b40, 0x202427);
    cairo_fill(cairo);

    cairo_save(cairo);
    trace_box(cairo, (struct point){BEZEL, BEZEL}, painter->panel.x, painter->panel.y, 6);
    set_gradient(cairo, painter->whole.y, 0xc9d4b8, 0xaebd9e);
    cairo_fill_preserve(cairo);
    /* The bezel's shadow on the glass. */
    cairo_clip(cairo);
    set_colour(cairo, INK, 0.045);
    for (int width = 3; width <= 11; width += 2) {
        trace_box(cairo, (struct point){BEZEL, BEZEL + 1}, painter->panel.x, painter->panel.y + 2,
                  6);
        cairo_set_line_width(cairo, width);
        cairo_stroke(cairo);
    }
    cairo_restore(cairo);
}

static void paint_caption(const struct painter *painter)
{
    cairo_t *cairo = painter->cairo;
    char caption[2 * HT1621_NAME_SIZE];
    snprintf(caption, sizeof caption, "%s \u00b7 %s%s", painter->chip->part->name,
             painter->glass ? painter->glass->name : "RAM",
             ht1621_chip_display_on(painter->chip) ? "" : " \u00b7 display off");
    struct point at = {BEZEL + 4, painter->whole.y - 11};
    double note_width = scene_text_width(UNKNOWN_NOTE, CAPTION_SIZE);
    struct point note = {BEZEL + painter->panel.x - note_width, at.y};
    set_colour(cairo, 0xa5adb3, 1);
    trace_text(cairo, at, note.x - at.x - 24, CAPTION_SIZE, caption);
    cairo_fill(cairo);
    if (shows_unknown(&painter->view)) {
        trace_text(cairo, note, note_width, CAPTION_SIZE, UNKNOWN_NOTE);
        cairo_fill(cairo);
        trace_box(cairo, (struct point){note.x - 15, note.y - 9}, 10, 10, 2);
        set_colour(cairo, 0xceb078, 1);
        cairo_fill(cairo);
    }
}

static struct painter prepare(const struct ht1621_glass *glass, const struct ht1621_chip *chip)
{
    struct painter painter = {.glass = glass, .chip = chip};
    shown_bits(glass, chip, &painter.view);
    painter.panel = painter.scene = scene_visit(glass, chip->part, NULL, NULL);
    if (painter.panel.x < NARROWEST_PANEL)
        painter.panel.x = NARROWEST_PANEL;
    painter.whole =
        (struct point){painter.panel.x + 2 * BEZEL, painter.panel.y + 2 * BEZEL + CAPTION_HEIGHT};
    return painter;
}

static cairo_status_t paint(struct painter *painter, cairo_surface_t *surface, double scale)
{
    cairo_t *cairo = painter->cairo = cairo_create(surface);
    cairo_scale(cairo, scale, scale);
    cairo_set_line_join(cairo, CAIRO_LINE_JOIN_ROUND);
    cairo_select_font_face(cairo, "sans-serif", CAIRO_FONT_SLANT_NORMAL, CAIRO_FONT_WEIGHT_BOLD);
    paint_panel(painter);
    paint_caption(painter);
    cairo_translate(cairo, BEZEL + (painter->panel.x - painter->scene.x) / 2, BEZEL);
    scene_visit(painter->glass, painter->chip->part, paint_shadow, painter);
    scene_visit(painter->glass, painter->chip->part, paint_shape, painter);
    cairo_status_t status = cairo_status(cairo);
    cairo_destroy(cairo);
    return status;
}

static cairo_status_t write_bytes(void *file, const unsigned char *bytes, unsigned count)
{
    fwrite(bytes, 1, count, file);
    return CAIRO_STATUS_SUCCESS;
}

const char *paint_png(FILE *file, const struct ht1621_glass *glass, const struct ht1621_chip *chip)
{
    struct painter painter = prepare(glass, chip);
    double longest = painter.whole.x > painter.whole.y ? painter.whole.x : painter.whole.y;
    double scale =
        longest * PNG_SCALE > MOST_PIXELS_ACROSS ? MOST_PIXELS_ACROSS / longest : PNG_SCALE;
    cairo_surface_t *surface = cairo_image_surface_create(
        CAIRO_FORMAT_ARGB32, (int)(painter.whole.x * scale), (int)(painter.whole.y * scale));
    cairo_status_t status = paint(&painter, surface, scale);
    if (!status)
        status = cairo_surface_write_to_png_stream(surface, write_bytes, file);
    cairo_surface_destroy(surface);
    return status ? cairo_status_to_string(status) : NULL;
}

/* Cairo draws text as outlines, so the reading goes in a title, for searches and screen readers. */
static cairo_status_t copy_with_title(FILE *file, const char *svg, const struct painter *painter)
{
    const char *root = strstr(svg, "<svg");
    char *words = reading_in_words(painter->glass, &painter->view);
    if (!root || !words) {
        free(words);
        return CAIRO_STATUS_NO_MEMORY;
    }
    const char *content = root + strcspn(root, ">");
    fprintf(file, "%.*s>\n<title>", (int)(content - svg), svg);
    ht1621_write_markup(file, painter->glass ? painter->glass->name : "RAM");
    fputc('\n', file);
    ht1621_write_markup(file, words);
    fprintf(file, "</title%s", content);
    free(words);
    return CAIRO_STATUS_SUCCESS;
}

const char *paint_svg(FILE *file, const struct ht1621_glass *glass, const struct ht1621_chip *chip)
{
    struct text_stream memory;
    if (!ht1621_os_open_text(&memory))
        return cairo_status_to_string(CAIRO_STATUS_NO_MEMORY);
    struct painter painter = prepare(glass, chip);
    cairo_surface_t *surface = cairo_svg_surface_create_for_stream(
        write_bytes, memory.file, painter.whole.x, painter.whole.y);
    cairo_svg_surface_set_document_unit(surface, CAIRO_SVG_UNIT_PX);
    cairo_status_t status = paint(&painter, surface, 1);
    cairo_surface_destroy(surface);
    char *svg = ht1621_os_close_text(&memory);
    if (!svg)
        status = CAIRO_STATUS_NO_MEMORY;
    if (!status)
        status = copy_with_title(file, svg, &painter);
    free(svg);
    return status ? cairo_status_to_string(status) : NULL;
}
