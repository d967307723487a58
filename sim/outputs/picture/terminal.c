#include "outputs/picture/terminal.h"

#include "library/system/process.h"
#include "outputs/picture/caption.h"

#include <stdlib.h>
#include <string.h>

#define COLUMNS 80
#define INSIDE_FRAME (COLUMNS - 4)
#define DIGIT_ROWS 5
#define PLAIN "\033[0m"

struct screen {
    FILE *file;
    bool colour;
    struct ht1621_view view;
    const char *pen; /* the colours in force */
};

/* Dark on green, whatever the terminal's own colours. */
static const char *const pens[] = {
    [SHADE_UNLIT] = "\033[38;5;145;48;5;151m",
    [SHADE_LIT] = "\033[38;5;16;48;5;151m",
    [SHADE_UNKNOWN] = "\033[38;5;130;48;5;151m",
};

/* Each letter is a stroke, with a for the first of enum ht1621_stroke. A + joins the two beside it.
 */
static const char *const seven_segment_art[DIGIT_ROWS] = {" ab   ", "h  c r", " ij   ", "g  d r",
                                                          " ef q "};
static const char *const starburst_art[DIGIT_ROWS] = {" a+b   ", "hklmc r", " i+j   ", "gnopd r",
                                                      " e+f q "};
static const char *const stroke_glyphs[STROKE_COUNT] = {
    "━", "━", "┃", "┃", "━", "━", "┃", "┃", "━", "━", "╲", "┃", "╱", "╱", "┃", "╲", "●", "•",
};

bool terminal_wants_colour(FILE *file)
{
    const char *no_colour = getenv("NO_COLOR");
    const char *term = getenv("TERM");
    return os_is_terminal(file) && !(no_colour && *no_colour) &&
           !(term && strcmp(term, "dumb") == 0);
}

static void put(struct screen *screen, enum shade shade, const char *glyph)
{
    if (screen->colour && screen->pen != pens[shade])
        fputs(screen->pen = pens[shade], screen->file);
    fputs(glyph, screen->file);
}

static void put_spaces(struct screen *screen, size_t count)
{
    while (count--)
        put(screen, SHADE_UNLIT, " ");
}

static void put_plain(struct screen *screen, const char *text)
{
    fprintf(screen->file, "%s%s", screen->pen ? PLAIN : "", text);
    screen->pen = NULL;
}

static const char *const *art_of(const struct ht1621_digit *digit)
{
    return digit->segments == 7 ? seven_segment_art : starburst_art;
}

/* The last column is there only for a colon. */
static size_t digit_columns(const struct ht1621_digit *digit)
{
    return strlen(art_of(digit)[0]) + (digit->wires[STROKE_COLON].line != 0);
}

static bool upright_is_whole(const struct screen *screen, const struct ht1621_digit *digit)
{
    return shade_of(digit->wires[STROKE_J], &screen->view) == SHADE_LIT &&
           shade_of(digit->wires[STROKE_M], &screen->view) == SHADE_LIT;
}

static void put_stroke(struct screen *screen, const struct ht1621_digit *digit, const char *letter)
{
    int stroke = (*letter == '+' ? letter[-1] : *letter) - 'a';
    struct ht1621_wire wire = digit->wires[stroke];
    enum shade shade = shade_of(wire, &screen->view);
    if (*letter == '+' && shade != shade_of(digit->wires[stroke + 1], &screen->view))
        shade = SHADE_UNLIT;
    if (*letter == '+' && stroke == STROKE_G1 && upright_is_whole(screen, digit))
        put(screen, SHADE_LIT, shade == SHADE_LIT ? "╋" : "┃");
    else if (shade == SHADE_UNKNOWN)
        put(screen, shade, "?");
    else if (shade == SHADE_LIT || (screen->colour && wire.line))
        put(screen, shade, stroke_glyphs[stroke]);
    else
        put_spaces(screen, 1);
}

static void put_digit_row(struct screen *screen, const struct ht1621_digit *digit, unsigned row)
{
    const char *art = art_of(digit)[row];
    for (const char *letter = art; *letter; letter++) {
        if (*letter == ' ')
            put_spaces(screen, 1);
        else
            put_stroke(screen, digit, letter);
    }
    put_spaces(screen, digit_columns(digit) - strlen(art));
}

