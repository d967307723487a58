/* The edges around a finding. Time is to scale, except that long idle stretches are cut short. */
#include <stdlib.h>

#include "library/support/units.h"
#include "outputs/html/page.h"

#define WIDTH 900.0
#define LEFT 46.0
#define RUN_IN 14.0 /* before the first edge and after the last */
#define TOP 20.0
#define LANE_PITCH 26.0
#define SWING 15.0
#define CUT_WIDTH 56.0
#define IDLE_RATIO 6 /* to the longest usual gap */
#define MOST_POINTS (EDGES_BEFORE + EDGES_AFTER + 1)

struct plot {
    FILE *file;
    size_t count, mark;
    struct levels points[MOST_POINTS]; /* the edges, with the finding's time among them */
    double x[MOST_POINTS];
    uint64_t idle_ns; /* a longer gap is cut */
    double scale;     /* per ns; 0 if no time passes */
    double bottom;    /* of the lanes so far */
};

static const struct lane {
    const char *name;
    unsigned pin;
} lanes[] = {
    {"CS", HT1621_PIN_CS},
    {"WR", HT1621_PIN_WR},
    {"RD", HT1621_PIN_RD},
    {"DATA", HT1621_PIN_DATA},
};

static void take_points(struct plot *plot, const struct trace *trace)
{
    size_t i = 0;
    /* A capture sets its first levels at time 0. Those are not edges. */
    while (i + 1 < trace->count && trace->levels[i + 1].time_ns == 0)
        i++;
    for (; i < trace->count && trace->levels[i].time_ns <= trace->time_ns; i++)
        plot->points[plot->count++] = trace->levels[i];
    plot->mark = plot->count;
    plot->points[plot->count++] =
        (struct levels){trace->time_ns, trace->levels[i ? i - 1 : 0].pins};
    for (; i < trace->count; i++)
        plot->points[plot->count++] = trace->levels[i];
}

static uint64_t gap_before(const struct plot *plot, size_t point)
{
    return plot->points[point].time_ns - plot->points[point - 1].time_ns;
}

static int compare_times(const void *a, const void *b)
{
    uint64_t first = *(const uint64_t *)a;
    uint64_t second = *(const uint64_t *)b;
    return (first > second) - (first < second);
}

/* At most an eighth of the gaps are longer, so there is room for every cut. */
static uint64_t longest_usual_gap(const struct plot *plot)
{
    uint64_t gaps[MOST_POINTS] = {0};
    size_t count = 0;
    for (size_t i = 1; i < plot->count; i++) {
        if (gap_before(plot, i))
            gaps[count++] = gap_before(plot, i);
    }
    qsort(gaps, count, sizeof *gaps, compare_times);
    return gaps[count ? (count - 1) * 7 / 8 : 0];
}

static void place_points(struct plot *plot)
{
    uint64_t usual_ns = longest_usual_gap(plot);
    plot->idle_ns = usual_ns > UINT64_MAX / IDLE_RATIO ? UINT64_MAX : usual_ns * IDLE_RATIO;
    double room = WIDTH - LEFT - 2 * RUN_IN;
    uint64_t drawn_ns = 0;
    for (size_t i = 1; i < plot->count; i++) {
        if (gap_before(plot, i) > plot->idle_ns)
            room -= CUT_WIDTH;
        else
            drawn_ns += gap_before(plot, i);
    }
    plot->scale = drawn_ns ? room / (double)drawn_ns : 0;
    plot->x[0] = LEFT + RUN_IN;
    for (size_t i = 1; i < plot->count; i++) {
        uint64_t gap = gap_before(plot, i);
        plot->x[i] = plot->x[i - 1] + (gap > plot->idle_ns ? CUT_WIDTH : (double)gap * plot->scale);
    }
}

static bool changes_at(const struct plot *plot, size_t point, unsigned pin)
{
    return (plot->points[point].pins ^ plot->points[point - 1].pins) & pin;
}

static bool is_idle(const struct plot *plot, unsigned pin)
{
    for (size_t i = 0; i < plot->count; i++) {
        if (!(plot->points[i].pins & pin))
            return false;
    }
    return true;
}

static bool is_shown(const struct plot *plot, const struct lane *lane)
{
    return lane->pin != HT1621_PIN_RD || !is_idle(plot, lane->pin);
}

