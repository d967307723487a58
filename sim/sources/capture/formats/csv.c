/* The rows of a CSV: a time and levels for each change, or only levels for each sample. */
#include "sources/capture/formats/csv.h"

#include <stdlib.h>
#include <string.h>

#include "sources/capture/formats/resolution.h"

#define FAIL(...) ht1621_fail(error, csv->input->name, csv->input->line, __VA_ARGS__)
/* A first time beyond this is a date in disguise, such as Unix time. */
#define LATEST_OWN_START_NS (1000000 * (int64_t)HT1621_S)
#define ROWS_PER_SIGN_OF_LIFE (1U << 16)

static void watch(struct reader *reader, const struct channels *channels)
{
    struct csv *csv = (struct csv *)reader;
    csv->channels = channels;
    csv->levels = RESTING_LEVELS;
}

/* sigrok counts in the largest unit that gives each sample a time of its own. */
static int sigrok_unit(double period_ns)
{
    int unit = UNIT_SECONDS;
    for (uint64_t unit_ns = HT1621_S; (double)unit_ns > period_ns; unit_ns /= 1000)
        unit -= 3;
    return unit;
}

static bool settle_unit(struct csv *csv, const char *cell, struct ht1621_error *error)
{
    struct moment moment;
    if (csv->from_sigrok && csv->period_ns > 0) {
        csv->unit = sigrok_unit(csv->period_ns);
        return true;
    }
    if (parse_moment(cell, 0, &moment) || moment.dated || moment.has_unit ||
        (!moment.ns && !moment.billionths))
        return true;
    if (moment.whole)
        return FAIL("the time '%.40s' has no unit; name its column as in 'Time [s]' or 'Time [ns]'",
                    cell);
    csv->unit = UNIT_SECONDS;
    ht1621_fail(&csv->reader.remark, csv->input->name, 0,
                "its times have no unit, and are taken as seconds");
    return true;
}

static void take_first_time(struct csv *csv, const struct moment *first)
{
    csv->last = *first;
    /* libsigrok 0.5 starts at one period, which it cuts to a whole number and then adds up. */
    if (csv->from_sigrok && csv->period_ns > 0 && !csv->counts_samples && first->ns > 0 &&
        (double)first->ns <= csv->period_ns)
        csv->sigrok_step = (uint64_t)first->ns;
    if (first->ns < 0 || first->dated || first->ns > LATEST_OWN_START_NS || csv->sigrok_step)
        csv->origin = *first;
}

/* Where commas part the cells, one within a number is more likely to mark thousands. */
static bool has_doubtful_comma(struct csv *csv, const char *cell)
{
    const char *comma = csv->separator == ',' && !csv->decimal_commas ? strchr(cell, ',') : NULL;
    if (!comma)
        return false;
    const char *digits = cell + strcspn(cell, "0123456789");
    csv->decimal_commas =
        *digits == '0' || comma - digits > 3 || strspn(comma + 1, "0123456789") != 3;
    return !csv->decimal_commas;
}

static bool take_time(struct csv *csv, struct ht1621_error *error)
{
    if (csv->time_column == NO_COLUMN) {
        csv->time_ns = time_of_sample(csv->rows, csv->period_ns);
        return true;
    }
    const char *cell = csv->time_column < csv->row.count ? csv->row.cells[csv->time_column] : "";
    if (csv->unit == NO_UNIT && !csv->counts_samples && !settle_unit(csv, cell, error))
        return false;
    struct moment moment;
    const char *problem = parse_moment(cell, csv->unit == NO_UNIT ? 0 : csv->unit, &moment);
    if (problem)
        return FAIL("'%.40s' %s", cell, problem);
    if (has_doubtful_comma(csv, cell))
        return FAIL("the comma in '%.40s' could mark decimals or thousands; save times with a "
                    "decimal point and no groups",
                    cell);
    if (!csv->rows)
        take_first_time(csv, &moment);
    if (moment.dated != csv->last.dated)
        return FAIL("dates and plain times are mixed at '%.40s'; export it again", cell);
    if (moment_before(&moment, &csv->last))
        return FAIL("time runs backwards, to '%.40s'; export it again, or sort it by time", cell);
    csv->last = moment;
    csv->time_ns = moment_since(&moment, &csv->origin);
    if (csv->counts_samples || csv->sigrok_step)
        csv->time_ns = time_of_sample(csv->time_ns / (csv->sigrok_step ? csv->sigrok_step : 1),
                                      csv->period_ns);
    return true;
}

