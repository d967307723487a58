#include "library/checker/glitches.h"

#include "library/support/sooner.h"
#include "library/support/units.h"

#define FAR_SHORTER 4 /* than the nearest pulses of the same level */
#define SHORTER 2     /* than those of the other level, since a clock may be lopsided */
#define MOST_PIECES 4 /* that spikes on CS may cut a frame into */
#define NEIGHBOURS 4  /* on each side */

enum verdict {
    UNDECIDED,
    TRUE_PULSE,
    SPIKE
};

static void start_clock(struct clock_edges *clock, const char *name, uint32_t pulse_ns,
                        uint32_t period_ns)
{
    *clock = (struct clock_edges){name, pulse_ns ? pulse_ns : period_ns / 2, .suspect = NO_PULSE};
}

void ht1621_glitches_power_on(struct glitches *glitches)
{
    const struct ht1621_chip *chip = &glitches->bus->chip;
    const struct ht1621_ratings *rated = ht1621_part_ratings(chip->part, chip->config.vdd_mv);
    start_clock(&glitches->wr, "WR", rated->wr_pulse_ns, rated->wr_period_ns);
    start_clock(&glitches->rd, "RD", rated->rd_pulse_ns, rated->rd_period_ns);
    glitches->last = glitches->first_piece = (struct earlier_frame){0};
}

static uint64_t edge_ns(const struct clock_edges *clock, uint64_t edge)
{
    return clock->at_ns[edge % KEPT_EDGES];
}

/* NO_PULSE, which is longer than any, for one before the first or not yet over. */
static uint64_t pulse_ns(const struct clock_edges *clock, uint64_t pulse)
{
    if (pulse >= clock->count || pulse + 1 == clock->count)
        return NO_PULSE;
    return edge_ns(clock, pulse + 1) - edge_ns(clock, pulse);
}

static bool is_too_short(const struct clock_edges *clock, uint64_t pulse)
{
    return pulse_ns(clock, pulse) < clock->shortest_ns;
}

/* Not the very last, which a spike may have cut short, unless there is no other. */
static uint64_t latest_pulse_ns(const struct clock_edges *clock)
{
    return sooner(pulse_ns(clock, clock->count - (clock->count > 2 ? 4 : 2)),
                  pulse_ns(clock, clock->count - 3));
}

void ht1621_glitches_edge(struct glitches *glitches, struct clock_edges *clock, bool high)
{
    uint64_t now_ns = glitches->bus->chip.now_ns;
    if (clock->count < 2 && clock == &glitches->wr)
        glitches->first_clocks_ns[clock->count] = now_ns;
    clock->at_ns[clock->count++ % KEPT_EDGES] = now_ns;
    clock->high = high;
    if (is_too_short(clock, clock->count - 2) && clock->suspect == NO_PULSE)
        clock->suspect = clock->count - 2;
}

static uint64_t shortest_either_side(const struct clock_edges *clock, uint64_t distance)
{
    return sooner(pulse_ns(clock, clock->suspect - distance),
                  pulse_ns(clock, clock->suspect + distance));
}

/* The two pulses next to a glitch are the halves of one that it has split, and so say nothing. */
static enum verdict judge(const struct glitches *glitches, const struct clock_edges *clock,
                          bool is_last, uint64_t *usual_ns)
{
    uint64_t own_ns = pulse_ns(clock, clock->suspect);
    bool alone = clock == &glitches->rd && clock->count == 2;
    *usual_ns =
        alone ? latest_pulse_ns(&glitches->wr)
              : sooner(shortest_either_side(clock, 2), shortest_either_side(clock, NEIGHBOURS));
    if (own_ns + glitches->bus->resolution_ns > clock->shortest_ns ||
        own_ns > *usual_ns / FAR_SHORTER || own_ns > shortest_either_side(clock, 3) / SHORTER)
        return TRUE_PULSE;
    /* A read takes four pulses of RD, so a single one is over once WR has gone on. */
    bool seen_all = alone ? edge_ns(&glitches->wr, glitches->wr.count - 3) > edge_ns(clock, 1)
                          : clock->suspect + NEIGHBOURS + 1 < clock->count;
    if (!is_last && !(seen_all && glitches->bus->frame.number))
        return UNDECIDED;
    /* Without a whole ID, the pins are only being set up. */
    return glitches->bus->frame.number && *usual_ns != NO_PULSE ? SPIKE : TRUE_PULSE;
}

/* The frame is 0 for the present one. */
static void report(struct glitches *glitches, struct spike spike, uint64_t frame,
                   const char *effect)
{
    struct occurrence glitch = {HT1621_FINDING_GLITCH,
                                .ago_ns = glitches->bus->chip.now_ns - spike.at_ns, frame};
    ht1621_ledger_add(glitches->ledger, glitch,
                      "%s went %s for only %s, among pulses of %s or more; a chip that sees it %s",
                      spike.clock ? spike.clock->name : "CS", spike.high ? "high" : "low",
                      HT1621_TIME_TEXT(spike.length_ns), HT1621_TIME_TEXT(spike.usual_ns), effect);
}

