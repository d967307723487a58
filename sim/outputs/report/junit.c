/* --junit */
#include <stdlib.h>

#include "outputs/report/report.h"
#include "run/placing.h"

bool junit_open(struct junit *junit, const char *path, struct ht1621_error *error)
{
    *junit = (struct junit){0};
    if (!ht1621_os_open_text(&junit->held))
        return ht1621_fail_memory(error);
    junit->cases = junit->held.file;
    return ht1621_output_open(&junit->output, path, error);
}

static void begin_case(struct junit *junit, const char *name, double seconds)
{
    junit->tests++;
    fputs("    <testcase classname=\"ht1621sim\" name=\"", junit->cases);
    ht1621_write_markup(junit->cases, name);
    fprintf(junit->cases, "\" time=\"%.3f\">\n", seconds);
}

/* Those that fail the run, or the others; one a line, with its place on the next. */
static void write_findings(FILE *file, const struct run *run, bool failing)
{
    const struct ht1621_finding *finding = NULL;
    for (size_t i = 0; (finding = ht1621_board_finding_at(run->board, i)) != NULL; i++) {
        const struct ht1621_finding_kind *kind = finding->kind;
        if (ht1621_board_fails_on(run->board, kind->code, run->settings.strict) != failing)
            continue;
        fprintf(file, "%s %s: ", ht1621_severity_name(kind->severity), kind->name);
        ht1621_write_markup(file, finding->message);
        fputc('\n', file);
        const struct place *place = run_finding_place(run, finding);
        if (place) {
            fputs("    ", file);
            ht1621_write_markup(file, place_text(place).text);
            fputc('\n', file);
        }
    }
}

static void write_failure(FILE *file, const struct run *run)
{
    const char *type = "expectation";
    const char *message = run->failures[0].text.message;
    const struct ht1621_finding *finding = NULL;
    for (size_t i = 0; !*message && (finding = ht1621_board_finding_at(run->board, i)); i++) {
        if (ht1621_board_fails_on(run->board, finding->kind->code, run->settings.strict)) {
            type = finding->kind->name;
            message = finding->message;
        }
    }
    fprintf(file, "      <failure type=\"%s\" message=\"", type);
    ht1621_write_markup(file, message);
    fputs("\">", file);
    for (size_t i = 0; i < run->failure_count && i < MAX_FAILURES; i++) {
        ht1621_write_markup(file, run->failures[i].text.message);
        fputc('\n', file);
    }
    write_findings(file, run, true);
    fputs("</failure>\n", file);
}

void junit_add_run(struct junit *junit, const struct run *run, double seconds)
{
    begin_case(junit, run->name, seconds);
    if (!run_passed(run)) {
        junit->failures++;
        write_failure(junit->cases, run);
    }
    fputs("      <system-out>", junit->cases);
    write_findings(junit->cases, run, false);
    ht1621_write_markup(junit->cases, run->source ? run->source->stuck : "");
    fputs("</system-out>\n    </testcase>\n", junit->cases);
}

void junit_add_error(struct junit *junit, const char *name, const char *message)
{
    begin_case(junit, name, 0);
    junit->errors++;
    fputs("      <error type=\"input\" message=\"", junit->cases);
    ht1621_write_markup(junit->cases, message);
    fputs("\"/>\n    </testcase>\n", junit->cases);
}

bool junit_commit(struct junit *junit, struct ht1621_error *error)
{
    char *cases = ht1621_os_close_text(&junit->held);
    junit->cases = NULL;
    if (!cases)
        return ht1621_fail_memory(error);
    char totals[128];
    snprintf(totals, sizeof totals, "tests=\"%zu\" failures=\"%zu\" errors=\"%zu\"", junit->tests,
             junit->failures, junit->errors);
    fprintf(junit->output.file,
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites %s>\n"
            "  <testsuite name=\"ht1621sim\" %s>\n%s  </testsuite>\n</testsuites>\n",
            totals, totals, cases);
    free(cases);
    return ht1621_output_commit(&junit->output, error);
}

void junit_close(struct junit *junit)
{
    ht1621_output_discard(&junit->output);
    free(ht1621_os_close_text(&junit->held));
    *junit = (struct junit){0};
}
