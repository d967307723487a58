/* Times on the bus, against the part's figures. */
#include "library/board/private.h"
#include "library/support/inlining.h"

HT1621_OUT_OF_LINE static void violate(struct ht1621_board *board, enum ht1621_finding_code code,
                                       const char *what, uint64_t measured_ns, uint32_t limit_ns)
{
    struct timing *timing = &board->checker.timing;
    struct violation violation = {code, what, board->chip.now_ns, measured_ns, limit_ns};
    if (board->frame.number)
        ht1621_ledger_add_violation(board, &violation);
    else if (timing->held_count < HT1621_COUNT(timing->held))
        timing->held[timing->held_count++] = violation;
}

/* A coarse recording is accused only if even the longest true time would be too short. */
static inline void check_span(struct ht1621_board *board, enum ht1621_finding_code code,
                              const char *what, uint64_t measured_ns, uint32_t least_ns)
{
    if (measured_ns < least_ns && least_ns - measured_ns >= board->checker.timing.resolution_ns)
        violate(board, code, what, measured_ns, least_ns);
}

static inline void check_since(struct ht1621_board *board, enum ht1621_finding_code code,
                               const char *what, uint64_t since_ns, uint32_t least_ns)
{
    if (since_ns != HT1621_NEVER)
        check_span(board, code, what, board->chip.now_ns - since_ns, least_ns);
}

/* Two pulses in a row that a coarse recording cannot judge singly may be too short together. */
static inline void check_pulse(struct ht1621_board *board, enum ht1621_finding_code code,
                               const char *what, const struct clock_pin *pin, bool ends_high,
                               uint32_t least_ns)
{
    uint64_t since_ns = ends_high ? pin->fell_ns : pin->rose_ns;
    uint64_t pulse_ns = board->chip.now_ns - since_ns;
    if (since_ns == HT1621_NEVER || pulse_ns >= least_ns)
        return;
    uint64_t resolution_ns = board->checker.timing.resolution_ns;
    uint64_t before_ns = ends_high ? pin->rose_ns : pin->fell_ns;
    if (least_ns - pulse_ns >= resolution_ns)
        violate(board, code, what, pulse_ns, least_ns);
    else if (before_ns != HT1621_NEVER && since_ns - before_ns + resolution_ns > least_ns)
        check_since(board, code, "two pulses in a row took", before_ns, 2 * least_ns);
}

static inline void check_wr_pulse(struct ht1621_board *board, const char *what, bool ends_high)
{
    const struct timing *timing = &board->checker.timing;
    uint64_t since_ns = ends_high ? timing->wr.fell_ns : timing->wr.rose_ns;
    if (since_ns == HT1621_NEVER)
        return;
    uint64_t pulse_ns = board->chip.now_ns - since_ns;
    uint32_t longest_ns = timing->limits->wr_pulse_max_ns;
    check_pulse(board, HT1621_FINDING_WR_TOO_FAST, what, &timing->wr, ends_high,
                timing->limits->wr_pulse_ns);
    if (pulse_ns > longest_ns && longest_ns && pulse_ns - longest_ns >= timing->resolution_ns)
        violate(board, HT1621_FINDING_SLOW_CLOCK, what, pulse_ns, longest_ns);
}

/* The frame is still as it was before this edge. */
static bool wr_takes_bit(const struct ht1621_frame *frame)
{
    return !frame->number || frame->id == HT1621_ID_COMMAND || frame->id == HT1621_ID_WRITE ||
           (frame->id == HT1621_ID_READ && !frame->addressed);
}

static void wr_edge(struct ht1621_board *board, bool high)
{
    struct timing *timing = &board->checker.timing;
    uint64_t now_ns = board->chip.now_ns;
    if (!timing->clocked)
        check_since(board, HT1621_FINDING_CS_SETUP, "the time from CS falling to WR moving was",
                    board->frame.start_ns, timing->limits->cs_setup_ns);
    timing->clocked = true;
    if (!high) {
        check_wr_pulse(board, "WR was high for", false);
        timing->wr.fell_ns = now_ns;
        return;
    }
    check_wr_pulse(board, "WR was low for", true);
    check_since(board, HT1621_FINDING_WR_TOO_FAST, "a period of WR took", timing->wr.rose_ns,
                timing->limits->wr_period_ns);
    timing->wr.rose_ns = timing->last_rise_ns = now_ns;
    if (!wr_takes_bit(&board->frame)) {
        ht1621_protocol_unused_wr(board);
        return;
    }
    check_since(board, HT1621_FINDING_DATA_SETUP, "before WR rose, DATA had been steady for",
                timing->data_changed_ns, timing->limits->data_setup_ns);
    timing->bit_taken_ns = now_ns;
}

