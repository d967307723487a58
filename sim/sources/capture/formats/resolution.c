#include "sources/capture/formats/resolution.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* A gap between two rounded times is this near to a whole number of periods. */
#define ROUNDING_NS 1.2
/* Any times at all would fit a shorter period. */
#define SHORTEST_FITTED_NS 8.0
#define SCATTER UINT64_C(0x9e3779b97f4a7c15)
#define MOST_TRIES 100000
#define EDGES_THAT_SHOW_ROUNDING 64
#define PULSES_TO_MEASURE 1000
#define COARSEST_NS (1000 * HT1621_MS)

double period_of_rate(const char *text)
{
    static const char filler[] = " \t:=,;\"\u00a0";
    text += strspn(text, filler);
    if (!isdigit((unsigned char)*text))
        return 0;
    char number[32];
    size_t length = strspn(text, "0123456789.,");
    snprintf(number, sizeof number, "%.*s", (int)(length < 31 ? length : 31), text);
    if (strchr(number, ','))
        *strchr(number, ',') = '.';
    double hz = strtod(number, NULL);
    int prefix = tolower((unsigned char)text[length + strspn(text + length, filler)]);
    if (prefix && !strchr("kmghs", prefix))
        return 0;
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

struct search {
    const struct grid *grid;
    unsigned tries_left;
};

/* The longest period between two bounds that fits this gap and all after it; 0 if none does. A
 * search that runs out of tries gives the upper bound, which errs on the coarse side. */
static double fit_period(struct search *search, size_t index, double least, double most)
{
    if (index == search->grid->gap_count)
        return most;
    double shortest = (double)search->grid->gaps[index] - ROUNDING_NS;
    double longest = (double)search->grid->gaps[index] + ROUNDING_NS;
    for (uint64_t count = (uint64_t)(shortest / most) + 1; (double)count * least <= longest;
         count++) {
        if (!search->tries_left)
            return most;
        search->tries_left--;
        double low = shortest / (double)count;
        double high = longest / (double)count;
        double period =
            fit_period(search, index + 1, low > least ? low : least, high < most ? high : most);
        if (period > 0)
            return period;
    }
    return 0;
}

/* Rounding makes one gap come out in two lengths. Without that, a fit is only chance. */
static bool may_be_rounded(const struct grid *grid)
{
    for (size_t i = 1; i < grid->gap_count; i++) {
        if (grid->gaps[i] - grid->gaps[i - 1] == 1)
            return true;
    }
    return grid->edges < EDGES_THAT_SHOW_ROUNDING;
}

/* At 3 MS/s the rounded times have no common divisor, and yet are only good to 333 ns. */
static uint64_t fit_resolution(const struct grid *grid)
{
    struct search search = {grid, MOST_TRIES};
    double least = (double)grid->divisor + 2 * ROUNDING_NS;
    least = least > SHORTEST_FITTED_NS ? least : SHORTEST_FITTED_NS;
    double most = (double)grid->gaps[0] + ROUNDING_NS;
    double period_ns =
        least < most && may_be_rounded(grid) ? fit_period(&search, 0, least, most) : 0;
    return period_ns > 0 ? resolution_of_period(period_ns, 1) : grid->divisor;
}

static bool note_gap(struct grid *grid, uint64_t gap)
{
    uint64_t *recent = &grid->recent[(gap * SCATTER >> 32) % HT1621_COUNT(grid->recent)];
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

void wr_pulses_measure(struct wr_pulses *pulses, const struct sample *sample,
                       const struct sample *end)
{
    const struct sample *edge = NULL;
    for (; sample + 1 < end && pulses->count < PULSES_TO_MEASURE; sample++) {
        if (!((sample[0].levels ^ sample[1].levels) & HT1621_PIN_WR))
            continue;
        if (edge && (!pulses->count++ || sample[1].time_ns - edge->time_ns < pulses->shortest_ns))
            pulses->shortest_ns = sample[1].time_ns - edge->time_ns;
        edge = sample + 1;
    }
}
