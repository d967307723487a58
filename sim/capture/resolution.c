#include "capture/resolution.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* A gap between two rounded times is this near to a whole number of periods. */
#define ROUNDING_NS 1.2
/* Any times at all would fit a shorter period. */
#define SHORTEST_FITTED_NS 8.0
#define MOST_PERIODS_IN_SHORTEST_GAP 4096
#define COARSEST_NS (1000 * HT1621_MS)

double period_of_rate(const char *text)
{
    text += strspn(text, " \t");
    if (!isdigit((unsigned char)*text))
        return 0;
    char number[32];
    size_t length = strspn(text, "0123456789.,");
    snprintf(number, sizeof number, "%.*s", (int)(length < 31 ? length : 31), text);
    if (strchr(number, ','))
        *strchr(number, ',') = '.';
    double hz = strtod(number, NULL);
    int prefix = tolower((unsigned char)text[length + strspn(text + length, " \t")]);
    hz *= prefix == 'k' ? 1e3 : prefix == 'm' ? 1e6 : prefix == 'g' ? 1e9 : 1;
    return hz >= 1 && hz <= 1e13 ? 1e9 / hz : 0;
}

uint64_t time_of_sample(uint64_t index, double period_ns)
{
    double time_ns = (double)index * period_ns + 0.5;
    return time_ns < (double)HT1621_TIME_MAX ? (uint64_t)time_ns : HT1621_TIME_MAX;
}

uint64_t resolution_of_period(double period_ns, uint64_t unit_ns)
{
    uint64_t whole = (uint64_t)(period_ns + 1e-6);
    bool exact = period_ns - (double)whole < 1e-6;
    if (exact && whole && whole % unit_ns == 0)
        return whole;
    return whole + !exact + unit_ns;
}

static uint64_t common_divisor(uint64_t a, uint64_t b)
{
    while (b) {
        uint64_t rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

static bool keep_gap(struct grid *grid, uint64_t gap)
{
    size_t at = 0;
    while (at < grid->gap_count && grid->gaps[at] < gap)
        at++;
    if (at == HT1621_COUNT(grid->gaps) || (at < grid->gap_count && grid->gaps[at] == gap))
        return false;
    grid->gap_count += grid->gap_count < HT1621_COUNT(grid->gaps);
    memmove(&grid->gaps[at + 1], &grid->gaps[at], (grid->gap_count - at - 1) * sizeof gap);
    grid->gaps[at] = gap;
    return true;
}

/* The longest period that puts so many in the shortest gap and fits the others, or 0. */
static double fit_period(const struct grid *grid, unsigned periods)
{
    double least = ((double)grid->gaps[0] - ROUNDING_NS) / periods;
    double most = ((double)grid->gaps[0] + ROUNDING_NS) / periods;
    for (size_t i = 1; i < grid->gap_count; i++) {
        double shortest = (double)grid->gaps[i] - ROUNDING_NS;
        double longest = (double)grid->gaps[i] + ROUNDING_NS;
        double count = (double)(uint64_t)(longest / least);
        if (count * most < shortest)
            return 0;
        if ((count - 1) * most >= shortest)
            continue; /* more than one count fits, so this gap tells nothing */
        least = shortest / count > least ? shortest / count : least;
        most = longest / count < most ? longest / count : most;
    }
    return most;
}

/* At 3 MS/s the rounded times have no common divisor, and yet are only good to 333 ns. */
static uint64_t fit_resolution(const struct grid *grid)
{
    double floor_ns = (double)grid->divisor + 2 * ROUNDING_NS;
    for (unsigned periods = 1; periods <= MOST_PERIODS_IN_SHORTEST_GAP; periods++) {
        double period_ns = (double)grid->gaps[0] / periods;
        if (period_ns < SHORTEST_FITTED_NS || period_ns < floor_ns)
            break;
        period_ns = fit_period(grid, periods);
        if (period_ns > 0)
            return resolution_of_period(period_ns, 1);
    }
    return grid->divisor;
}

static bool note_gap(struct grid *grid, uint64_t gap)
{
    uint64_t *recent = &grid->recent[gap % HT1621_COUNT(grid->recent)];
    if (*recent == gap || !gap)
        return false;
    *recent = gap;
    uint64_t divisor = grid->divisor;
    grid->divisor = common_divisor(gap, divisor);
    return keep_gap(grid, gap) || grid->divisor != divisor;
}

uint64_t grid_refine(struct grid *grid, const struct sample *sample, const struct sample *end)
{
    if (grid->resolution_ns == 1)
        return 1;
    /* The first row and the last are where the export was cut, which may be off the grid. */
    bool news = false;
    for (; sample < end; sample++) {
        if (grid->edges && sample->levels == grid->last_levels)
            continue;
        if (grid->edges++ > 1)
            news |= note_gap(grid, sample->time_ns - grid->last_edge_ns);
        grid->last_levels = sample->levels;
        grid->last_edge_ns = sample->time_ns;
    }
    if (news)
        grid->resolution_ns = fit_resolution(grid);
    return grid->resolution_ns && grid->resolution_ns < COARSEST_NS ? grid->resolution_ns
                                                                    : COARSEST_NS;
}