static void rd_edge(struct ht1621_board *board, bool high)
{
    struct timing *timing = &board->checker.timing;
    const struct ht1621_ratings *limits = timing->limits;
    const enum ht1621_finding_code code = HT1621_FINDING_RD_TOO_FAST;
    if (high) {
        check_pulse(board, code, "RD was low for", &timing->rd, true, limits->rd_pulse_ns);
        check_since(board, code, "to put its bit on DATA, the chip was given", timing->rd.fell_ns,
                    limits->rd_access_ns);
        timing->rd.rose_ns = timing->last_rise_ns = board->chip.now_ns;
    } else {
        check_pulse(board, code, "RD was high for", &timing->rd, false, limits->rd_pulse_ns);
        check_since(board, code, "a period of RD took", timing->rd.fell_ns, limits->rd_period_ns);
        timing->rd.fell_ns = board->chip.now_ns;
    }
    /* WR rests during a read, and that is no pulse. */
    timing->wr = (struct clock_pin){HT1621_NEVER, HT1621_NEVER};
}

static void data_edge(struct ht1621_board *board, bool high)
{
    struct timing *timing = &board->checker.timing;
    if (high == timing->data_high)
        return;
    check_since(board, HT1621_FINDING_DATA_HOLD, "after WR rose, DATA stayed steady for",
                timing->bit_taken_ns, timing->limits->data_hold_ns);
    timing->bit_taken_ns = HT1621_NEVER;
    timing->data_high = high;
    timing->data_changed_ns = board->chip.now_ns;
    /* Every ID starts with a 1. So if DATA falls before the first bit of the first frame, the pins
     * have just become outputs, and the firmware has yet to begin. */
    if (timing->longest_gap_ns == HT1621_NEVER && timing->last_rise_ns == HT1621_NEVER && !high)
        timing->setting_up = board->chip.serial.phase != HT1621_PHASE_IDLE;
}

void ht1621_check_edge(struct ht1621_board *board, enum ht1621_pin pin, bool high)
{
    bool in_frame = board->chip.serial.phase != HT1621_PHASE_IDLE;
    if (pin == HT1621_PIN_WR) {
        if (in_frame)
            wr_edge(board, high);
        else if (high && board->skipping_frame)
            ht1621_protocol_unused_wr(board);
    } else if (pin == HT1621_PIN_DATA) {
        data_edge(board, high);
    } else if (pin == HT1621_PIN_RD && in_frame && board->frame.addressed) {
        if (board->chip.package->pins & HT1621_PIN_RD)
            rd_edge(board, high);
        ht1621_protocol_rd_edge(board, high);
    }
}

static void forget_frame(struct timing *timing)
{
    timing->wr = timing->rd = (struct clock_pin){HT1621_NEVER, HT1621_NEVER};
    timing->last_rise_ns = timing->bit_taken_ns = HT1621_NEVER;
    timing->clocked = timing->setting_up = false;
    timing->held_count = 0;
}

void ht1621_timing_power_on(struct ht1621_board *board, bool warm)
{
    struct timing *timing = &board->checker.timing;
    timing->limits = ht1621_part_ratings(board->chip.part, board->chip.config.vdd_mv);
    timing->power_on_ns = warm ? HT1621_NEVER : board->chip.now_ns;
    timing->data_high = board->host_pins & HT1621_PIN_DATA;
    timing->data_changed_ns = timing->cs_rose_ns = timing->longest_gap_ns = HT1621_NEVER;
    forget_frame(timing);
}

static void check_power_on_delay(struct ht1621_board *board)
{
    const struct timing *timing = &board->checker.timing;
    check_since(board, HT1621_FINDING_TOO_EARLY, "the time from power-on to the frame was",
                timing->power_on_ns, timing->limits->power_on_ns);
}

static void frame_starts(struct ht1621_board *board)
{
    struct timing *timing = &board->checker.timing;
    /* Of several CS pulses between two frames, one that is long enough resets the interface. */
    uint64_t gap_ns = board->chip.now_ns - timing->cs_rose_ns;
    if (gap_ns > timing->longest_gap_ns)
        timing->longest_gap_ns = gap_ns;
    check_span(board, HT1621_FINDING_CS_PULSE, "between two frames, CS was high for",
               timing->longest_gap_ns, timing->limits->cs_pulse_ns);
    check_power_on_delay(board);
}

static void id_completes(struct ht1621_board *board)
{
    struct timing *timing = &board->checker.timing;
    for (size_t i = 0; i < timing->held_count; i++) {
        enum ht1621_finding_code code = timing->held[i].code;
        bool from_cs_falling = code == HT1621_FINDING_CS_SETUP || code == HT1621_FINDING_TOO_EARLY;
        if (!timing->setting_up || !from_cs_falling)
            ht1621_ledger_add_violation(board, &timing->held[i]);
    }
    timing->held_count = 0;
    if (timing->setting_up)
        check_power_on_delay(board);
}

static void frame_ends(struct ht1621_board *board)
{
    struct timing *timing = &board->checker.timing;
    check_since(board, HT1621_FINDING_CS_HOLD, "after the last clock rose, CS stayed low for",
                timing->last_rise_ns, timing->limits->cs_hold_ns);
    timing->cs_rose_ns = board->chip.now_ns;
    if (board->frame.number)
        timing->longest_gap_ns = 0;
    forget_frame(timing);
}

void ht1621_timing_decoded(struct ht1621_board *board, const struct ht1621_event *event)
{
    if (event->kind == HT1621_EVENT_FRAME_START)
        frame_starts(board);
    else if (event->kind == HT1621_EVENT_FRAME_END)
        frame_ends(board);
    else if (event->kind == HT1621_EVENT_ID)
        id_completes(board);
}
