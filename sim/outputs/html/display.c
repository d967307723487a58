/* The glass as the run leaves it, and the changes that the slider goes through. */
#include <inttypes.h>
#include <stdlib.h>

#include "library/support/units.h"
#include "outputs/html/page.h"
#include "outputs/picture/caption.h"
#include "outputs/picture/scene.h"

/* How much larger than the scene's own size the page may draw it. */
#define MOST_ZOOM 1.25
#define WIDEST_BESIDE_FRAMES 900

struct drawing {
    FILE *file;
    const struct ht1621_view *view;
};

static void write_wire(const struct drawing *drawing, const struct shape *shape)
{
    static const char *const classes[] = {
        [SHADE_UNLIT] = "unlit", [SHADE_LIT] = "lit", [SHADE_UNKNOWN] = "unknown"};
    struct ht1621_wire wire = shape->wire;
    if (wire.line)
        fprintf(drawing->file,
                " class=\"%s\" data-seg=\"%u\" data-com=\"%u\"><title>SEG%u COM%u</title>",
                classes[shade_of(wire, drawing->view)], wire.seg, wire.com, wire.seg, wire.com);
    else if (shape->kind == SHAPE_FRAME)
        fprintf(drawing->file, " class=\"outline\" stroke-width=\"%.1f\">", FRAME_THICKNESS);
    else
        fputs(" class=\"printed\">", drawing->file);
}

static void write_shape(void *context, const struct shape *shape)
{
    const struct drawing *drawing = context;
    FILE *file = drawing->file;
    if (shape->kind == SHAPE_POLYGON) {
        fputs("<polygon points=\"", file);
        for (size_t i = 0; i < POLYGON_CORNERS; i++)
            fprintf(file, "%s%.1f,%.1f", i ? " " : "", shape->corners[i].x, shape->corners[i].y);
        fputc('"', file);
        write_wire(drawing, shape);
        fputs("</polygon>\n", file);
    } else if (shape->kind == SHAPE_TEXT) {
        fprintf(file, "<text x=\"%.1f\" y=\"%.1f\" font-size=\"%.1f\"", shape->at.x, shape->at.y,
                shape->height);
        write_wire(drawing, shape);
        ht1621_write_markup(file, shape->text);
        fputs("</text>\n", file);
    } else {
        fprintf(file, "<rect x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\" rx=\"%.1f\"",
                shape->at.x, shape->at.y, shape->width, shape->height, shape->radius);
        write_wire(drawing, shape);
        fputs("</rect>\n", file);
    }
}

static void write_glass(FILE *file, const struct ht1621_board *board,
                        const struct ht1621_view *view)
{
    const struct ht1621_glass *glass = ht1621_board_glass(board);
    const struct ht1621_part *part = ht1621_board_chip(board)->part;
    struct point size = scene_visit(glass, part, NULL, NULL);
    fprintf(file,
            "<svg id=\"glass\" role=\"img\" aria-labelledby=\"caption\" viewBox=\"0 0 %.0f %.0f\" "
            "width=\"%.0f\">\n",
            size.x, size.y, size.x * MOST_ZOOM);
    scene_visit(glass, part, write_shape, &(struct drawing){file, view});
    fputs("</svg>\n", file);
}

/* A number in hex for each COM, less any zeros at the end. */
static void write_plane(FILE *file, const char *name, const uint64_t plane[HT1621_MAX_COMMONS])
{
    unsigned commons = HT1621_MAX_COMMONS;
    while (commons && !plane[commons - 1])
        commons--;
    for (unsigned com = 0; com < commons; com++) {
        if (!com)
            fprintf(file, " data-%s=\"", name);
        fprintf(file, "%" PRIx64 "%c", plane[com], com + 1 < commons ? ' ' : '"');
    }
}

static bool write_caption(FILE *file, const struct ht1621_board *board,
                          const struct display_change *change)
{
    char *words = reading_in_words(ht1621_board_glass(board), &change->view);
    if (!words)
        return false;
    fputs(HT1621_TIME_TEXT(change->last_ns), file);
    if (change->frame)
        fprintf(file, ", frame %" PRIu64, change->frame);
    fprintf(file, ": display %s\n", change->display);
    ht1621_write_markup(file, words);
    free(words);
    return true;
}

static bool write_changes(FILE *file, const struct history *history)
{
    const struct excerpt *changes = &history->changes;
    fputs("<template id=\"changes\"", file);
    if (excerpt_left_out(changes))
        fprintf(file,
                " data-gap-at=\"%zu\" data-gap-ns=\"%" PRIu64 "\" data-left-out=\"%" PRIu64 "\"",
                EXCERPT_END, history->first_left_out_ns, excerpt_left_out(changes));
    fputs(">\n", file);
    for (size_t i = 0; i < excerpt_kept(changes); i++) {
        const struct display_change *change = excerpt_at(changes, i);
        fprintf(file, "<p data-ns=\"%" PRIu64 "\" data-frame=\"%" PRIu64 "\"", change->first_ns,
                change->frame);
        write_plane(file, "lit", change->view.lit);
        write_plane(file, "unknown", change->view.unknown);
        fputc('>', file);
        if (!write_caption(file, history->board, change))
            return false;
        fputs("</p>\n", file);
    }
    fputs("</template>\n", file);
    return true;
}

static bool ever_unknown(const struct excerpt *changes)
{
    for (size_t i = 0; i < excerpt_kept(changes); i++) {
        if (shows_unknown(&((const struct display_change *)excerpt_at(changes, i))->view))
            return true;
    }
    return false;
}

bool write_display(FILE *file, const struct history *history)
{
    const struct ht1621_glass *glass = ht1621_board_glass(history->board);
    const struct ht1621_part *part = ht1621_board_chip(history->board)->part;
    size_t last = excerpt_kept(&history->changes) - 1;
    const struct display_change *final = excerpt_at(&history->changes, last);
    fprintf(file, "<section id=\"display\"%s>\n<h2>%s</h2>\n",
            scene_visit(glass, part, NULL, NULL).x > WIDEST_BESIDE_FRAMES ? " class=\"wide\"" : "",
            glass ? "Display" : "RAM");
    write_glass(file, history->board, &final->view);
    fprintf(file,
            "<div id=\"controls\" hidden>\n"
            "<button id=\"earlier\" aria-label=\"Earlier\">&lsaquo;</button>\n"
            "<input id=\"slider\" type=\"range\" aria-label=\"Change of the display\" min=\"0\" "
            "max=\"%zu\" value=\"%zu\">\n"
            "<button id=\"later\" aria-label=\"Later\">&rsaquo;</button>\n"
            "<output id=\"position\"></output>\n</div>\n"
            "<p id=\"in-gap\" class=\"omission\" hidden>The display at that time is left out. This "
            "is the last one kept before it.</p>\n<p id=\"caption\">",
            last, last);
    if (!write_caption(file, history->board, final))
        return false;
    fputs("</p>\n", file);
    if (ever_unknown(&history->changes))
        fputs("<p class=\"key\">Amber marks RAM that was never written.</p>\n", file);
    fputs("<noscript><p class=\"omission\">Scripts are off, so only the last display is "
          "shown.</p></noscript>\n",
          file);
    write_omission(file, &history->changes, "states of the display");
    fputs("</section>\n", file);
    return write_changes(file, history);
}
