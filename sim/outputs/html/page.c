#include "outputs/html/page.h"

#include <ht1621/ht1621.h>
#include <inttypes.h>

#include "library/support/units.h"
#include "outputs/report/wording.h"
#include "run/placing.h"

static const unsigned char style[] = {
#include "page.css.inc"
};

static const unsigned char script[] = {
#include "page.js.inc"
};

static const char *verdict(const struct run *run)
{
    return run_passed(run) ? "passed" : "failed";
}

static void write_head(FILE *file, const struct run *run)
{
    fprintf(
        file,
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
        "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
        "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; "
        "style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n<style>\n%s</style>\n<title>",
        (const char *)style);
    ht1621_write_markup(file, run->name);
    fprintf(file, ": %s</title>\n</head>\n", verdict(run));
}

static void write_summary(FILE *file, const struct run *run)
{
    const struct ht1621_chip *chip = ht1621_board_chip(run->board);
    const struct ht1621_glass *glass = ht1621_board_glass(run->board);
    uint64_t frames = ht1621_board_frame_count(run->board);
    fprintf(file, "<header>\n<h1><span id=\"verdict\" class=\"badge %s\">%s%s%s</span> ",
            verdict(run), verdict(run), run->interrupted ? " so far (interrupted)" : "",
            verdict_details(run).text);
    ht1621_write_markup(file, run->name);
    fprintf(file, "</h1>\n<p>%s, %s, %s", chip->part->name, chip->package->name,
            ht1621_label(chip->config.vdd_mv, HT1621_VOLTAGE).text);
    if (glass) {
        fputs(", glass ", file);
        ht1621_write_markup(file, ht1621_glass_name(glass));
    }
    fprintf(file, " &middot; %" PRIu64 " frame%s in %s &middot; %.4g &micro;A on average (typical)",
            frames, ht1621_plural(frames), HT1621_TIME_TEXT(chip->now_ns),
            ht1621_board_average_current_ua(run->board));
    for (size_t i = 0; i < run->figure_count; i++)
        fprintf(file, " &middot; %s %s %" PRIu64, run->figures[i].group, run->figures[i].name,
                run->figures[i].value);
    if (run->settings.marking) {
        fputs("</p>\n<p>", file);
        ht1621_write_markup(file, marking_stand_in(run->settings.marking).text);
    }
    fputs("</p>\n</header>\n", file);
}

/* The script moves the slider to it. */
static void write_time_button(FILE *file, uint64_t time_ns)
{
    fprintf(file, "<button data-ns=\"%" PRIu64 "\" title=\"Show the display then\">%s</button>",
            time_ns, HT1621_TIME_TEXT(time_ns));
}

static void write_failures(FILE *file, const struct run *run)
{
    if (!run->failure_count)
        return;
    fputs("<section id=\"failures\">\n<h2>Failures</h2>\n", file);
    for (size_t i = 0; i < run->failure_count && i < MAX_FAILURES; i++) {
        fputs("<article class=\"error\"><p><code>", file);
        ht1621_write_markup(file, run->failures[i].text.message);
        fputs("</code> ", file);
        write_time_button(file, run->failures[i].time_ns);
        fputs("</p></article>\n", file);
    }
    if (run->failure_count > MAX_FAILURES)
        fprintf(file, "<p class=\"omission\">This page leaves out %" PRIu64 " more.</p>\n",
                run->failure_count - MAX_FAILURES);
    fputs("</section>\n", file);
}

static void write_frame_text(FILE *file, const struct frame_record *record)
{
    char text[FRAME_TEXT_SIZE];
    ht1621_write_markup(file, ht1621_frame_record_text(record, text));
}

