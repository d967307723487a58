#include "library/checker/timing.h"

#include "library/support/inlining.h"
#include "library/support/units.h"

#define ONLY_A_REMARK ((enum ht1621_finding_code)FINDING_CODES)
#define NEVER_HIGH_ADVICE                                                                          \
    "CS had been low since the pins became outputs, and was never high before the first frame. "   \
    "Set it high first."

static const char cs_setup_words[] = "the time from CS falling to WR moving was";

static void note_newer_limit(struct timing *timing, const struct violation *violation)
{
    const struct violation *worst = &timing->under_newer;
    if (violation->limit_ns - violation->measured_ns <= worst->limit_ns - worst->measured_ns)
        return;
    timing->under_newer = *violation;
    snprintf(timing->remark, sizeof timing->remark,
             "the bus breaks the minimums of Holtek's current HT1621: at %s, %s %s, and Rev. 3.21 "
             "asks for %s; choose the chip ht1621b to see them all",
             HT1621_TIME_TEXT(violation->at_ns), violation->what,
             HT1621_TIME_TEXT(violation->measured_ns), HT1621_TIME_TEXT(violation->limit_ns));
}

void ht1621_timing_preview(struct timing *timing)
{
    for (; timing->bus->frame.number && timing->previewed_count < timing->held_count;
         timing->previewed_count++) {
        if (timing->held[timing->previewed_count].code != ONLY_A_REMARK)
            ht1621_ledger_preview(timing->ledger, &timing->held[timing->previewed_count]);
    }
}

static void withdraw_previews(struct timing *timing)
{
    ht1621_ledger_withdraw_previews(timing->ledger);
    timing->previewed_count = 0;
}

void ht1621_timing_release(struct timing *timing)
{
    if (!timing->bus->frame.number)
        return;
    withdraw_previews(timing);
    for (size_t i = 0; i < timing->held_count; i++) {
        if (timing->held[i].code == ONLY_A_REMARK)
            note_newer_limit(timing, &timing->held[i]);
        else
            ht1621_ledger_add_violation(timing->ledger, &timing->held[i]);
    }
    timing->held_count = 0;
}

void ht1621_timing_excuse(struct timing *timing, uint64_t from_ns, uint64_t to_ns)
{
    withdraw_previews(timing);
    size_t kept = 0;
    for (size_t i = 0; i < timing->held_count; i++) {
        const struct violation *held = &timing->held[i];
        if (held->at_ns < from_ns || held->at_ns > to_ns || held->measured_ns > held->limit_ns)
            timing->held[kept++] = *held;
    }
    timing->held_count = kept;
}

HT1621_OUT_OF_LINE static void violate(struct timing *timing, enum ht1621_finding_code code,
                                       const char *what, uint64_t measured_ns, uint32_t limit_ns)
{
    if (timing->held_count == HT1621_COUNT(timing->held))
        ht1621_timing_release(timing);
    if (timing->held_count < HT1621_COUNT(timing->held))
        timing->held[timing->held_count++] =
            (struct violation){code, what, timing->bus->chip.now_ns, measured_ns, limit_ns};
}

/* A coarse recording is accused only if even the longest true time would be too short. */
static inline void check_span(struct timing *timing, enum ht1621_finding_code code,
                              const char *what, uint64_t measured_ns, uint32_t least_ns)
{
    if (measured_ns < least_ns && least_ns - measured_ns >= timing->bus->resolution_ns)
        violate(timing, code, what, measured_ns, least_ns);
}

static inline void check_since(struct timing *timing, enum ht1621_finding_code code,
                               const char *what, uint64_t since_ns, uint32_t least_ns)
{
    if (since_ns != HT1621_NEVER)
        check_span(timing, code, what, timing->bus->chip.now_ns - since_ns, least_ns);
}

/* For the times that Holtek has since made longer. */
static inline void check_both(struct timing *timing, enum ht1621_finding_code code,
                              const char *what, uint64_t since_ns, uint32_t least_ns,
                              uint32_t newer_ns)
{
    if (timing->bus->chip.now_ns - since_ns < newer_ns) {
        check_since(timing, code, what, since_ns, least_ns);
        if (newer_ns > least_ns)
            check_since(timing, ONLY_A_REMARK, what, since_ns, newer_ns);
    }
}

