/* Drives the chip, and tells the checker and the listeners what happens. */
#include <stdlib.h>

#include "library/board/private.h"
#include "library/support/fail.h"
#include "library/support/inlining.h"
#include "library/support/sooner.h"

#define DATA_AND_DRIVER (HT1621_PIN_DATA | HT1621_HOST_DRIVES_DATA)

/* Stamps an event with the time, and gives it to the listeners that want it. */
HT1621_OUT_OF_LINE static void announce(struct ht1621_board *board, struct ht1621_event *event)
{
    event->time_ns = board->bus.chip.now_ns;
    /* By index, since a listener may subscribe or leave in its call. */
    for (size_t i = 0; i < board->subscription_count; i++) {
        const struct subscription *slot = &board->subscriptions[i];
        if (slot->events & event->kind)
            slot->listener(slot->context, event);
    }
}

static void announce_finding(void *context, enum ht1621_finding_code code)
{
    struct ht1621_board *board = context;
    if (board->wanted_events & HT1621_EVENT_FINDING)
        announce(board,
                 &(struct ht1621_event){.kind = HT1621_EVENT_FINDING, .value = (uint8_t)code});
}

struct ht1621_board *ht1621_board_create(const struct ht1621_config *config,
                                         struct ht1621_error *error)
{
    struct ht1621_board *board = calloc(1, sizeof *board);
    if (!board) {
        ht1621_fail_memory(error);
        return NULL;
    }
    enum ht1621_status status = ht1621_chip_init(&board->bus.chip, config);
    if (status != HT1621_OK) {
        ht1621_fail(error, NULL, 0, "%s", ht1621_status_text(status));
        free(board);
        return NULL;
    }
    board->bus.host_pins = HT1621_BUS_PINS;
    board->bus.warm = board->bus.chip.config.warm;
    board->bus.resolution_ns = 1;
    ht1621_meter_update(&board->meter, &board->bus.chip);
    ht1621_checker_start(&board->checker, &board->bus, announce_finding, board);
    return board;
}

struct ht1621_board *ht1621_board_create_like(const struct ht1621_chip *chip, unsigned host_pins,
                                              struct ht1621_error *error)
{
    struct ht1621_board *board = ht1621_board_create(&chip->config, error);
    if (board) {
        board->bus.chip = *chip;
        board->bus.host_pins = host_pins;
        ht1621_check_power_on(&board->checker);
    }
    return board;
}

void ht1621_board_destroy(struct ht1621_board *board)
{
    if (!board)
        return;
    ht1621_glass_free(board->bus.glass);
    free(board->subscriptions);
    free(board);
}

bool ht1621_board_load_glass(struct ht1621_board *board, const char *name_or_path,
                             struct ht1621_error *error)
{
    struct ht1621_glass *glass = ht1621_glass_load(name_or_path, error);
    if (!glass || !ht1621_glass_fits(glass, board->bus.chip.part, error)) {
        ht1621_glass_free(glass);
        return false;
    }
    ht1621_glass_free(board->bus.glass);
    board->bus.glass = glass;
    ht1621_states_review(&board->checker.states);
    return true;
}

static struct subscription *find_subscription(struct ht1621_board *board, ht1621_listener *listener,
                                              void *context)
{
    struct subscription *unused = NULL;
    for (size_t i = 0; i < board->subscription_count; i++) {
        struct subscription *slot = &board->subscriptions[i];
        if (slot->listener == listener && slot->context == context)
            return slot;
        if (!slot->events)
            unused = slot;
    }
    return unused;
}

bool ht1621_board_listen(struct ht1621_board *board, unsigned events, ht1621_listener *listener,
                         void *context)
{
    struct subscription *slot = find_subscription(board, listener, context);
    if (!slot) {
        slot = realloc(board->subscriptions, (board->subscription_count + 1) * sizeof *slot);
        if (!slot)
            return false;
        board->subscriptions = slot;
        slot += board->subscription_count++;
    }
    *slot = (struct subscription){events, listener, context};

    board->quiet_until_ns = 0;
    board->wanted_events = 0;
    for (size_t i = 0; i < board->subscription_count; i++)
        board->wanted_events |= board->subscriptions[i].events;
    return true;
}

static inline void announce_kind(struct ht1621_board *board, unsigned kind)
{
    if (board->wanted_events & kind)
        announce(board, &(struct ht1621_event){.kind = kind});
}