static void write_finding(FILE *file, const struct history *history,
                          const struct ht1621_finding *finding, const struct place *place)
{
    const struct ht1621_finding_kind *kind = finding->kind;
    const struct trace *trace = &history->traces[kind->code];
    const char *severity = ht1621_severity_name(kind->severity);
    fprintf(file,
            "<article id=\"%s\" class=\"%s\">\n<h3><span class=\"badge\">%s%s</span> %s "
            "<small>%" PRIu64 " time%s, first at ",
            kind->name, severity, severity,
            ht1621_board_allows(history->board, kind->code) ? ", allowed" : "", kind->name,
            finding->count, ht1621_plural(finding->count));
    write_time_button(file, finding->first_ns);
    fputs("</small></h3>\n<p>", file);
    ht1621_write_markup(file, finding->message);
    fputs("</p>\n", file);
    if (place) {
        fputs("<p class=\"key\">Firmware: <code>", file);
        ht1621_write_markup(file, place_text(place).text);
        fputs("</code></p>\n", file);
    }
    if (trace->frame.part) {
        fprintf(file, "<p class=\"key\">Frame %" PRIu64 ": <code>", trace->frame.frame.number);
        write_frame_text(file, &trace->frame);
        fputs("</code></p>\n", file);
    }
    write_plot(file, trace);
    fputs("<details><summary>The rule</summary><p>", file);
    ht1621_write_markup(file, kind->meaning);
    fputs("</p><p>", file);
    ht1621_write_markup(file, kind->limit);
    fputs("</p></details>\n</article>\n", file);
}

static void write_findings(FILE *file, const struct run *run, const struct history *history)
{
    const struct ht1621_finding *finding = NULL;
    fputs("<section id=\"findings\">\n<h2>Findings</h2>\n", file);
    for (size_t i = 0; (finding = ht1621_board_finding_at(history->board, i)) != NULL; i++)
        write_finding(file, history, finding, run_finding_place(run, finding));
    fputs(ht1621_board_finding_at(history->board, 0) ? "" : "<p>None.</p>\n", file);
    const char *remarks[] = {ht1621_board_remark(history->board),
                             run->source ? run->source->stuck : NULL};
    for (size_t i = 0; i < HT1621_COUNT(remarks); i++) {
        if (!remarks[i] || !*remarks[i])
            continue;
        fputs("<p>Remark: ", file);
        ht1621_write_markup(file, remarks[i]);
        fputs(".</p>\n", file);
    }
    fputs("</section>\n", file);
}

static void write_frame(FILE *file, const struct ht1621_board *board,
                        const struct frame_record *record)
{
    const struct ht1621_frame *frame = &record->frame;
    fprintf(file, "<li data-ns=\"%" PRIu64 "\"><i>", record->end_ns);
    if (frame->number)
        fprintf(file, "%" PRIu64, frame->number);
    fprintf(file, "</i><i>%" PRIu64 ".%09" PRIu64 " s</i><span>", frame->start_ns / HT1621_S,
            frame->start_ns % HT1621_S);
    write_frame_text(file, record);
    const struct ht1621_finding *finding = NULL;
    for (size_t i = 0; frame->number && (finding = ht1621_board_finding_at(board, i)) != NULL;
         i++) {
        if (finding->frame == frame->number)
            fprintf(file, " <a class=\"%s\" href=\"#%s\">%s</a>",
                    ht1621_severity_name(finding->kind->severity), finding->kind->name,
                    finding->kind->name);
    }
    fputs("</span></li>\n", file);
}

static void write_frames(FILE *file, const struct history *history)
{
    const struct excerpt *frames = &history->frames;
    fputs("<section id=\"frames\">\n<h2>Frames</h2>\n", file);
    write_omission(file, frames, "frames");
    fputs(frames->total ? "<ol>\n" : "<p>None.</p>\n", file);
    for (size_t i = 0; i < excerpt_kept(frames); i++) {
        if (i == EXCERPT_END && excerpt_left_out(frames))
            fprintf(file,
                    "<li class=\"omission\">%" PRIu64 " left out here; --log lists all.</li>\n",
                    excerpt_left_out(frames));
        write_frame(file, history->board, excerpt_at(frames, i));
    }
    fputs(frames->total ? "</ol>\n</section>\n" : "</section>\n", file);
}

bool write_page(FILE *file, const struct run *run, const struct history *history)
{
    write_head(file, run);
    fputs("<body>\n", file);
    write_summary(file, run);
    fputs("<main>\n", file);
    if (!write_display(file, history))
        return false;
    write_frames(file, history);
    write_failures(file, run);
    write_findings(file, run, history);
    fprintf(file,
            "</main>\n<footer>ht1621sim " HT1621_VERSION "</footer>\n<script>\n%s</script>\n"
            "</body>\n</html>\n",
            (const char *)script);
    return true;
}
