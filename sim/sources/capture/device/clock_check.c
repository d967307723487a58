#include "sources/capture/device/clock_check.h"

#include "library/board/recording.h"
#include "library/support/units.h"

#define TIMER_HALF_PERIOD 128.0
#define TIME_BASE_PERIOD 256.0
#define WATCHDOG_PERIOD 1024.0
/* A command finds the divider in any phase, and may take two ticks to reach the counters. */
#define COMMAND_COUNTS 3.0
#define SETTLING_TICKS 2.0
#define SETTLING_WITHOUT_CLOCK_NS (100 * HT1621_US)
/* A device may act on a command's eighth bit, up to the longest WR period before we do. */
#define NINTH_BIT_NS (250 * HT1621_US)
#define RC_START_NS HT1621_MS
#define CRYSTAL_START_NS HT1621_S
/* Rising and falling edges cross the analyser's threshold at different times. */
#define SKEW_TICKS 0.25

#define ACCUSE(...) ht1621_board_report(check->board, HT1621_FINDING_CHIP_MISMATCH, __VA_ARGS__)

/* One of the two outputs, with what is expected of it now. */
struct view {
    const char *name, *cause;
    struct output *output;
    enum behaviour behaviour;
    bool rests_high;
    const struct pace *pace;
    double half_period;
    double slack; /* in counts */
};

static struct view view_of(struct clock_check *check, const struct output *output)
{
    const struct expectation *expected = &check->expected;
    struct view view = {
        "IRQ", "timer", &check->irq, expected->irq, true, &expected->time_base, TIMER_HALF_PERIOD};
    if (output == &check->bz)
        view = (struct view){"BZ",  "tone",           &check->bz,          expected->bz,
                             false, &expected->ticks, expected->tone_ticks};
    double blur = (double)check->resolution_ns * view.pace->fastest;
    view.slack = blur + SKEW_TICKS;
    /* Before the first frame the board may have no power, and a slow analyser misses edges. */
    if (!output->recorded || !ht1621_board_frame_count(check->board) ||
        (view.behaviour == SQUARE_WAVE && blur >= view.half_period))
        view.behaviour = ANYTHING;
    return view;
}

static struct ht1621_label span_label(double counts, double pace)
{
    uint64_t us = pace > 0 ? (uint64_t)(counts / pace / HT1621_US + 0.5) : 0;
    return ht1621_label(us * HT1621_US, HT1621_TIME);
}

static void accuse_of_timing(struct clock_check *check, const struct view *view, const char *what)
{
    bool watchdog = view->behaviour == TIMES_OUT;
    double counts = watchdog ? WATCHDOG_PERIOD : view->half_period;
    uint64_t since_ns = view->output->since_ns;
    if (view->pace->slowest <= 0) {
        ACCUSE("%s changed while the oscillator was stopped", view->name);
        return;
    }
    ACCUSE("%s %s %s after its last edge or command; on an oscillator of %.4g to %.4g kHz, %s %s "
           "takes %s to %s",
           view->name, what, HT1621_TIME_TEXT(check->now_ns - since_ns),
           check->expected.least_hz / 1e3, check->expected.most_hz / 1e3,
           watchdog ? "a time-out of the" : "half a period of the",
           watchdog ? "watchdog" : view->cause, span_label(counts, view->pace->fastest).text,
           span_label(counts, view->pace->slowest).text);
}

static void judge_level(struct clock_check *check, const struct view *view)
{
    struct output *output = view->output;
    const struct count *watchdog = &check->watchdog;
    if (output->accused || check->now_ns < output->quiet_ns)
        return;
    output->accused = true;
    if (view->behaviour == RESTS && output->high != view->rests_high)
        ACCUSE("%s was %s, and no command had turned it on%s", view->name,
               output->high ? "high" : "low",
               check->chip->config.warm ? "" : " (if the capture begins mid-run, give --warm)");
    else if (view->behaviour == SQUARE_WAVE &&
             output->count.least > view->half_period + view->slack)
        accuse_of_timing(check, view, "had not changed");
    else if (view->behaviour == TIMES_OUT && output->high &&
             watchdog->least > WATCHDOG_PERIOD + view->slack)
        accuse_of_timing(check, view, "was still high");
    else if (view->behaviour == TIMES_OUT && !output->high &&
             watchdog->most < WATCHDOG_PERIOD - view->slack)
        accuse_of_timing(check, view, "was low");
    else
        output->accused = false;
}