/* Two pulses in a row that a coarse recording cannot judge singly may be too short together. */
static inline void check_pulse(struct timing *timing, enum ht1621_finding_code code,
                               const char *what, const struct clock_pin *pin, bool ends_high,
                               uint32_t least_ns)
{
    uint64_t since_ns = ends_high ? pin->fell_ns : pin->rose_ns;
    uint64_t pulse_ns = timing->bus->chip.now_ns - since_ns;
    if (since_ns == HT1621_NEVER || pulse_ns >= least_ns)
        return;
    uint64_t resolution_ns = timing->bus->resolution_ns;
    uint64_t before_ns = ends_high ? pin->rose_ns : pin->fell_ns;
    if (least_ns - pulse_ns >= resolution_ns)
        violate(timing, code, what, pulse_ns, least_ns);
    else if (before_ns != HT1621_NEVER && since_ns - before_ns + resolution_ns > least_ns)
        check_since(timing, code, "two pulses in a row took", before_ns, 2 * least_ns);
}

static inline void check_wr_pulse(struct timing *timing, const char *what, bool ends_high)
{
    uint64_t since_ns = ends_high ? timing->wr.fell_ns : timing->wr.rose_ns;
    if (since_ns == HT1621_NEVER)
        return;
    uint64_t pulse_ns = timing->bus->chip.now_ns - since_ns;
    uint32_t longest_ns = timing->limits->wr_pulse_max_ns;
    check_pulse(timing, HT1621_FINDING_WR_TOO_FAST, what, &timing->wr, ends_high,
                timing->limits->wr_pulse_ns);
    if (pulse_ns > longest_ns && longest_ns && pulse_ns - longest_ns >= timing->bus->resolution_ns)
        violate(timing, HT1621_FINDING_SLOW_CLOCK, what, pulse_ns, longest_ns);
}

void ht1621_timing_data_sampled(struct timing *timing, uint64_t time_ns)
{
    if (timing->bit_out_ns != HT1621_NEVER)
        timing->sampled_ns = time_ns;
}

/* A host that looks again later may have used only that look. */
void ht1621_timing_bit_ends(struct timing *timing)
{
    if (timing->sampled_ns != HT1621_NEVER &&
        timing->sampled_ns - timing->bit_out_ns < timing->limits->rd_access_ns)
        ht1621_ledger_add_violation(
            timing->ledger,
            &(struct violation){HT1621_FINDING_READ_TOO_SOON,
                                "the time from RD falling to the host reading DATA was",
                                timing->sampled_ns, timing->sampled_ns - timing->bit_out_ns,
                                timing->limits->rd_access_ns});
    timing->bit_out_ns = timing->sampled_ns = HT1621_NEVER;
}

void ht1621_timing_wr_edge(struct timing *timing, bool high)
{
    uint64_t now_ns = timing->bus->chip.now_ns;
    if (!timing->clocked)
        check_both(timing, HT1621_FINDING_CS_SETUP, cs_setup_words, timing->bus->frame.start_ns,
                   timing->limits->cs_setup_ns, timing->newer_limits->cs_setup_ns);
    timing->clocked = true;
    if (!high) {
        check_wr_pulse(timing, "WR was high for", false);
        timing->wr.fell_ns = now_ns;
        if (timing->bit_out_ns != HT1621_NEVER)
            ht1621_timing_bit_ends(timing);
        return;
    }
    check_wr_pulse(timing, "WR was low for", true);
    check_since(timing, HT1621_FINDING_WR_TOO_FAST, "a period of WR took", timing->wr.rose_ns,
                timing->limits->wr_period_ns);
    timing->wr.rose_ns = timing->last_rise_ns = now_ns;
    if (!frame_takes_bit(&timing->bus->frame))
        return;
    check_since(timing, HT1621_FINDING_DATA_SETUP, "before WR rose, DATA had been steady for",
                timing->data_changed_ns, timing->limits->data_setup_ns);
    timing->bit_taken_ns = now_ns;
}

void ht1621_timing_rd_edge(struct timing *timing, bool high)
{
    const struct ht1621_ratings *limits = timing->limits;
    const enum ht1621_finding_code code = HT1621_FINDING_RD_TOO_FAST;
    if (high) {
        check_pulse(timing, code, "RD was low for", &timing->rd, true, limits->rd_pulse_ns);
        check_since(timing, code, "to put its bit on DATA, the chip was given", timing->rd.fell_ns,
                    limits->rd_access_ns);
        timing->rd.rose_ns = timing->last_rise_ns = timing->bus->chip.now_ns;
    } else {
        check_pulse(timing, code, "RD was high for", &timing->rd, false, limits->rd_pulse_ns);
        check_since(timing, code, "a period of RD took", timing->rd.fell_ns, limits->rd_period_ns);
        ht1621_timing_bit_ends(timing);
        timing->rd.fell_ns = timing->bit_out_ns = timing->bus->chip.now_ns;
    }
    /* WR rests during a read, and that is no pulse. */
    timing->wr = (struct clock_pin){HT1621_NEVER, HT1621_NEVER};
}