/* Whether so many bits make a good frame with this ID, padded to whole bytes or not. */
static bool is_whole(const struct glitches *glitches, unsigned id, uint64_t bits)
{
    uint64_t header = ID_BITS + glitches->bus->chip.part->address_bits;
    if (id == HT1621_ID_COMMAND)
        return bits >= ID_BITS + COMMAND_BITS &&
               ((bits - ID_BITS) % COMMAND_BITS == 0 || bits % 8 == 0);
    if (id == HT1621_ID_WRITE)
        return bits >= header + 4 && ((bits - header) % 4 == 0 || bits % 8 == 0);
    return id == HT1621_ID_READ && bits == header;
}

static bool is_whole_with_any_id(const struct glitches *glitches, uint64_t bits)
{
    return is_whole(glitches, HT1621_ID_COMMAND, bits) ||
           is_whole(glitches, HT1621_ID_WRITE, bits) || is_whole(glitches, HT1621_ID_READ, bits);
}

static struct spike spike_at_suspect(const struct clock_edges *clock, uint64_t usual_ns)
{
    /* A glitch just after an edge leaves two short pulses, and it is the shorter of them. */
    uint64_t first = clock->suspect,
             pulse = first + (pulse_ns(clock, first + 1) < pulse_ns(clock, first));
    /* From the end of the first half to the end of the period that holds the second. */
    struct excuse excuse = {edge_ns(clock, first),
                            edge_ns(clock, sooner(first + 3, clock->count - 1))};
    return (struct spike){clock,
                          clock->high != (clock->count - 1 - pulse) % 2,
                          pulse / 2 < ID_BITS,
                          edge_ns(clock, pulse),
                          pulse_ns(clock, pulse),
                          usual_ns,
                          excuse};
}

/* With its two neighbours it lasts about as long as one pulse, where a true clock's last two. */
static bool splits_a_pulse(const struct clock_edges *clock)
{
    uint64_t pulse = clock->suspect, usual_ns = shortest_either_side(clock, 3);
    if (!pulse || usual_ns == NO_PULSE)
        return false;
    if (pulse + 2 >= clock->count)
        return pulse_ns(clock, pulse - 1) <= usual_ns - usual_ns / 4;
    return edge_ns(clock, pulse + 2) - edge_ns(clock, pulse - 1) <= usual_ns + usual_ns / 2;
}

/* Whether the frame has a bit too many. WR after the address of a READ shows that early. */
static bool is_extra(const struct glitches *glitches, const struct spike *spike, bool is_last)
{
    const struct ht1621_frame *frame = &glitches->bus->frame;
    if (spike->clock == &glitches->rd)
        return is_last && frame->bits_read % 4 == 1;
    if (frame->id == HT1621_ID_READ &&
        frame->wr_pulses > ID_BITS + (uint64_t)glitches->bus->chip.part->address_bits)
        return true;
    bool one_over_bytes = frame->wr_pulses % 8 == 1;
    return is_last && (one_over_bytes || !is_whole(glitches, frame->id, frame->wr_pulses)) &&
           is_whole_with_any_id(glitches, frame->wr_pulses - 1);
}

static void report_spike(struct glitches *glitches, const struct spike *spike,
                         struct excuse *excuse)
{
    bool on_wr = spike->clock == &glitches->wr;
    report(glitches, *spike, 0, on_wr ? "takes a bit too many" : "puts out a bit too many");
    ht1621_ledger_blame(glitches->ledger, HT1621_FINDING_GLITCH, spike->excuse.from_ns, 0);
    if (on_wr && (spike->in_id || glitches->bus->frame.id == HT1621_ID_COMMAND))
        ht1621_ledger_lose_commands(glitches->ledger, HT1621_FINDING_GLITCH);
    *excuse = spike->excuse;
}

static void suspect_from(struct clock_edges *clock, uint64_t pulse)
{
    while (pulse + 1 < clock->count && !is_too_short(clock, pulse))
        pulse++;
    clock->suspect = pulse + 1 < clock->count ? pulse : NO_PULSE;
}

static bool judge_clock(struct glitches *glitches, struct clock_edges *clock, bool is_last,
                        struct excuse *excuse)
{
    while (clock->suspect != NO_PULSE) {
        uint64_t usual_ns = 0, suspect = clock->suspect;
        enum verdict verdict = judge(glitches, clock, is_last, &usual_ns);
        if (verdict == UNDECIDED)
            break;
        if (verdict == TRUE_PULSE) {
            suspect_from(clock, suspect + 1);
            continue;
        }
        struct spike spike = spike_at_suspect(clock, usual_ns);
        bool is_glitch = splits_a_pulse(clock);
        suspect_from(clock, suspect + 3);
        if (is_glitch) {
            report_spike(glitches, &spike, excuse);
            return true;
        }
        glitches->doubtful = spike;
    }
    return false;
}