static inline void announce_outputs(struct ht1621_board *board, unsigned changed)
{
    announce_kind(board, changed & HT1621_EVENT_LCD);
    announce_kind(board, changed & HT1621_EVENT_TONE);
    announce_kind(board, changed & HT1621_EVENT_IRQ);
    if (changed & HT1621_EVENT_IRQ)
        ht1621_protocol_irq_edge(&board->checker.protocol);
}

static unsigned changed_outputs(const struct ht1621_outputs *was, const struct ht1621_outputs *is)
{
    unsigned pins = was->pins ^ is->pins;
    bool lcd = was->lit_segments != is->lit_segments ||
               was->selected_common != is->selected_common || was->lit_level != is->lit_level ||
               was->dark_level != is->dark_level || was->selected_level != is->selected_level ||
               was->idle_level != is->idle_level;
    return (lcd ? HT1621_EVENT_LCD : 0) | (pins & HT1621_PIN_IRQ ? HT1621_EVENT_IRQ : 0) |
           (pins & (HT1621_PIN_BZ | HT1621_PIN_BZ_N) ? HT1621_EVENT_TONE : 0);
}

static void follow_frame(struct ht1621_board *board, struct ht1621_decoded decoded)
{
    struct ht1621_frame *frame = &board->bus.frame;
    switch (decoded.kind) {
    case HT1621_EVENT_FRAME_START:
        *frame = (struct ht1621_frame){.start_ns = board->bus.chip.now_ns};
        break;
    case HT1621_EVENT_ID:
        frame->number = ++board->bus.frame_count;
        frame->id = decoded.value;
        break;
    case HT1621_EVENT_ADDRESS:
        frame->addressed = true;
        break;
    case HT1621_EVENT_COMMAND:
        board->quiet_until_ns = 0;
        ht1621_meter_update(&board->meter, &board->bus.chip);
        frame->taken++;
        break;
    case HT1621_EVENT_WRITE:
        frame->taken++;
        break;
    case HT1621_EVENT_READ:
        frame->bits_read++;
        break;
    default:
        break;
    }
}

HT1621_OUT_OF_LINE static void take_decoded(struct ht1621_board *board,
                                            struct ht1621_decoded decoded)
{
    struct ht1621_event event = {.kind = decoded.kind,
                                 .address = decoded.address,
                                 .value = decoded.value,
                                 .bit = decoded.bit};
    follow_frame(board, decoded);
    if (board->wanted_events & event.kind)
        announce(board, &event);
    ht1621_check_decoded(&board->checker, &event);
}

/* Each call names its pin, so that each is compiled with only that pin's work. */
static void take_edge(struct ht1621_board *board, enum ht1621_pin pin, unsigned changed)
{
    struct ht1621_chip *chip = &board->bus.chip;
    board->bus.host_pins ^= changed;
    board->bus.moved_pins |= pin;
    bool high = board->bus.host_pins & pin;
    if (pin == HT1621_PIN_CS && high)
        board->bus.skipping_frame = false;
    if (pin == HT1621_PIN_WR && high && chip->serial.phase != HT1621_PHASE_IDLE)
        board->bus.frame.wr_pulses++;

    struct ht1621_outputs before = chip->outputs;
    struct ht1621_decoded decoded = {0};
    if (pin != HT1621_PIN_CS || !board->bus.skipping_frame)
        decoded = ht1621_chip_set_pin(chip, pin, high);

    if (board->wanted_events & HT1621_EVENT_EDGE)
        announce(board, &(struct ht1621_event){.kind = HT1621_EVENT_EDGE, .pin = pin});
    ht1621_check_edge(&board->checker, pin, high);
    if (decoded.kind)
        take_decoded(board, decoded);
    if (pin == HT1621_PIN_WR && decoded.kind & (HT1621_EVENT_COMMAND | HT1621_EVENT_WRITE))
        announce_outputs(board, changed_outputs(&before, &chip->outputs));
}

/* In the order of ht1621_first_edge(). A change of who drives DATA takes DATA's turn. */
HT1621_ALL_IN_LINE void ht1621_board_set_pins(struct ht1621_board *board, unsigned pins)
{
    unsigned changed = board->bus.host_pins ^ pins;
    if (changed & ~pins & HT1621_PIN_CS)
        take_edge(board, HT1621_PIN_CS, HT1621_PIN_CS);
    if (changed & DATA_AND_DRIVER)
        take_edge(board, HT1621_PIN_DATA, changed & DATA_AND_DRIVER);
    if (changed & HT1621_PIN_WR)
        take_edge(board, HT1621_PIN_WR, HT1621_PIN_WR);
    if (changed & HT1621_PIN_RD)
        take_edge(board, HT1621_PIN_RD, HT1621_PIN_RD);
    if (changed & pins & HT1621_PIN_CS)
        take_edge(board, HT1621_PIN_CS, HT1621_PIN_CS);
}

