/* Sorts the corners' outcomes into a short list: what happens, and at which corners. */
#include <stdlib.h>
#include <string.h>

#include "program/sweep/sweep.h"

struct display {
    bool on;
    struct ht1621_view view; /* only lit is used */
};

/* With no glass, take what the firmware wrote at any corner to be what is wired. */
static uint64_t wired(const struct sweep *sweep, unsigned com)
{
    const struct ht1621_glass *glass = ht1621_board_glass(sweep->base.board);
    if (glass)
        return ht1621_glass_wiring(glass, com);
    uint64_t written = 0;
    for (size_t corner = 0; corner < sweep->corners.count; corner++) {
        const struct ht1621_chip *chip = &sweep->outcomes[corner].chip;
        written |= chip->ram.known[com] &
                   (chip->part->traits & HT1621_RAM_STARTS_ZERO ? chip->ram.bits[com] : UINT64_MAX);
    }
    return written;
}

static struct display display_of(const struct sweep *sweep, const struct ht1621_chip *chip)
{
    struct display display = {.on = ht1621_chip_display_on(chip)};
    ht1621_chip_view(chip, &display.view);
    for (unsigned com = 0; com < HT1621_MAX_COMMONS; com++)
        display.view.lit[com] &= wired(sweep, com);
    return display;
}

static bool same_display(const struct display *a, const struct display *b)
{
    return a->on == b->on && memcmp(a->view.lit, b->view.lit, sizeof a->view.lit) == 0;
}

static void word_glass(const struct ht1621_glass *glass, const struct ht1621_view *view, char *text,
                       size_t size)
{
    char field[HT1621_TEXT_SIZE];
    for (size_t i = 0; ht1621_glass_field_name(glass, i); i++) {
        ht1621_glass_text(glass, view, i, field);
        ht1621_append(text, size, " \"%s\"", field);
    }
    for (size_t i = 0; ht1621_glass_icon_name(glass, i); i++) {
        if (ht1621_glass_icon_lit(glass, view, i))
            ht1621_append(text, size, " %s", ht1621_glass_icon_name(glass, i));
    }
}

static void word_nibbles(const struct ht1621_part *part, const struct ht1621_view *view, char *text,
                         size_t size)
{
    ht1621_append(text, size, " ");
    for (unsigned seg = 0; seg < part->segments; seg++) {
        for (unsigned com = 0; com < part->commons; com += 4) {
            unsigned nibble = 0;
            for (unsigned d = 0; d < 4; d++)
                nibble |= (unsigned)(view->lit[com + d] >> seg & 1) << d;
            ht1621_append(text, size, "%x", nibble);
        }
    }
}

static void word_display(const struct sweep *sweep, const struct display *display, char *text,
                         size_t size)
{
    const struct ht1621_glass *glass = ht1621_board_glass(sweep->base.board);
    snprintf(text, size, "the display %s", display->on ? "shows" : "is off");
    if (display->on && glass)
        word_glass(glass, &display->view, text, size);
    else if (display->on)
        word_nibbles(ht1621_board_chip(sweep->base.board)->part, &display->view, text, size);
}

/* NULL if memory ran out. */
static struct difference *add_difference(struct sweep *sweep, enum difference_kind kind, bool fails)
{
    struct difference *grown =
        realloc(sweep->differences, (sweep->difference_count + 1) * sizeof *grown);
    if (!grown)
        return NULL;
    sweep->differences = grown;
    grown[sweep->difference_count] = (struct difference){kind, fails};
    return &grown[sweep->difference_count++];
}

static void add_member(struct difference *difference, size_t corner, bool is_member)
{
    difference->members[corner] = is_member;
    difference->member_count += is_member;
}

static bool fails_on_line(const struct corner_outcome *outcome, uint64_t line)
{
    for (size_t i = 0; i < outcome->failure_count; i++) {
        if (outcome->failures[i].line == line)
            return true;
    }
    return false;
}

/* One row for a line, in the words of the first corner where it fails. */
static bool add_failure(struct sweep *sweep, size_t first, const struct failure *failure)
{
    for (size_t corner = 0; corner < first; corner++) {
        if (fails_on_line(&sweep->outcomes[corner], failure->line))
            return true;
    }
    struct difference *difference = add_difference(sweep, DIFFERENCE_FAILURE, true);
    if (!difference)
        return false;
    memcpy(difference->text, failure->text.message, sizeof difference->text);
    for (size_t corner = first; corner < sweep->corners.count; corner++)
        add_member(difference, corner, fails_on_line(&sweep->outcomes[corner], failure->line));
    return true;
}

static bool add_finding(struct sweep *sweep, const struct ht1621_finding_kind *kind)
{
    struct difference *difference = add_difference(sweep, DIFFERENCE_FINDING, false);
    if (!difference)
        return false;
    snprintf(difference->text, sizeof difference->text, "%s %s",
             ht1621_severity_name(kind->severity), kind->name);
    for (size_t corner = 0; corner < sweep->corners.count; corner++) {
        add_member(difference, corner, sweep->outcomes[corner].raised >> kind->code & 1);
        difference->fails |= sweep->outcomes[corner].failing >> kind->code & 1;
    }
    bool everywhere = difference->member_count == sweep->corners.count;
    if (!difference->member_count || (everywhere && !difference->fails))
        sweep->difference_count--;
    return true;
}

static bool add_displays(struct sweep *sweep)
{
    struct display displays[MAX_CORNERS];
    struct display base = display_of(sweep, ht1621_board_chip(sweep->base.board));
    bool told[MAX_CORNERS];
    word_display(sweep, &base, sweep->display, sizeof sweep->display);
    for (size_t corner = 0; corner < sweep->corners.count; corner++) {
        displays[corner] = display_of(sweep, &sweep->outcomes[corner].chip);
        told[corner] = same_display(&displays[corner], &base);
        sweep->changed_count += !told[corner];
    }
    for (size_t first = 0; first < sweep->corners.count; first++) {
        if (told[first])
            continue;
        struct difference *difference = add_difference(sweep, DIFFERENCE_DISPLAY, true);
        if (!difference)
            return false;
        word_display(sweep, &displays[first], difference->text, sizeof difference->text);
        for (size_t corner = first; corner < sweep->corners.count; corner++) {
            add_member(difference, corner, same_display(&displays[corner], &displays[first]));
            told[corner] |= difference->members[corner];
        }
    }
    return true;
}

bool sweep_find_differences(struct sweep *sweep)
{
    for (size_t corner = 0; corner < sweep->corners.count; corner++) {
        const struct corner_outcome *outcome = &sweep->outcomes[corner];
        sweep->failed_count += !outcome->passed;
        for (size_t i = 0; i < outcome->failure_count; i++) {
            if (!add_failure(sweep, corner, &outcome->failures[i]))
                return false;
        }
    }
    if (!add_displays(sweep))
        return false;
    for (enum ht1621_finding_code code = 0; ht1621_finding_kind(code); code++) {
        if (!add_finding(sweep, ht1621_finding_kind(code)))
            return false;
    }
    return true;
}