bool ht1621_glitches_judge(struct glitches *glitches, bool is_last, struct excuse *excuse)
{
    if (judge_clock(glitches, &glitches->wr, is_last, excuse) ||
        judge_clock(glitches, &glitches->rd, is_last, excuse))
        return true;
    struct spike spike = glitches->doubtful;
    bool is_glitch = spike.clock && is_extra(glitches, &spike, is_last);
    if (is_glitch || is_last)
        glitches->doubtful.clock = NULL;
    if (is_glitch)
        report_spike(glitches, &spike, excuse);
    return is_glitch;
}

/* The last pulse is short, and that is not the clock's habit. */
static bool may_be_first_half(const struct clock_edges *clock)
{
    return is_too_short(clock, clock->count - 2) && !is_too_short(clock, clock->count - 4);
}

bool ht1621_glitches_undecided(const struct glitches *glitches)
{
    return has_suspect(glitches) || may_be_first_half(&glitches->wr) ||
           may_be_first_half(&glitches->rd);
}

/* Fast firmware also raises CS briefly, but then between frames that are each whole. */
static bool is_rest_of(const struct glitches *glitches, const struct ht1621_frame *first,
                       uint64_t extra_bits)
{
    const struct ht1621_frame *rest = &glitches->bus->frame;
    uint64_t bits = first->wr_pulses + rest->wr_pulses - extra_bits;
    if (!first->wr_pulses)
        return false;
    if (!rest->wr_pulses)
        return first->id == HT1621_ID_READ && first->bits_read % 4;
    bool rest_is_whole = is_whole(glitches, rest->id, rest->wr_pulses);
    if (!first->number)
        return !rest_is_whole && is_whole_with_any_id(glitches, bits);
    return is_whole(glitches, first->id, bits) &&
           !(rest_is_whole && is_whole(glitches, first->id, first->wr_pulses));
}

/* A frame that its sender meant starts with a good ID, however wrong its length. */
static bool is_garbled(const struct ht1621_frame *frame)
{
    return frame->id != HT1621_ID_COMMAND && frame->id != HT1621_ID_WRITE;
}

static bool was_cut_from(const struct glitches *glitches, const struct earlier_frame *earlier)
{
    const struct ht1621_frame *rest = &glitches->bus->frame;
    if (earlier->pieces && !earlier->any_garbled && !is_garbled(rest))
        return false;
    /* A spike that reaches WR as well adds a bit. */
    bool on_wr_too =
        glitches->wr.count && glitches->first_clocks_ns[0] - rest->start_ns <= earlier->gap_ns;
    return is_rest_of(glitches, &earlier->frame, 0) ||
           (on_wr_too && is_rest_of(glitches, &earlier->frame, 1));
}

static void report_cut(struct glitches *glitches, const struct earlier_frame *earlier,
                       uint64_t usual_ns)
{
    uint64_t edges = glitches->wr.count;
    report(glitches,
           (struct spike){NULL, true, .at_ns = earlier->end_ns, earlier->gap_ns, usual_ns},
           earlier->frame.number, "loses the rest of the frame");
    ht1621_ledger_blame(glitches->ledger, HT1621_FINDING_GLITCH, earlier->end_ns,
                        edges ? glitches->first_clocks_ns[edges > 1]
                              : glitches->bus->frame.start_ns);
    if (earlier->frame.id != HT1621_ID_WRITE && earlier->frame.id != HT1621_ID_READ)
        ht1621_ledger_lose_commands(glitches->ledger, HT1621_FINDING_GLITCH);
}

void ht1621_glitches_frame_end(struct glitches *glitches)
{
    const struct ht1621_frame *frame = &glitches->bus->frame;
    struct earlier_frame *last = &glitches->last, *first = &glitches->first_piece;
    struct earlier_frame own = {*frame, glitches->bus->chip.now_ns, 0,
                                latest_pulse_ns(&glitches->wr)};
    last->gap_ns = frame->start_ns - last->end_ns;
    if (!first->pieces)
        *first = *last;
    uint64_t usual_ns = sooner(sooner(first->pulse_ns, last->pulse_ns), own.pulse_ns);
    bool is_brief = last->gap_ns <= usual_ns / FAR_SHORTER;
    if (is_brief && usual_ns != NO_PULSE && was_cut_from(glitches, first))
        report_cut(glitches, first, usual_ns);
    else if (is_brief && usual_ns != NO_PULSE && first->pieces && was_cut_from(glitches, last))
        report_cut(glitches, last, usual_ns);

    bool may_go_on = is_brief && first->frame.wr_pulses && first->pieces + 2 < MOST_PIECES &&
                     !is_whole(glitches, frame->id, frame->wr_pulses);
    first->pieces = may_go_on ? first->pieces + 1 : 0;
    first->any_garbled |= is_garbled(frame);
    first->frame.wr_pulses += frame->wr_pulses;
    *last = own;
    glitches->wr.count = glitches->rd.count = 0;
}
