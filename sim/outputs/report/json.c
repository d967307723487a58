/* A run, for --json. */
#include "outputs/report/json.h"

#include "outputs/report/report.h"
#include "outputs/report/wording.h"
#include "run/placing.h"

json_t *user_text(const char *text)
{
    char printable[PATH_SIZE];
    snprintf(printable, sizeof printable, "%s", text);
    ht1621_make_printable(printable);
    return json_string(printable);
}

static json_t *state_json(const struct ht1621_chip *chip)
{
    return json_pack("{sb ss si si sb ss si ss}", "display", ht1621_chip_display_on(chip), "clock",
                     source_name(chip), "bias", chip->control.bias, "commons",
                     chip->control.commons, "running",
                     chip->clock.oscillator != HT1621_OSCILLATOR_NONE, "irq_source",
                     irq_source_name(chip), "irq", (chip->outputs.pins & HT1621_PIN_IRQ) != 0,
                     "tone", tone_names[ht1621_chip_tone(chip)]);
}

static json_t *glass_json(const struct ht1621_board *board)
{
    const struct ht1621_glass *glass = ht1621_board_glass(board);
    if (!glass)
        return NULL;
    json_t *fields = json_object();
    json_t *icons = json_array();
    const char *name = NULL;
    char text[HT1621_TEXT_SIZE];
    for (size_t i = 0; (name = ht1621_glass_field_name(glass, i)) != NULL; i++)
        json_object_set_new(fields, name, user_text(ht1621_board_text(board, name, text)));
    for (size_t i = 0; (name = ht1621_glass_icon_name(glass, i)) != NULL; i++) {
        if (ht1621_board_icon(board, name) == 1)
            json_array_append_new(icons, user_text(name));
    }
    return json_pack("{so so}", "text", fields, "icons", icons);
}

/* A bench capture starts and stops where someone pressed a button, so an average says nothing. */
static json_t *current_json(const struct run *run)
{
    json_t *average =
        run->from_power_on ? json_real(ht1621_board_average_current_ua(run->board)) : NULL;
    return json_pack("{sf so*}", "now", ht1621_board_current_ua(run->board), "average", average);
}

static json_t *count_unless_zero(uint64_t count)
{
    return count ? json_integer((json_int_t)count) : NULL;
}

static json_t *with_place(json_t *object, const struct place *place)
{
    if (!place)
        return object;
    json_object_set_new(object, "address", json_integer(place->address));
    json_t *frames = place->count ? json_array() : NULL;
    for (const struct place_frame *at = place->frames; at < place->frames + place->count; at++)
        json_array_append_new(frames, json_pack("{ss* ss* so*}", "function",
                                                *at->function ? at->function : NULL, "file",
                                                at->line ? at->file : NULL, "line",
                                                count_unless_zero(at->line)));
    if (frames)
        json_object_set_new(object, "where", frames);
    return object;
}

static json_t *findings_json(const struct run *run)
{
    const struct ht1621_board *board = run->board;
    json_t *list = json_array();
    const struct ht1621_finding *finding = NULL;
    for (size_t i = 0; (finding = ht1621_board_finding_at(board, i)) != NULL; i++) {
        const struct ht1621_finding_kind *kind = finding->kind;
        json_t *worst = finding->limit_ns ? json_integer((json_int_t)finding->worst_ns) : NULL;
        json_t *object = json_pack(
            "{ss ss sI sI so* so* so* sb ss ss*}", "code", kind->name, "severity",
            ht1621_severity_name(kind->severity), "count", (json_int_t)finding->count, "first_ns",
            (json_int_t)finding->first_ns, "frame", count_unless_zero(finding->frame), "worst_ns",
            worst, "limit_ns", count_unless_zero(finding->limit_ns), "allowed",
            ht1621_board_allows(board, kind->code), "message", finding->message, "cause",
            finding->cause ? finding->cause->name : NULL);
        json_array_append_new(list, with_place(object, run_finding_place(run, finding)));
    }
    return list;
}

static json_t *failures_json(const struct run *run)
{
    json_t *list = json_array();
    for (size_t i = 0; i < run->failure_count && i < MAX_FAILURES; i++) {
        const struct failure *failure = &run->failures[i];
        json_t *object =
            json_pack("{so* sI ss}", "line", count_unless_zero(failure->line), "time_ns",
                      (json_int_t)failure->time_ns, "message", failure->text.message);
        json_array_append_new(list, with_place(object, failure->place));
    }
    return list;
}

static void add_figures(json_t *report, const struct run *run)
{
    for (size_t i = 0; i < run->figure_count; i++) {
        const struct figure *figure = &run->figures[i];
        if (!json_object_get(report, figure->group))
            json_object_set_new(report, figure->group, json_object());
        json_object_set_new(json_object_get(report, figure->group), figure->name,
                            json_integer((json_int_t)figure->value));
    }
}

bool print_json_line(FILE *file, json_t *report, struct ht1621_error *error)
{
    if (!report)
        return ht1621_fail_memory(error);
    json_dumpf(report, file, JSON_REAL_PRECISION(6));
    fputc('\n', file);
    json_decref(report);
    return true;
}

bool report_json_available(struct ht1621_error *error)
{
    (void)error;
    return true;
}

bool report_json(FILE *file, const struct run *run, struct ht1621_error *error)
{
    const struct ht1621_board *board = run->board;
    const struct ht1621_chip *chip = ht1621_board_chip(board);
    char ram[HT1621_MAX_NIBBLES + 1];
    json_t *report = json_pack(
        "{si so* ss sb so* sI sI ss so so* so so so}", "format", FORMAT_VERSION, "file",
        run->options->file_count > 1 ? user_text(run->name) : NULL, "chip", chip->part->name,
        "passed", run_passed(run), "interrupted", run->interrupted ? json_true() : NULL, "time_ns",
        (json_int_t)chip->now_ns, "frames", (json_int_t)ht1621_board_frame_count(board), "ram",
        ht1621_board_ram(board, ram), "state", state_json(chip), "glass", glass_json(board),
        "current_ua", current_json(run), "findings", findings_json(run), "failures",
        failures_json(run));
    if (run->settings.marking)
        json_object_set_new(report, "stand_in",
                            json_string(marking_stand_in(run->settings.marking).text));
    if (ht1621_board_remark(board))
        json_object_set_new(report, "remark", json_string(ht1621_board_remark(board)));
    const struct source *source = run->source;
    if (source && source->found_pins)
        json_object_set_new(report, "pins", user_text(pin_names_text(source->found_pins).text));
    if (source && *source->stuck)
        json_object_set_new(report, "stuck",
                            with_place(json_pack("{so}", "message", user_text(source->stuck)),
                                       source->stuck_place));
    add_figures(report, run);
    return print_json_line(file, report, error);
}