/* Logic 2 writes X before a channel's data starts and after it ends, but never in between. */
static bool take_level(struct csv *csv, unsigned slot, struct ht1621_error *error)
{
    const struct tap *tap = &csv->channels->taps[slot];
    if (tap->number >= csv->row.count || !*csv->row.cells[tap->number])
        return FAIL("the row has no level for %s, so the file is cut or damaged; export it again",
                    tap->path);
    const char *cell = csv->row.cells[tap->number];
    enum level level = csv_level(cell);
    if (level == NO_LEVEL)
        return FAIL("'%.40s' is not a level of %s; export the raw digital channels, as 0 and 1",
                    cell, tap->path);
    if (level == LEVEL_UNKNOWN) {
        if (!csv->unknown_since[slot] && (csv->defined & SLOT(slot)))
            csv->unknown_since[slot] = csv->input->line;
        return true;
    }
    if (csv->unknown_since[slot])
        return ht1621_fail(error, csv->input->name, csv->unknown_since[slot],
                           "'X' is not a level of %s, which has levels before and after; export a "
                           "stretch with no gap",
                           tap->path);
    csv->defined |= SLOT(slot);
    csv->levels = level == LEVEL_HIGH ? csv->levels | SLOT(slot) : csv->levels & ~SLOT(slot);
    return true;
}

static bool take_row(struct csv *csv, struct samples *samples, struct ht1621_error *error)
{
    if (csv->row.count > csv->columns)
        return FAIL("the row has %zu cells for %zu columns; export it again, and if commas mark "
                    "decimals, with semicolons between cells",
                    csv->row.count, csv->columns);
    if (csv->row.count < csv->filled_columns)
        return FAIL("the row has only %zu of %zu cells, so the file is cut or damaged; export it "
                    "again",
                    csv->row.count, csv->columns);
    if (!take_time(csv, error))
        return false;
    uint64_t before = csv->levels;
    for (uint64_t slots = csv->channels->watched; slots; slots &= slots - 1) {
        if (!take_level(csv, lowest_bit(slots), error))
            return false;
    }
    if (csv->rows++ % ROWS_PER_SIGN_OF_LIFE == 0 || csv->levels != before)
        *samples->next++ = (struct sample){csv->time_ns, csv->levels};
    return true;
}

static bool next_row(struct csv *csv, struct ht1621_error *error)
{
    char *line = NULL;
    csv->row.count = 0;
    if (!ht1621_input_line(csv->input, &line, error))
        return false;
    csv->reader.ended = !line;
    if (!line || csv_is_comment(line))
        return true;
    const char *problem = csv_split(line, csv->separator, &csv->row);
    return !problem || FAIL("%s", problem);
}

/* There is no whole line in hand, and a pipe may be slow to bring one. */
static bool would_wait(const struct ht1621_input *input)
{
    return !input->size && !input->at_end && !strpbrk(input->next + (*input->next == '\n'), "\r\n");
}

static bool read_samples(struct reader *reader, struct samples *samples, struct ht1621_error *error)
{
    struct csv *csv = (struct csv *)reader;
    const struct sample *first = samples->next;
    while (samples->next < samples->end && !reader->ended) {
        if (samples->next > first && would_wait(csv->input))
            break;
        if (!csv->row_waits && !next_row(csv, error))
            return false;
        csv->row_waits = false;
        if (reader->ended)
            *samples->next++ = (struct sample){csv->time_ns, csv->levels};
        else if (csv->row.count && !take_row(csv, samples, error))
            return false;
    }
    return true;
}

static void close_reader(struct reader *reader)
{
    free(reader);
}

static struct reader *open_reader(struct ht1621_input *input, struct channels *channels,
                                  struct ht1621_error *error)
{
    struct csv *csv = calloc(1, sizeof *csv);
    if (!csv) {
        ht1621_fail_memory(error);
        return NULL;
    }
    csv->reader = (struct reader){.watch = watch, .read = read_samples, .close = close_reader};
    csv->input = input;
    if (csv_read_header(csv, channels, error))
        return &csv->reader;
    free(csv);
    return NULL;
}

const struct format csv_format = {csv_recognises, open_reader};