static void count_on(const struct clock_check *check, struct count *count, const struct pace *pace,
                     uint64_t to_ns)
{
    uint64_t running_from_ns =
        check->now_ns > check->started_ns ? check->now_ns : check->started_ns;
    if (to_ns > running_from_ns)
        count->least += (double)(to_ns - running_from_ns) * pace->slowest;
    count->most += (double)(to_ns - check->now_ns) * pace->fastest;
    count->nominal += (double)(to_ns - check->now_ns) * pace->nominal;
}

static void pass_span(struct clock_check *check, uint64_t to_ns)
{
    struct view views[] = {view_of(check, &check->irq), view_of(check, &check->bz)};
    count_on(check, &check->watchdog, &check->expected.time_base, to_ns);
    for (size_t i = 0; i < HT1621_COUNT(views); i++) {
        struct count *count = &views[i].output->count;
        count_on(check, count, views[i].pace, to_ns);
        bool watched =
            views[i].behaviour == SQUARE_WAVE && check->now_ns >= views[i].output->quiet_ns;
        if (!watched && count->most >= views[i].half_period - views[i].slack)
            *count = (struct count){.least = -COMMAND_COUNTS, .most = views[i].half_period};
    }
    check->now_ns = to_ns;
    for (size_t i = 0; i < HT1621_COUNT(views); i++)
        judge_level(check, &views[i]);
}

/* Stops where each output has had its time to follow a command, to judge it there. */
static void catch_up(struct clock_check *check)
{
    while (check->now_ns < check->chip->now_ns) {
        uint64_t to_ns = check->chip->now_ns;
        if (check->irq.quiet_ns > check->now_ns && check->irq.quiet_ns < to_ns)
            to_ns = check->irq.quiet_ns;
        if (check->bz.quiet_ns > check->now_ns && check->bz.quiet_ns < to_ns)
            to_ns = check->bz.quiet_ns;
        pass_span(check, to_ns);
    }
}

static void measure(struct clock_check *check, const struct count *count, double counts,
                    const struct pace *pace)
{
    if (!count->measures || pace->nominal <= 0)
        return;
    bool osci = check->expected.oscillator != HT1621_OSCILLATOR_RC;
    check->measured[osci].cycles += counts / pace->nominal * 1e-9 * check->expected.hz;
    check->measured[osci].seconds += count->nominal / pace->nominal * 1e-9;
}

/* What is left over carries into the next half period, so that a small error adds up. */
static void take_wave_edge(struct clock_check *check, const struct view *view)
{
    struct count *count = &view->output->count;
    double least = count->least - view->half_period;
    double most = count->most - view->half_period;
    bool early = most < -view->slack;
    if (early)
        accuse_of_timing(check, view, "changed");
    measure(check, count, view->half_period, view->pace);
    bool afresh = early || view->output->accused;
    *count = (struct count){.least = afresh || least < -view->slack ? -view->slack : least,
                            .most = afresh || most > view->slack ? view->slack : most,
                            .measures = true};
    check->started_ns = 0;
}

static void keep_quiet(struct clock_check *check, struct output *output, uint64_t more_ns)
{
    double slowest = check->expected.ticks.slowest;
    uint64_t settling_ns =
        slowest > 0 ? (uint64_t)(SETTLING_TICKS / slowest) : SETTLING_WITHOUT_CLOCK_NS;
    uint64_t quiet_ns = check->now_ns + settling_ns + check->resolution_ns + more_ns;
    output->quiet_ns = quiet_ns > output->quiet_ns ? quiet_ns : output->quiet_ns;
    output->count.measures = false;
}

static void take_level(struct clock_check *check, struct output *output, bool high)
{
    const struct ht1621_serial *serial = &check->chip->serial;
    if (high == output->high)
        return;
    struct view view = view_of(check, output);
    bool due = view.behaviour == SQUARE_WAVE && output->count.most >= view.half_period - view.slack;
    if (serial->phase == HT1621_PHASE_COMMAND && serial->bit_count == 8 && !due)
        keep_quiet(check, output, NINTH_BIT_NS);
    bool judged = check->now_ns >= output->quiet_ns;
    if (judged && view.behaviour == SQUARE_WAVE)
        take_wave_edge(check, &view);
    else if (judged && view.behaviour == TIMES_OUT && high)
        ACCUSE("IRQ rose after a time-out of the watchdog, with no command to release it");
    else if (judged && view.behaviour == TIMES_OUT)
        measure(check, &check->watchdog, WATCHDOG_PERIOD, view.pace);
    output->high = high;
    output->accused = false;
    judge_level(check, &view);
    output->since_ns = check->now_ns;
}

void clock_check_levels(struct clock_check *check, unsigned levels)
{
    catch_up(check);
    take_level(check, &check->irq, levels & HT1621_PIN_IRQ);
    take_level(check, &check->bz, levels & HT1621_PIN_BZ);
}

