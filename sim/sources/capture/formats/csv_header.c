/* What stands above a CSV's first row of levels: titles, comments and the columns' names. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "sources/capture/channels/names.h"
#include "sources/capture/formats/csv.h"
#include "sources/capture/formats/resolution.h"

#define MAX_LINES_ABOVE 1000
#define FAIL_AT(line, ...) ht1621_fail(error, csv->input->name, line, __VA_ARGS__)
#define EXPORT_LEVELS                                                                              \
    "export the raw digital channels instead (in Logic 2: File, Export Raw Data, CSV)"

struct header {
    char names[HT1621_MAX_LINE + 1]; /* the likeliest line of names so far */
    uint64_t names_line;
    bool names_have_time;
    int unit_below;                   /* of the time, from a row of units below the names */
    char listed[HT1621_MAX_LINE + 1]; /* the names in sigrok's comment */
    char copy[HT1621_MAX_LINE + 1];
    struct row row, listed_row;
};

static const char *find_text(const char *text, const char *part)
{
    for (; *text; text++) {
        if (ht1621_starts_with(text, part))
            return text + strlen(part);
    }
    return NULL;
}

/* The unit in "Time [ms]", "t_us" or "nanoseconds". */
static int unit_in(const char *name)
{
    static const char punctuation[] = " _-/()[]";
    for (size_t length = 0; *name; name += length) {
        name += strspn(name, punctuation);
        length = strcspn(name, punctuation);
        if (unit_named(name, length) != NO_UNIT)
            return unit_named(name, length);
    }
    return NO_UNIT;
}

static bool names_samples(const char *name)
{
    return ht1621_starts_with(name, "sample") && !find_text(name, "rate") &&
           !find_text(name, "count");
}

static bool names_time(const char *name)
{
    bool plain = (ht1621_starts_with(name, "time") && !isalpha((unsigned char)name[4])) ||
                 ht1621_starts_with(name, "timestamp") || ht1621_same_name(name, "t");
    return plain || find_text(name, "_time") ||
           (unit_in(name) != NO_UNIT &&
            (strpbrk(name, "[(") || ht1621_starts_with(name, "t_") || find_text(name, "second")));
}

static size_t find_column(const struct row *row, bool (*fits)(const char *name))
{
    for (size_t i = 0; i < row->count; i++) {
        if (fits(row->cells[i]))
            return i;
    }
    return NO_COLUMN;
}

static bool names_a_decoder(const char *name)
{
    static const char *const names[] = {"analyzer", "decoded", "packet",  "start_time",
                                        "duration", "parity",  "framing", "annotation"};
    for (size_t i = 0; i < HT1621_COUNT(names); i++) {
        if (ht1621_starts_with(name, names[i]))
            return true;
    }
    return false;
}

static bool is_number(const char *cell)
{
    struct moment unused;
    return !parse_moment(cell, 0, &unused);
}

static bool is_data(const struct row *row)
{
    size_t numbers = 0;
    for (size_t i = 0; i < row->count; i++) {
        if (is_number(row->cells[i]) || csv_level(row->cells[i]) != NO_LEVEL)
            numbers++;
        else if (*row->cells[i])
            return false;
    }
    return numbers > 1;
}

/* No statement of a scenario starts with a number, a semicolon or the word "time". */
static bool line_is_csv(const char *line)
{
    size_t length = strcspn(line, "\r\n");
    char start[128];
    snprintf(start, sizeof start, "%.*s", (int)(length < sizeof start ? length : sizeof start - 1),
             line);
    if (ht1621_starts_with(start, "; CSV") || ht1621_starts_with(start, "\"; CSV"))
        return true;
    struct row row;
    char separator = csv_separator(start);
    if (csv_is_comment(start) || csv_split(start, separator, &row) || row.count < 2)
        return false;
    const char *first = row.cells[0];
    if (separator == ' ')
        return row.count > 3 && is_data(&row) && strpbrk(first, ".:");
    if (ht1621_starts_with(first, "time") && names_time(first))
        return true;
    if (!strchr(first, ' ') && separator != '\t' && find_column(&row, names_a_decoder) != NO_COLUMN)
        return true;
    return is_data(&row) || (row.count > 2 && is_number(first));
}

bool csv_recognises(const char *text, size_t size)
{
    (void)size;
    for (const char *line = text; line; line = line_after(line)) {
        if (line_is_csv(line))
            return true;
    }
    return false;
}

/* sigrok and DSView give the rate, and sigrok the names, in comments. */
static void take_comment(struct csv *csv, struct header *header, const char *line)
{
    const char *rate = find_text(line, "samplerate");
    rate = rate ? rate : find_text(line, "sample rate");
    if (rate && period_of_rate(rate) > 0)
        csv->period_ns = period_of_rate(rate);
    const char *list = find_text(line, "Channels (");
    if (list && (list = find_text(list, "):")) != NULL) {
        char *to = header->listed;
        for (; *list; list++) {
            if (*list != '"')
                *to++ = strchr(";|\t", *list) ? ',' : *list;
        }
        *to = '\0';
    }
    csv->from_sigrok |= find_text(line, "by libsigrok ") != NULL;
}

/* Oscilloscopes and data loggers write "(ms),(V),(V)" below the names. */
static bool take_units_row(struct header *header)
{
    const struct row *row = &header->row;
    if (!header->names_have_time || !row->count)
        return false;
    size_t length = strspn(row->cells[0], "([");
    int unit = unit_named(row->cells[0] + length, strcspn(row->cells[0] + length, ")]"));
    /* "(ms),CS,WR,DATA" has no other names than these. */
    for (size_t i = 1; i < row->count; i++) {
        if (name_meaning(row->cells[i]).rank)
            return false;
    }
    if (unit != NO_UNIT)
        header->unit_below = unit;
    return unit != NO_UNIT;
}