void ht1621_board_set_pin(struct ht1621_board *board, enum ht1621_pin pin, bool high)
{
    unsigned pins = high ? board->bus.host_pins | pin : board->bus.host_pins & ~(unsigned)pin;
    ht1621_board_set_pins(board, pin == HT1621_PIN_DATA ? pins | HT1621_HOST_DRIVES_DATA : pins);
}

void ht1621_board_release_data(struct ht1621_board *board)
{
    ht1621_board_set_pins(board,
                          (board->bus.host_pins & ~(unsigned)DATA_AND_DRIVER) | HT1621_PIN_DATA);
}

void ht1621_board_set_unknown(struct ht1621_board *board, unsigned pins)
{
    if ((pins & HT1621_BUS_PINS) != board->checker.unknown.pins)
        ht1621_check_unknown(&board->checker, pins & HT1621_BUS_PINS);
}

void ht1621_board_sample_data(struct ht1621_board *board, uint64_t time_ns)
{
    ht1621_timing_data_sampled(&board->checker.timing, time_ns);
}

static unsigned outputs_checked(const struct ht1621_board *board)
{
    return board->bus.chip.control.irq_source == HT1621_IRQ_WATCHDOG ? HT1621_EVENT_IRQ : 0;
}

static void run_chip_until(struct ht1621_board *board, uint64_t time_ns)
{
    for (;;) {
        unsigned watched = (board->wanted_events & HT1621_OUTPUT_EVENTS) | outputs_checked(board);
        unsigned changed = ht1621_chip_advance_to_change(&board->bus.chip, watched, time_ns);
        if (!changed) {
            board->quiet_until_ns = ht1621_chip_next_change(&board->bus.chip, watched);
            return;
        }
        announce_outputs(board, changed);
    }
}

HT1621_OUT_OF_LINE static void advance_past_events(struct ht1621_board *board, uint64_t time_ns)
{
    if (time_ns > HT1621_TIME_MAX)
        time_ns = HT1621_TIME_MAX;
    while (board->checker.states.next_due_ns <= time_ns) {
        run_chip_until(board, board->checker.states.next_due_ns);
        ht1621_states_due(&board->checker.states);
    }
    run_chip_until(board, time_ns);
}

void ht1621_board_advance(struct ht1621_board *board, uint64_t time_ns)
{
    if (time_ns < board->quiet_until_ns && time_ns < board->checker.states.next_due_ns)
        ht1621_chip_advance(&board->bus.chip, time_ns);
    else
        advance_past_events(board, time_ns);
}

uint64_t ht1621_board_next_event(const struct ht1621_board *board, unsigned events)
{
    if (!(events & HT1621_EVENT_FINDING))
        return ht1621_chip_next_change(&board->bus.chip, events);
    uint64_t change_ns = ht1621_chip_next_change(&board->bus.chip, events | outputs_checked(board));
    uint64_t due_ns = board->checker.states.next_due_ns;
    return sooner(change_ns, due_ns);
}

void ht1621_board_power_cycle(struct ht1621_board *board)
{
    struct ht1621_outputs before = board->bus.chip.outputs;
    ht1621_check_power_off(&board->checker);
    ht1621_chip_power_cycle(&board->bus.chip);
    board->quiet_until_ns = 0;
    board->bus.frame = (struct ht1621_frame){.start_ns = board->bus.chip.now_ns};
    ht1621_meter_update(&board->meter, &board->bus.chip);
    announce_kind(board, HT1621_EVENT_POWER_CYCLE);
    board->bus.warm = false;
    ht1621_check_power_on(&board->checker);
    announce_outputs(board, changed_outputs(&before, &board->bus.chip.outputs));
}

void ht1621_board_finish(struct ht1621_board *board)
{
    if (board->bus.finished)
        return;
    board->bus.finished = true;
    ht1621_check_end(&board->checker);
    announce_kind(board, HT1621_EVENT_END);
}

void ht1621_board_set_recorded(struct ht1621_board *board, uint64_t resolution_ns,
                               bool from_power_on)
{
    board->bus.recorded = true;
    board->bus.resolution_ns = resolution_ns ? resolution_ns : 1;
    if (!from_power_on)
        board->checker.timing.power_on_ns = HT1621_NEVER;
}

void ht1621_board_skip_frame(struct ht1621_board *board)
{
    board->bus.skipping_frame = board->bus.host_pins & HT1621_PIN_CS;
    board->checker.protocol.pin_misuse_reported = false;
}