static void disturb(struct clock_check *check, struct output *output)
{
    keep_quiet(check, output, 0);
    output->accused = false;
    output->since_ns = check->now_ns;
}

static void loosen(struct count *count)
{
    count->least = count->least > 0 ? count->least - COMMAND_COUNTS : -COMMAND_COUNTS;
    count->most += COMMAND_COUNTS;
}

static double whole_periods(double counts)
{
    double capped = counts < 0 ? 0 : counts > 2 * WATCHDOG_PERIOD ? 2 * WATCHDOG_PERIOD : counts;
    return (unsigned)(capped / TIME_BASE_PERIOD) * TIME_BASE_PERIOD;
}

static bool take_clear(struct clock_check *check, enum ht1621_command command)
{
    bool both = check->chip->part->traits & HT1621_CLR_WDT_CLEARS_TIME_BASE;
    struct count *watchdog = &check->watchdog;
    if (command == HT1621_CMD_CLR_TIMER)
        *watchdog = (struct count){whole_periods(watchdog->least), whole_periods(watchdog->most)};
    else if (command == HT1621_CMD_CLR_WDT)
        *watchdog = (struct count){.most = both ? 0 : TIME_BASE_PERIOD, .measures = both};
    else
        return false;
    if (command == HT1621_CMD_CLR_TIMER || both)
        check->irq.count = (struct count){0};
    return true;
}

static bool same_pace(const struct pace *a, const struct pace *b)
{
    return a->slowest == b->slowest && a->fastest == b->fastest;
}

static void take_command(struct clock_check *check, enum ht1621_command command)
{
    const struct expectation was = check->expected;
    const struct expectation *is = &check->expected;
    check->known |= settings_given_by(check->chip, command);
    check->expected = expectation_of(check->chip, check->known);
    bool restarts = was.oscillator != is->oscillator;
    if (restarts) {
        check->started_ns =
            check->now_ns +
            (is->oscillator == HT1621_OSCILLATOR_CRYSTAL ? CRYSTAL_START_NS : RC_START_NS);
        check->watchdog.measures = false;
    }
    if (take_clear(check, command) || restarts || was.irq != is->irq ||
        !same_pace(&was.time_base, &is->time_base)) {
        loosen(&check->irq.count);
        loosen(&check->watchdog);
        disturb(check, &check->irq);
    }
    if (restarts || was.bz != is->bz || was.tone_ticks != is->tone_ticks ||
        !same_pace(&was.ticks, &is->ticks)) {
        check->bz.count = (struct count){.most = is->tone_ticks};
        disturb(check, &check->bz);
    }
}

static void forget_counts(struct clock_check *check, unsigned known)
{
    check->known = known;
    check->expected = expectation_of(check->chip, known);
    check->irq.count = check->bz.count = (struct count){.most = TIMER_HALF_PERIOD};
    check->watchdog = (struct count){.most = WATCHDOG_PERIOD};
    disturb(check, &check->irq);
    disturb(check, &check->bz);
}

/* Each frame is also a chance to notice an edge that never came. */
static void follow(void *context, const struct ht1621_event *event)
{
    struct clock_check *check = context;
    catch_up(check);
    if (event->kind == HT1621_EVENT_COMMAND)
        take_command(check, ht1621_command_decode(check->chip->part, event->value));
    else if (event->kind == HT1621_EVENT_POWER_CYCLE)
        forget_counts(check, KNOWN_ALL);
}

bool clock_check_start(struct clock_check *check, struct ht1621_board *board, unsigned pins,
                       unsigned levels, bool mid_run)
{
    check->board = board;
    check->chip = ht1621_board_chip(board);
    check->now_ns = check->chip->now_ns;
    pins &= check->chip->package->pins;
    check->irq =
        (struct output){.recorded = pins & HT1621_PIN_IRQ, .high = levels & HT1621_PIN_IRQ};
    check->bz = (struct output){.recorded = pins & HT1621_PIN_BZ, .high = levels & HT1621_PIN_BZ};
    forget_counts(check, mid_run ? 0 : KNOWN_ALL);
    return ht1621_board_listen(
        board, HT1621_EVENT_FRAME_START | HT1621_EVENT_COMMAND | HT1621_EVENT_POWER_CYCLE, follow,
        check);
}

void clock_check_stop(struct clock_check *check)
{
    if (check->board)
        ht1621_board_listen(check->board, 0, follow, check);
}

double clock_check_hz(const struct clock_check *check, bool osci)
{
    double seconds = check->measured[osci].seconds;
    return seconds > 0 ? check->measured[osci].cycles / seconds : 0;
}