/* Draws as many digits as fit in the frame, and says how many. */
static size_t draw_digits(struct screen *screen, const struct ht1621_digit *digits, size_t count,
                          size_t width)
{
    size_t fitting = 0;
    size_t used = 0;
    while (fitting < count && used + digit_columns(&digits[fitting]) <= width)
        used += digit_columns(&digits[fitting++]);
    for (unsigned row = 0; row < DIGIT_ROWS; row++) {
        put_plain(screen, "│");
        put_spaces(screen, 2);
        for (size_t i = 0; i < fitting; i++)
            put_digit_row(screen, &digits[i], row);
        put_spaces(screen, width - used);
        put_plain(screen, "│\n");
    }
    return fitting;
}

static size_t widest_field(const struct ht1621_glass *glass)
{
    size_t widest = 0;
    for (size_t i = 0; i < glass->field_count; i++) {
        size_t width = 0;
        for (size_t j = 0; j < glass->fields[i].digit_count; j++)
            width += digit_columns(&glass->digits[glass->fields[i].first_digit + j]);
        widest = width > widest ? width : widest;
    }
    return widest < INSIDE_FRAME ? widest : INSIDE_FRAME;
}

static void draw_rule(struct screen *screen, const char *left, size_t width, const char *right)
{
    fputs(left, screen->file);
    for (size_t i = 0; i < width + 2; i++)
        fputs("─", screen->file);
    fprintf(screen->file, "%s\n", right);
}

static void draw_fields(struct screen *screen, const struct ht1621_glass *glass)
{
    size_t width = widest_field(glass);
    for (size_t i = 0; i < glass->field_count; i++) {
        const struct ht1621_field *field = &glass->fields[i];
        draw_rule(screen, i ? "├" : "┌", width, i ? "┤" : "┐");
        for (size_t done = 0; done < field->digit_count;)
            done += draw_digits(screen, &glass->digits[field->first_digit + done],
                                field->digit_count - done, width);
    }
    if (glass->field_count)
        draw_rule(screen, "└", width, "┘");
}

/* Breaks after a comma where it can. No character is wider in columns than it is long in bytes. */
static void write_wrapped(FILE *file, const char *text)
{
    for (size_t room = COLUMNS; *text;) {
        size_t length = strcspn(text, "\n");
        if (length <= room) {
            fprintf(file, "%.*s\n", (int)length, text);
            text += length + 1;
            room = COLUMNS;
            continue;
        }
        size_t kept = room;
        while (kept && strncmp(text + kept - 1, ", ", 2) != 0)
            kept--;
        size_t skipped = kept != 0;
        for (kept = kept ? kept : room; !ht1621_printable_length(text + kept);)
            kept--;
        fprintf(file, "%.*s\n  ", (int)kept, text);
        text += kept + skipped;
        room = COLUMNS - 2;
    }
}

static void draw_glass(struct screen *screen, const struct ht1621_glass *glass)
{
    draw_fields(screen, glass);
    char *words = reading_in_words(glass, &screen->view);
    write_wrapped(screen->file, words ? words : "");
    free(words);
}

static void draw_grid(struct screen *screen, const struct ht1621_part *part)
{
    static const char *const glyphs[] = {
        [SHADE_UNLIT] = "·", [SHADE_LIT] = "■", [SHADE_UNKNOWN] = "?"};
    /* Either way, a group of SEGs and its gap take nine columns. */
    bool roomy = part->segments <= 32;
    unsigned group = roomy ? 4 : 8;
    fputs("SEG    0", screen->file);
    for (unsigned seg = group; seg < part->segments; seg += group)
        fprintf(screen->file, "%*s%u", seg - group < 10 ? 8 : 7, "", seg);
    fputc('\n', screen->file);
    for (unsigned com = 0; com < part->commons; com++) {
        fprintf(screen->file, "COM%-3u", com);
        for (unsigned seg = 0; seg < part->segments; seg++) {
            struct ht1621_wire wire = {.line = 1, .seg = (uint8_t)seg, .com = (uint8_t)com};
            enum shade shade = shade_of(wire, &screen->view);
            put_spaces(screen, (seg % group == 0) + (roomy && seg));
            put(screen, shade, glyphs[shade]);
        }
        put_spaces(screen, screen->colour);
        put_plain(screen, "\n");
    }
}

void terminal_draw(FILE *file, const struct ht1621_glass *glass_or_null,
                   const struct ht1621_chip *chip, bool colour)
{
    struct screen screen = {.file = file, .colour = colour};
    shown_bits(glass_or_null, chip, &screen.view);
    if (glass_or_null)
        draw_glass(&screen, glass_or_null);
    else
        draw_grid(&screen, chip->part);
    if (shows_unknown(&screen.view))
        fputs("? marks RAM that was never written\n", file);
}
