/* ht1621sim explain */
#include <string.h>

#include "library/support/units.h"
#include "outputs/report/wording.h"
#include "program/cli/cli.h"
#include "run/choices.h"

#define RATING(member) offsetof(struct ht1621_ratings, member)

static const struct limit {
    enum ht1621_finding_code code;
    const char *name;
    size_t offset;
} limits[] = {
    {HT1621_FINDING_WR_TOO_FAST, "shortest pulse", RATING(wr_pulse_ns)},
    {HT1621_FINDING_WR_TOO_FAST, "shortest period", RATING(wr_period_ns)},
    {HT1621_FINDING_RD_TOO_FAST, "shortest pulse", RATING(rd_pulse_ns)},
    {HT1621_FINDING_RD_TOO_FAST, "shortest period", RATING(rd_period_ns)},
    {HT1621_FINDING_RD_TOO_FAST, "RD falling to valid DATA", RATING(rd_access_ns)},
    {HT1621_FINDING_READ_TOO_SOON, "RD falling to valid DATA", RATING(rd_access_ns)},
    {HT1621_FINDING_DATA_SETUP, "shortest setup", RATING(data_setup_ns)},
    {HT1621_FINDING_DATA_HOLD, "shortest hold", RATING(data_hold_ns)},
    {HT1621_FINDING_CS_SETUP, "shortest setup", RATING(cs_setup_ns)},
    {HT1621_FINDING_CS_HOLD, "shortest hold", RATING(cs_hold_ns)},
    {HT1621_FINDING_CS_PULSE, "shortest time high", RATING(cs_pulse_ns)},
    {HT1621_FINDING_TOO_EARLY, "shortest delay", RATING(power_on_ns)},
    {HT1621_FINDING_SLOW_CLOCK, "longest pulse", RATING(wr_pulse_max_ns)},
};

static uint32_t figure_of(const struct ht1621_ratings *ratings, const struct limit *limit)
{
    return *(const uint32_t *)((const char *)ratings + limit->offset);
}

static bool same_figures(const struct ht1621_part *a, const struct ht1621_part *b,
                         const struct limit *limit)
{
    return figure_of(a->at_3v, limit) == figure_of(b->at_3v, limit) &&
           figure_of(a->at_5v, limit) == figure_of(b->at_5v, limit);
}

/* The figure and every part that shares it. False if it has none, or an earlier part has told it.
 */
static bool word_figure(const struct ht1621_part *part, const struct limit *limit, char *text,
                        size_t size)
{
    char parts[256] = "";
    for (enum ht1621_part_id id = 0; ht1621_part(id); id++) {
        if (!same_figures(part, ht1621_part(id), limit))
            continue;
        if (id < part->id)
            return false;
        ht1621_append_item(parts, sizeof parts, ht1621_part(id)->name);
        if (ht1621_part(id)->evidence != HT1621_EVIDENCE_DATASHEET)
            ht1621_append(parts, sizeof parts, " (assumed)");
    }
    uint32_t low_ns = figure_of(part->at_3v, limit);
    uint32_t high_ns = figure_of(part->at_5v, limit);
    snprintf(text, size, "%s %s", limit->name, HT1621_TIME_TEXT(low_ns));
    if (high_ns != low_ns)
        ht1621_append(text, size, ", or %s from 4.5 V up", HT1621_TIME_TEXT(high_ns));
    ht1621_append(text, size, ": %s", parts);
    return low_ns != 0;
}

static void print_figures(enum ht1621_finding_code code, const char *lead)
{
    for (size_t i = 0; i < HT1621_COUNT(limits); i++) {
        for (enum ht1621_part_id id = 0; limits[i].code == code && ht1621_part(id); id++) {
            char text[512];
            if (word_figure(ht1621_part(id), &limits[i], text, sizeof text))
                print_wrapped(stdout, lead, text);
        }
    }
}

static void print_explanation(const struct ht1621_finding_kind *kind)
{
    printf("%s (%s)\n\n", kind->name, ht1621_severity_name(kind->severity));
    print_wrapped(stdout, "Meaning  ", kind->meaning);
    print_wrapped(stdout, "Limit    ", kind->limit);
    print_figures(kind->code, "         - ");
    print_wrapped(stdout, "Fix      ", kind->fix);
}

static void print_markdown(const struct ht1621_finding_kind *kind)
{
    printf("\n### `%s` (%s)\n\n", kind->name, ht1621_severity_name(kind->severity));
    print_wrapped(stdout, "", kind->meaning);
    putchar('\n');
    print_wrapped(stdout, "- Limit: ", kind->limit);
    print_figures(kind->code, "  - ");
    print_wrapped(stdout, "- Fix: ", kind->fix);
}

static void print_summary(const struct ht1621_finding_kind *kind)
{
    char lead[64];
    snprintf(lead, sizeof lead, "%-8s %-19s ", ht1621_severity_name(kind->severity), kind->name);
    print_wrapped(stdout, lead, kind->meaning);
}

int explain_command(int argc, char **argv)
{
    bool markdown = argc == 1 && strcmp(argv[0], "--markdown") == 0;
    if (!argc || markdown || strcmp(argv[0], "--help") == 0) {
        for (enum ht1621_finding_code code = 0; ht1621_finding_kind(code); code++)
            (markdown ? print_markdown : print_summary)(ht1621_finding_kind(code));
        return flush_and_return(EXIT_PASSED);
    }
    for (int i = 0; i < argc; i++) {
        struct ht1621_error error;
        int code = parse_finding_code(argv[i], &error);
        if (code < 0)
            return refuse("ht1621sim explain", &error);
        if (i)
            putchar('\n');
        print_explanation(ht1621_finding_kind((enum ht1621_finding_code)code));
    }
    return flush_and_return(EXIT_PASSED);
}
