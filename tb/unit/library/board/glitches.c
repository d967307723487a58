/* Glitches, and the findings that they cause. */
#include "fixture.h"

#define PULSE_NS 4000
#define SYS_EN_FRAME "100000000010"

/* A spike on a pin, some time into the low or the high half of one bit. */
struct spike {
    enum ht1621_pin pin;
    size_t bit;
    bool in_high_half;
    uint64_t after_ns, length_ns;
    uint64_t stretch_ns; /* added to that half */
};

static void hold(const struct spike *spike, size_t bit, bool high_half, uint64_t pulse_ns)
{
    if (!spike || spike->bit != bit || spike->in_high_half != high_half) {
        pass_time(pulse_ns);
        return;
    }
    bool level = ht1621_board_host_pins(board) & spike->pin;
    pass_time(spike->after_ns);
    set_then_wait(spike->pin, !level, spike->length_ns);
    set_then_wait(spike->pin, level,
                  pulse_ns + spike->stretch_ns - spike->after_ns - spike->length_ns);
}

static void send(const char *bits, uint64_t pulse_ns, const struct spike *spike)
{
    set_then_wait(HT1621_PIN_CS, false, PULSE_NS);
    for (size_t i = 0; bits[i]; i++) {
        ht1621_board_set_pin(board, HT1621_PIN_WR, false);
        ht1621_board_set_pin(board, HT1621_PIN_DATA, bits[i] == '1');
        hold(spike, i, false, pulse_ns);
        ht1621_board_set_pin(board, HT1621_PIN_WR, true);
        hold(spike, i, true, pulse_ns);
    }
    set_then_wait(HT1621_PIN_CS, true, PULSE_NS);
}

static const struct ht1621_finding *finding(enum ht1621_finding_code code)
{
    static const struct ht1621_finding none = {.message = ""};
    return ht1621_board_finding(board, code) ? ht1621_board_finding(board, code) : &none;
}

static void expect_one_glitch_behind_everything(const struct spike *spike)
{
    const struct ht1621_finding *glitch = finding(HT1621_FINDING_GLITCH), *other = NULL;
    bool explained = glitch->count == 1 && ht1621_board_finding_at(board, 0) == glitch;
    for (size_t i = 1; (other = ht1621_board_finding_at(board, i)) != NULL; i++)
        explained &= other->cause == glitch->kind && !strstr(other->message, other->kind->fix);
    cr_expect(explained && !strstr(found(), "too-fast") && !strstr(found(), "read"),
              "pin %d in half %d of bit %zu, after %d ns: %s", spike->pin, spike->in_high_half,
              spike->bit, (int)spike->after_ns, found());
}

Test(glitches, a_spike_anywhere_on_wr_is_the_one_cause)
{
    for (unsigned i = 0; i < 12 * 2 * 4 * 2; i++) {
        static const uint64_t starts_ns[] = {150, 1900, 3650, 4000};
        struct spike spike = {HT1621_PIN_WR, i % 12, i / 12 % 2, starts_ns[i / 24 % 4], 100};
        spike.stretch_ns = spike.after_ns == PULSE_NS ? PULSE_NS + 100 : 0;
        START(.part = i / 96 ? HT1621_PART_TM1621 : HT1621_PART_HT1621);
        send(SYS_EN_FRAME, PULSE_NS, &spike);
        expect_one_glitch_behind_everything(&spike);
    }
}

Test(glitches, a_spike_on_cs_that_cuts_a_frame_is_the_one_cause)
{
    for (unsigned bit = 1; bit < 12; bit++) {
        struct spike spike = {HT1621_PIN_CS, bit, false, 1000, 100};
        START();
        send(SYS_EN_FRAME, PULSE_NS, &spike);
        expect_one_glitch_behind_everything(&spike);
        expect_contains(first_message(), "CS went high for only 100 ns");
    }
}

Test(glitches, a_spike_on_rd_is_no_read)
{
    struct spike spike = {HT1621_PIN_RD, 10, true, 1000, 100};
    START(.part = HT1621_PART_GN1621);
    send("10100000011110000", PULSE_NS, &spike);
    expect_one_glitch_behind_everything(&spike);
    expect_found("glitch, bus-conflict");
}

