/* A sweep's differences, for a person. */
#include "outputs/report/wording.h"
#include "program/sweep/report.h"

#define REGIONS_SHOWN 4

static void append_values(char *text, size_t size, const struct axis *axis, unsigned values,
                          const char *between)
{
    ht1621_append(text, size, "%s", axis->name);
    const char *separator = " ";
    for (size_t value = 0; value < axis->count; value++) {
        if (values >> value & 1) {
            ht1621_append(text, size, "%s%s", separator, axis->values[value]);
            separator = between;
        }
    }
}

static void print_region(FILE *file, const struct corners *corners, const struct region *region,
                         const char *lead)
{
    char text[512] = "";
    for (enum axis_id id = 0; id < AXES; id++) {
        if (region_restricts(corners, region, id)) {
            ht1621_append(text, sizeof text, "%s", *text ? ", and " : "");
            append_values(text, sizeof text, &corners->axes[id], region->values[id], " or ");
        }
    }
    print_wrapped(file, lead, *text ? text : "any setting");
}

static void print_difference(FILE *file, const struct corners *corners,
                             const struct difference *difference)
{
    char lead[32];
    const char *verdict = difference->kind == DIFFERENCE_DISPLAY ? "differs"
                          : difference->fails                    ? "fails"
                                                                 : "warns";
    snprintf(lead, sizeof lead, "%7zu  %-8s ", difference->member_count, verdict);
    if (difference->kind == DIFFERENCE_DISPLAY)
        fprintf(file, "%s%s\n", lead, difference->text); /* its spaces are blank digits */
    else
        print_wrapped(file, lead, difference->text);

    struct region regions[MAX_CORNERS];
    size_t count = corners_cover(corners, difference->members, regions);
    for (size_t i = 0; i < count && i < REGIONS_SHOWN; i++)
        print_region(file, corners, &regions[i], i ? "         or with  " : "         with     ");
    if (count > REGIONS_SHOWN)
        fprintf(file, "         or with  %zu more combinations, which --json lists\n",
                count - REGIONS_SHOWN);
}

static bool leaves_ram_out(const struct sweep *sweep)
{
    if (ht1621_board_glass(sweep->base.board))
        return false;
    struct ht1621_view view;
    ht1621_chip_view(ht1621_board_chip(sweep->base.board), &view);
    for (unsigned com = 0; com < HT1621_MAX_COMMONS; com++) {
        if (view.unknown[com])
            return true;
    }
    return false;
}

void report_sweep(FILE *file, const struct sweep *sweep)
{
    const struct corners *corners = &sweep->corners;
    fprintf(file, "%zu corner%s:\n", corners->count, ht1621_plural(corners->count));
    for (enum axis_id id = 0; id < AXES; id++) {
        char text[256] = "";
        append_values(text, sizeof text, &corners->axes[id], ~0U, ", ");
        if (corners->axes[id].count)
            fprintf(file, "  %s\n", text);
    }
    fprintf(file, "As given, on the %s, it %s and %s\n",
            ht1621_board_chip(sweep->base.board)->part->name,
            run_passed(&sweep->base) ? "passes" : "fails", sweep->display);
    if (sweep->base.settings.marking)
        print_wrapped(file, "", marking_stand_in(sweep->base.settings.marking).text);
    if (leaves_ram_out(sweep))
        fputs("RAM that is never written is not compared; --glass would say whether it shows\n",
              file);
    fputc('\n', file);

    if (sweep->difference_count)
        fputs("CORNERS  OUTCOME\n", file);
    for (size_t i = 0; i < sweep->difference_count; i++) {
        print_difference(file, corners, &sweep->differences[i]);
        fputc('\n', file);
    }
    if (sweep_passed(sweep))
        fprintf(file, "PASSED%s: every corner passes and ends with the same display\n",
                verdict_details(&sweep->base).text);
    else if (!sweep->failed_count && !sweep->changed_count)
        fputs("FAILED: as given, though at no corner; 'ht1621sim run' says why\n", file);
    else
        fprintf(file, "FAILED: of %zu corners, %zu fail and %zu end with another display\n",
                corners->count, sweep->failed_count, sweep->changed_count);
}