void ht1621_timing_data_unsettled(struct timing *timing)
{
    check_both(timing, HT1621_FINDING_DATA_HOLD, "after WR rose, DATA stayed steady for",
               timing->bit_taken_ns, timing->limits->data_hold_ns,
               timing->newer_limits->data_hold_ns);
    timing->bit_taken_ns = HT1621_NEVER;
    timing->data_changed_ns = timing->bus->chip.now_ns;
}

void ht1621_timing_data_edge(struct timing *timing, bool high)
{
    if (high == timing->data_high)
        return;
    ht1621_timing_data_unsettled(timing);
    timing->data_high = high;
    /* Every ID starts with a 1. So if DATA falls before the first bit of the first frame, the pins
     * have just become outputs, and the firmware has yet to begin. */
    if (timing->longest_gap_ns == HT1621_NEVER && timing->last_rise_ns == HT1621_NEVER && !high)
        timing->setting_up = bus_in_frame(timing->bus);
}

static void forget_frame(struct timing *timing)
{
    timing->wr = timing->rd = (struct clock_pin){HT1621_NEVER, HT1621_NEVER};
    timing->last_rise_ns = timing->bit_taken_ns = HT1621_NEVER;
    timing->bit_out_ns = timing->sampled_ns = HT1621_NEVER;
    timing->clocked = timing->setting_up = false;
}

void ht1621_timing_power_on(struct timing *timing)
{
    const struct ht1621_chip *chip = &timing->bus->chip;
    bool is_old = chip->part->id == HT1621_PART_HT1621;
    timing->limits = ht1621_part_ratings(chip->part, chip->config.vdd_mv);
    timing->newer_limits =
        is_old ? ht1621_part_ratings(ht1621_part(HT1621_PART_HT1621B), chip->config.vdd_mv)
               : timing->limits;
    timing->held_count = 0;
    timing->power_on_ns = timing->bus->warm ? HT1621_NEVER : timing->bus->chip.now_ns;
    timing->data_high = timing->bus->host_pins & HT1621_PIN_DATA;
    timing->data_changed_ns = timing->cs_rose_ns = timing->longest_gap_ns = HT1621_NEVER;
    forget_frame(timing);
}

static void check_power_on_delay(struct timing *timing)
{
    if (!timing->ignores_power_on)
        check_since(timing, HT1621_FINDING_TOO_EARLY, "the time from power-on to the frame was",
                    timing->power_on_ns, timing->limits->power_on_ns);
}

void ht1621_timing_frame_starts(struct timing *timing)
{
    timing->held_count = 0;
    /* Of several CS pulses between two frames, one that is long enough resets the interface. */
    uint64_t gap_ns = timing->bus->chip.now_ns - timing->cs_rose_ns;
    if (gap_ns > timing->longest_gap_ns)
        timing->longest_gap_ns = gap_ns;
    check_span(timing, HT1621_FINDING_CS_PULSE, "between two frames, CS was high for",
               timing->longest_gap_ns, timing->limits->cs_pulse_ns);
    check_power_on_delay(timing);
}

/* If CS fell as the pins were set up, nothing is measured from that moment. */
void ht1621_timing_id_completes(struct timing *timing)
{
    if (!timing->setting_up)
        return;
    size_t kept = 0;
    for (size_t i = 0; i < timing->held_count; i++) {
        struct violation held = timing->held[i];
        if (held.code == HT1621_FINDING_SLOW_CLOCK)
            held.advice = NEVER_HIGH_ADVICE;
        if (held.what != cs_setup_words && held.code != HT1621_FINDING_TOO_EARLY)
            timing->held[kept++] = held;
    }
    timing->held_count = kept;
    check_power_on_delay(timing);
}

void ht1621_timing_frame_ends(struct timing *timing)
{
    check_both(timing, HT1621_FINDING_CS_HOLD, "after the last clock rose, CS stayed low for",
               timing->last_rise_ns, timing->limits->cs_hold_ns, timing->newer_limits->cs_hold_ns);
    ht1621_timing_bit_ends(timing);
    timing->cs_rose_ns = timing->bus->chip.now_ns;
    if (timing->bus->frame.number)
        timing->longest_gap_ns = 0;
    forget_frame(timing);
}