static void consider_as_names(struct csv *csv, struct header *header, const char *line,
                              bool comment)
{
    bool has_time = find_column(&header->row, names_time) != NO_COLUMN;
    if (header->row.count < 2 || (!has_time && (comment || header->names_have_time)))
        return;
    snprintf(header->names, sizeof header->names, "%s", line);
    header->names_line = csv->input->line;
    header->names_have_time = has_time;
}

/* Below the names, a row that starts well is data, so that its faults are reported. */
static bool ends_header(const struct header *header)
{
    const struct row *row = &header->row;
    return is_data(row) || (header->names_line && row->count > 1 &&
                            (is_number(row->cells[0]) ||
                             (header->names_have_time && find_column(row, is_number) != NO_COLUMN &&
                              find_column(row, names_time) == NO_COLUMN)));
}

static bool read_to_first_row(struct csv *csv, struct header *header, struct ht1621_error *error)
{
    for (char *line = NULL; csv->input->line < MAX_LINES_ABOVE;) {
        if (!ht1621_input_line(csv->input, &line, error))
            return false;
        if (!line)
            return FAIL_AT(
                csv->input->line,
                "there are no rows of levels; record again, and export the whole capture");
        bool comment = csv_is_comment(line);
        const char *text = comment && *line == '#' ? line + 1 : line;
        csv->separator = csv_separator(text);
        snprintf(header->copy, sizeof header->copy, "%s", text);
        const char *problem = csv_split(header->copy, csv->separator, &header->row);
        if (!comment && ends_header(header)) {
            csv_split(line, csv->separator, &csv->row);
            csv->row_waits = true;
            return !problem || FAIL_AT(csv->input->line, "%s", problem);
        }
        take_comment(csv, header, line);
        if (!problem && !take_units_row(header) && (!comment || csv->separator != ' '))
            consider_as_names(csv, header, text, comment);
    }
    return FAIL_AT(csv->input->line,
                   "there is no row of levels in the first %d lines; " EXPORT_LEVELS,
                   MAX_LINES_ABOVE);
}

static bool find_time(struct csv *csv, const struct header *header, struct ht1621_error *error)
{
    const struct row *names = &header->row;
    csv->unit = NO_UNIT;
    csv->time_column = find_column(names, names_time);
    if (csv->time_column != NO_COLUMN) {
        int unit = unit_in(names->cells[csv->time_column]);
        csv->unit = unit != NO_UNIT ? unit : header->unit_below;
        return true;
    }
    csv->time_column = find_column(names, names_samples);
    csv->counts_samples = true;
    if (csv->period_ns > 0)
        return true;
    /* With no name to go by, a first column with decimals or dates can only be the time. */
    struct moment first;
    csv->counts_samples = false;
    if (csv->time_column == NO_COLUMN && !parse_moment(csv->row.cells[0], 0, &first) &&
        !first.whole) {
        csv->time_column = 0;
        return true;
    }
    return FAIL_AT(header->names_line ? header->names_line : csv->input->line,
                   "there is neither a column such as 'Time [s]' nor a sample rate; export it with "
                   "times, or add a first line such as '; Samplerate: 5 MHz'");
}

static bool offer_columns(struct csv *csv, struct header *header, struct channels *channels,
                          struct ht1621_error *error)
{
    const struct row *names = &header->row;
    for (size_t i = 0, position = 0; i < csv->columns; i++) {
        const char *name = i < names->count ? names->cells[i] : "";
        bool is_index = (!*name && header->names_line) || names_samples(name);
        if (i == csv->time_column || is_index)
            continue;
        char numbered[32];
        snprintf(numbered, sizeof numbered, "D%zu", position);
        if (!*name || strcmp(name, "logic") == 0)
            name =
                position < header->listed_row.count ? header->listed_row.cells[position] : numbered;
        position++;
        bool has_level = i < csv->row.count && csv_level(csv->row.cells[i]) != NO_LEVEL;
        csv->filled_columns = has_level ? i + 1 : csv->filled_columns;
        if (has_level || name_meaning(name).rank)
            channels_offer(channels, &(struct channel){.name = name, .number = (uint32_t)i});
        else
            channels_leave_out(channels, name, i < csv->row.count ? csv->row.cells[i] : "",
                               csv->input->line);
    }
    return csv->filled_columns ||
           FAIL_AT(csv->input->line,
                   "this row has no levels, but decoded results or voltages; " EXPORT_LEVELS);
}

static bool read_header(struct csv *csv, struct header *header, struct channels *channels,
                        struct ht1621_error *error)
{
    header->unit_below = NO_UNIT;
    if (!read_to_first_row(csv, header, error))
        return false;
    bool by_spaces = csv->separator == ' ' || !strchr(header->names, csv->separator);
    csv_split(header->names, by_spaces ? csv_separator(header->names) : csv->separator,
              &header->row);
    csv_split(header->listed, ',', &header->listed_row);
    if (find_column(&header->row, names_a_decoder) != NO_COLUMN)
        return FAIL_AT(header->names_line,
                       "it holds an analyser's decoded results, not levels; " EXPORT_LEVELS);
    csv->columns = header->names_line ? header->row.count : csv->row.count;
    if (csv->period_ns > 0)
        csv->reader.resolution_ns = resolution_of_period(csv->period_ns, 1);
    return find_time(csv, header, error) && offer_columns(csv, header, channels, error);
}

bool csv_read_header(struct csv *csv, struct channels *channels, struct ht1621_error *error)
{
    struct header *header = calloc(1, sizeof *header);
    bool good = header ? read_header(csv, header, channels, error) : ht1621_fail_memory(error);
    free(header);
    return good;
}