Test(glitches, it_is_at_most_a_quarter_of_its_neighbours_and_under_the_limit)
{
    static const struct {
        uint64_t pulse_ns, spike_ns;
        const char *found;
    } cases[] = {{8000, 2000, "glitch, trailing-bits"},
                 {8000, 2001, "wr-too-fast, trailing-bits"},
                 {40000, 3339, "glitch, trailing-bits"},
                 {40000, 3340, "trailing-bits"}};
    for (size_t i = 0; i < HT1621_COUNT(cases); i++) {
        START();
        send(SYS_EN_FRAME, cases[i].pulse_ns,
             &(struct spike){HT1621_PIN_WR, 11, true, 4000, cases[i].spike_ns});
        expect_found(cases[i].found);
    }
    for (uint64_t spike_ns = 1000; spike_ns <= 1001; spike_ns++) {
        START();
        send(SYS_EN_FRAME, PULSE_NS, &(struct spike){HT1621_PIN_CS, 6, false, 1000, spike_ns});
        expect_found(spike_ns == 1000 ? "glitch, cut-frame, bad-id" : "cut-frame, bad-id");
    }
}

Test(glitches, the_message_has_its_time_level_and_frame)
{
    START();
    send(SYS_EN_FRAME, PULSE_NS, NULL);
    send(SYS_EN_FRAME, PULSE_NS, &(struct spike){HT1621_PIN_WR, 0, false, 1000, 250});
    expect_contains(first_message(),
                    "At 109 µs in frame 2, WR went high for only 250 ns, among pulses of 4 µs");
    expect_contains(finding(HT1621_FINDING_BAD_ID)->message,
                    "This follows from the glitch in frame 2");
}

Test(glitches, a_fast_clock_or_a_short_gap_between_whole_frames_is_none)
{
    START();
    send(SYS_EN_FRAME, 500, NULL);
    expect_found("wr-too-fast");
    START();
    send("10000000001", PULSE_NS, &(struct spike){HT1621_PIN_WR, 10, true, 4000, 100, 4000});
    expect_found("wr-too-fast");
    START();
    static const char *const frames[] = {"100 00000001 0", "100 00000001 0", "100 00000001",
                                         "100 00000011"};
    for (size_t i = 0; i < HT1621_COUNT(frames); i++) {
        set_then_wait(HT1621_PIN_CS, false, PULSE_NS);
        board_play(board, frames[i]);
        pass_time(PULSE_NS);
        set_then_wait(HT1621_PIN_CS, true, 100);
    }
    expect_found("cut-frame, cs-pulse");
}

Test(glitches, a_fault_that_also_comes_without_one_keeps_its_advice)
{
    START();
    send(SYS_EN_FRAME, PULSE_NS, &(struct spike){HT1621_PIN_CS, 6, false, 1000, 100});
    board_play(board, "[100 00000011]");
    const struct ht1621_finding *cut = finding(HT1621_FINDING_CUT_FRAME);
    cr_expect(cut->count == 2 && !cut->cause);
    expect_contains(cut->message, "after 8 of a command's 9 bits, so the command was lost. Count");
}

Test(glitches, a_short_pulse_is_seen_at_once_and_counted_once_however_the_frame_ends)
{
    for (int cycle = 0; cycle < 2; cycle++) {
        START();
        board_play(board, "[100 0000");
        pass_time(PULSE_NS);
        set_then_wait(HT1621_PIN_WR, false, 3000);
        ht1621_board_set_pin(board, HT1621_PIN_WR, true);
        expect_found("wr-too-fast");
        (cycle ? ht1621_board_power_cycle : ht1621_board_finish)(board);
        cr_expect_eq(finding(HT1621_FINDING_WR_TOO_FAST)->count, 1);
    }
}

Test(glitches, spikes_that_ring_on_cs_or_reach_wr_too_are_still_the_one_cause)
{
    static const unsigned pins[] = {HT1621_PIN_CS, HT1621_PIN_CS | HT1621_PIN_WR};
    for (size_t i = 0; i < 2; i++) {
        START();
        board_play(board, "[100 0000");
        pass_time(2000);
        for (size_t edge = 0; edge < (i ? 2 : 4); edge++) {
            ht1621_board_set_pins(board, ht1621_board_host_pins(board) ^ pins[i]);
            pass_time(50);
        }
        board_play(board, "0001 0]");
        const struct ht1621_finding *other = NULL;
        for (size_t at = 0; (other = ht1621_board_finding_at(board, at)) != NULL; at++)
            cr_expect((at ? other->cause : other->kind) ==
                          ht1621_finding_kind(HT1621_FINDING_GLITCH),
                      "%s", other->message);
        expect_contains(found(), "glitch, cut-frame");
    }
}

Test(glitches, a_spike_after_the_last_bit_of_a_padded_write_is_one)
{
    struct spike spike = {HT1621_PIN_WR, 15, true, 3500, 50};
    START();
    send("1010000001111000", PULSE_NS, &spike);
    expect_one_glitch_behind_everything(&spike);
}
