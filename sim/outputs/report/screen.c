/* The report that a person reads. */
#include <inttypes.h>
#include <string.h>

#include "library/support/units.h"
#include "outputs/picture/terminal.h"
#include "outputs/report/report.h"
#include "outputs/report/wording.h"
#include "run/placing.h"

#define RED "\033[1;31m"
#define GREEN "\033[1;32m"
#define YELLOW "\033[1;33m"
#define BOLD "\033[1m"

static void print_coloured(FILE *file, const char *colour, const char *text)
{
    if (terminal_wants_colour(file))
        fprintf(file, "%s%s\033[0m", colour, text);
    else
        fputs(text, file);
}

static void print_name(FILE *file, const struct run *run)
{
    char name[PATH_SIZE];
    snprintf(name, sizeof name, "%s", run->name);
    ht1621_make_printable(name);
    fputs(name, file);
}

static void print_extent(FILE *file, const struct run *run)
{
    uint64_t frames = ht1621_board_frame_count(run->board);
    fprintf(file, "%" PRIu64 " frame%s in %s", frames, ht1621_plural(frames),
            HT1621_TIME_TEXT(ht1621_board_now(run->board)));
}

static void print_clock(FILE *file, const struct ht1621_chip *chip)
{
    fprintf(file, "Clock    %s, ", source_name(chip));
    if (chip->clock.oscillator == HT1621_OSCILLATOR_NONE)
        fputs("stopped\n", file);
    else
        fprintf(file, "running at %s\n", ht1621_label(chip->clock.hz, HT1621_FREQUENCY).text);
}

static void print_irq_and_tone(FILE *file, const struct ht1621_chip *chip)
{
    const struct ht1621_control *control = &chip->control;
    if (control->irq_source != HT1621_IRQ_NONE)
        fprintf(file, "IRQ      %s at %s, %s\n", irq_source_name(chip),
                ht1621_command_name(HT1621_CMD_F128 - control->rate_shift),
                !control->irq_en                      ? "output disabled"
                : chip->outputs.pins & HT1621_PIN_IRQ ? "released"
                                                      : "low");
    if (ht1621_chip_tone(chip) != HT1621_TONE_OFF)
        fprintf(file, "Tone     %d kHz\n", control->tone_2k ? 2 : 4);
}

static void print_figures(FILE *file, const struct run *run)
{
    for (size_t i = 0; i < run->figure_count; i++) {
        const struct figure *figure = &run->figures[i];
        bool first = i == 0 || strcmp(figure->group, figure[-1].group) != 0;
        bool last = i + 1 == run->figure_count || strcmp(figure->group, figure[1].group) != 0;
        if (first)
            fprintf(file, "%c%-7s ", figure->group[0] & ~' ', figure->group + 1);
        fprintf(file, "%s %" PRIu64 "%s", figure->name, figure->value, last ? "\n" : ", ");
    }
}

static void print_state(FILE *file, const struct run *run)
{
    const struct ht1621_chip *chip = ht1621_board_chip(run->board);
    fprintf(file, "Display  %s, 1/%u bias, %u commons\n", display_in_words(chip),
            chip->control.bias, chip->control.commons);
    print_clock(file, chip);
    print_irq_and_tone(file, chip);
    fprintf(file, "Current  %.4g \u00b5A now", ht1621_board_current_ua(run->board));
    if (run->from_power_on)
        fprintf(file, ", %.4g \u00b5A on average", ht1621_board_average_current_ua(run->board));
    fputs(" (typical figures)\n", file);
    print_figures(file, run);
}

static void print_findings(FILE *file, const struct run *run)
{
    static const char *const colours[] = {
        [HT1621_NOTE] = BOLD, [HT1621_WARNING] = YELLOW, [HT1621_ERROR] = RED};
    const struct ht1621_finding *finding = NULL;
    for (size_t i = 0; (finding = ht1621_board_finding_at(run->board, i)) != NULL; i++) {
        const struct ht1621_finding_kind *kind = finding->kind;
        print_coloured(file, colours[kind->severity], ht1621_severity_name(kind->severity));
        fprintf(file, " %s%s: %" PRIu64 " time%s, first at %s\n", kind->name,
                ht1621_board_allows(run->board, kind->code) ? " (allowed)" : "", finding->count,
                ht1621_plural(finding->count), HT1621_TIME_TEXT(finding->first_ns));
        print_wrapped(file, "    ", finding->message);
        const struct place *place = run_finding_place(run, finding);
        if (place)
            fprintf(file, "    %s\n", place_text(place).text);
    }
}

static void print_stand_in(FILE *file, const struct run *run)
{
    if (run->settings.marking)
        print_wrapped(file, "", marking_stand_in(run->settings.marking).text);
}

static void print_verdict(FILE *file, const struct run *run)
{
    bool passed = run_passed(run);
    print_coloured(file,
                   !passed                                  ? RED
                   : run_finding_count(run, HT1621_WARNING) ? YELLOW
                                                            : GREEN,
                   passed ? "PASSED" : "FAILED");
}

void report_screen(FILE *file, const struct run *run)
{
    const struct ht1621_chip *chip = ht1621_board_chip(run->board);
    print_name(file, run);
    fprintf(file, ": %s, %s, %s; ", chip->part->name, chip->package->name,
            ht1621_label(chip->config.vdd_mv, HT1621_VOLTAGE).text);
    print_extent(file, run);
    fputc('\n', file);
    print_stand_in(file, run);
    fputc('\n', file);
    terminal_draw(file, ht1621_board_glass(run->board), chip, terminal_wants_colour(file));
    fputc('\n', file);
    print_state(file, run);
    fputs(ht1621_board_finding_at(run->board, 0) ? "\n" : "Findings none\n", file);
    print_findings(file, run);
    fputc('\n', file);
    print_verdict(file, run);
    fprintf(file, "%s%s\n", run->interrupted ? " so far (interrupted)" : "",
            verdict_details(run).text);
}

void report_brief(FILE *file, const struct run *run)
{
    print_verdict(file, run);
    fputc(' ', file);
    print_name(file, run);
    fputs(": ", file);
    print_extent(file, run);
    fprintf(file, "%s\n", verdict_details(run).text);
    print_stand_in(file, run);
    print_figures(file, run);
    print_findings(file, run);
}