static void write_lane(const struct plot *plot, const struct lane *lane, double low)
{
    fprintf(plot->file, "<text y=\"%.0f\">%s</text><path class=\"wire\" d=\"M%.0f %.0f", low - 3,
            lane->name, LEFT, plot->points[0].pins & lane->pin ? low - SWING : low);
    for (size_t i = 1; i < plot->count; i++) {
        if (changes_at(plot, i, lane->pin))
            fprintf(plot->file, "H%.1fV%.0f", plot->x[i],
                    plot->points[i].pins & lane->pin ? low - SWING : low);
    }
    fprintf(plot->file, "H%.0f\"/>\n", WIDTH);
}

/* The bit that the chip takes at each rising WR edge. */
static void write_bits(const struct plot *plot)
{
    for (size_t i = 1; i < plot->count; i++) {
        unsigned pins = plot->points[i].pins;
        if (changes_at(plot, i, HT1621_PIN_WR) && pins & HT1621_PIN_WR && !(pins & HT1621_PIN_CS))
            fprintf(plot->file, "<text class=\"bit\" x=\"%.1f\" y=\"%.0f\">%d</text>", plot->x[i],
                    plot->bottom + 9, (pins & HT1621_PIN_DATA) != 0);
    }
}

static uint64_t to_three_figures(uint64_t value)
{
    uint64_t unit = 1;
    while (value / unit >= 1000)
        unit *= 10;
    return (value + unit / 2) / unit * unit;
}

static void write_cuts(const struct plot *plot)
{
    for (size_t i = 1; i < plot->count; i++) {
        if (gap_before(plot, i) > plot->idle_ns)
            fprintf(plot->file,
                    "<rect class=\"cut\" x=\"%.1f\" y=\"%.0f\" width=\"%.0f\" height=\"%.0f\"/>"
                    "<text class=\"idle\" x=\"%.1f\" y=\"%.0f\">%s</text>\n",
                    plot->x[i - 1] + 8, TOP, CUT_WIDTH - 16, plot->bottom - TOP,
                    plot->x[i] - CUT_WIDTH / 2, plot->bottom + 24,
                    HT1621_TIME_TEXT(to_three_figures(gap_before(plot, i))));
    }
}

static void write_scale_bar(const struct plot *plot)
{
    const double longest = 120;
    uint64_t bar_ns = 1;
    if (plot->scale == 0)
        return;
    while ((double)bar_ns * 10 * plot->scale <= longest)
        bar_ns *= 10;
    double width = (double)bar_ns * plot->scale;
    fprintf(
        plot->file,
        "<path class=\"scale\" d=\"M%.0f %.0fv5h%.1fv-5\"/><text x=\"%.1f\" y=\"%.0f\">%s</text>\n",
        LEFT, plot->bottom + 32, width, LEFT + width + 6, plot->bottom + 39,
        HT1621_TIME_TEXT(bar_ns));
}

static void write_mark(const struct plot *plot)
{
    double x = plot->x[plot->mark];
    bool leftwards = x > WIDTH / 2;
    fprintf(plot->file,
            "<path class=\"mark\" d=\"M%.1f 3V%.0f\"/>"
            "<text class=\"when\" x=\"%.1f\" y=\"12\" text-anchor=\"%s\">%s</text>\n",
            x, plot->bottom - 2, leftwards ? x - 5 : x + 5, leftwards ? "end" : "start",
            HT1621_TIME_TEXT(plot->points[plot->mark].time_ns));
}

void write_plot(FILE *file, const struct trace *trace)
{
    struct plot plot = {.file = file, .bottom = TOP};
    take_points(&plot, trace);
    place_points(&plot);
    for (size_t i = 0; i < HT1621_COUNT(lanes); i++)
        plot.bottom += is_shown(&plot, &lanes[i]) ? LANE_PITCH : 0;
    fprintf(file,
            "<div class=\"plot\"><svg role=\"img\" aria-label=\"The edges around the "
            "finding\" viewBox=\"0 0 %.0f %.0f\">\n",
            WIDTH, plot.bottom + 43);
    write_cuts(&plot);
    write_mark(&plot);
    double low = TOP + (LANE_PITCH + SWING) / 2;
    for (size_t i = 0; i < HT1621_COUNT(lanes); i++) {
        if (is_shown(&plot, &lanes[i])) {
            write_lane(&plot, &lanes[i], low);
            low += LANE_PITCH;
        }
    }
    write_bits(&plot);
    write_scale_bar(&plot);
    fputs("</svg></div>\n", file);
}
