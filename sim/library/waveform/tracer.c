#include "library/waveform/tracer.h"

#include "library/support/sooner.h"
#include "library/waveform/probes.h"

#define BATCH 512 /* changes for the sink at a time, where no name is awaited */
#define FOCUS_FRAMES 4
#define OUTPUT_PINS (HT1621_PIN_IRQ | HT1621_PIN_BZ | HT1621_PIN_BZ_N)

static void follow(void *context, const struct ht1621_event *event);

static bool listen_for_stage(struct wave_tracer *tracer)
{
    unsigned events = HT1621_EVENT_EDGE | HT1621_EVENT_FINDING | FRAME_LOG_EVENTS;
    if (tracer->stage == IN_WINDOW)
        events |= tracer->digital ? HT1621_EVENT_TONE | HT1621_EVENT_IRQ : HT1621_OUTPUT_EVENTS;
    if (tracer->stage == AFTER_WINDOW)
        events = tracer->unnamed_frame ? FRAME_LOG_EVENTS : 0;
    return ht1621_board_listen(tracer->board, events, follow, tracer);
}

/* The queue, and the names that it waits for */

static void empty_queue(struct wave_tracer *tracer, const struct frame_record *record)
{
    char label[FRAME_TEXT_SIZE];
    *label = '\0';
    if (tracer->unnamed_frame && record) {
        tracer->unnamed_frame->value = VALUE_LABEL;
        ht1621_frame_record_text(record, label);
    }
    if (tracer->queued && !tracer->sink->failure)
        tracer->sink->write(tracer->sink, tracer->queue, tracer->queued, label);
    tracer->queued = 0;
    tracer->unnamed_frame = tracer->unnamed_field = NULL;
}

void ht1621_tracer_flush(struct wave_tracer *tracer)
{
    struct frame_record so_far = tracer->frames.record;
    so_far.closed = false;
    empty_queue(tracer, so_far.frame.number ? &so_far : NULL);
}

static void await_names(struct wave_tracer *tracer)
{
    tracer->unnamed_frame = put_signal(tracer, SIGNAL_FRAME, WORD_NONE);
    tracer->unnamed_field = put_signal(tracer, SIGNAL_FIELD, WORD_NONE);
    tracer->field_complete = false;
}

static inline void make_room(struct wave_tracer *tracer)
{
    bool awaiting = tracer->unnamed_frame;
    if (tracer->queued < (awaiting ? QUEUE_SIZE : BATCH))
        return;
    ht1621_tracer_flush(tracer);
    if (awaiting)
        await_names(tracer);
}

static void name_field(struct wave_tracer *tracer, uint32_t word, bool complete)
{
    if (tracer->unnamed_field)
        tracer->unnamed_field->value = word;
    tracer->values[SIGNAL_FIELD] = word;
    tracer->unnamed_field = NULL;
    tracer->field_complete = complete;
}

static void keep_in_focus(struct wave_tracer *tracer, const struct frame_record *record)
{
    struct wave_focus *focus = &tracer->focus;
    uint64_t length_ns = record->end_ns - record->frame.start_ns;
    if (focus->frames == FOCUS_FRAMES || !record->frame.number)
        return;
    if (!focus->frames++ && focus->error_ns == HT1621_NEVER)
        focus->start_ns = record->frame.start_ns;
    if (length_ns > focus->longest_ns)
        focus->longest_ns = length_ns;
}

static void name_frame(void *context, const struct frame_record *record)
{
    struct wave_tracer *tracer = context;
    if (tracer->stage != BEFORE_WINDOW)
        keep_in_focus(tracer, record);
    if (record->left_count)
        name_field(tracer, WORD_LEFT_OVER, false);
    empty_queue(tracer, record);
}

/* A frame starts or ends, or the power cuts it. */
static void turn_frame(struct wave_tracer *tracer)
{
    await_names(tracer);
    if (tracer->chip->serial.phase == HT1621_PHASE_IDLE)
        tracer->unnamed_frame = tracer->unnamed_field = NULL;
}

/* The window */

static void take_outputs(struct wave_tracer *tracer, const struct ht1621_chip *chip,
                         unsigned changed)
{
    if (changed & HT1621_EVENT_LCD && !tracer->digital)
        ht1621_probe_lcd(tracer, chip);
    if (changed & (HT1621_EVENT_TONE | HT1621_EVENT_IRQ))
        ht1621_probe_pins(tracer, (tracer->pins & ~(unsigned)OUTPUT_PINS) |
                                      (chip->outputs.pins & OUTPUT_PINS));
}

static void put_first_values(struct wave_tracer *tracer)
{
    for (unsigned signal = 0; signal < tracer->signals->count; signal++)
        put_signal(tracer, signal, tracer->values[signal]);
    if (tracer->digital || !tracer->frames.open)
        return;
    tracer->unnamed_frame = &tracer->queue[SIGNAL_FRAME];
    if (tracer->values[SIGNAL_FIELD] == WORD_NONE)
        tracer->unnamed_field = &tracer->queue[SIGNAL_FIELD];
}

static void enter_window(struct wave_tracer *tracer, uint64_t time_ns)
{
    struct ht1621_chip *chip = &tracer->unwatched;
    ht1621_chip_advance(chip, tracer->from_ns);
    take_outputs(tracer, chip, HT1621_OUTPUT_EVENTS);
    tracer->stage = IN_WINDOW;
    tracer->now_ns = tracer->from_ns;
    put_first_values(tracer);

    uint64_t limit_ns = sooner(time_ns, tracer->to_ns);
    unsigned outputs = HT1621_OUTPUT_EVENTS & ~(tracer->digital ? HT1621_EVENT_LCD : 0);
    while (!tracer->sink->failure) {
        unsigned changed = ht1621_chip_advance_to_change(chip, outputs, limit_ns);
        if (!changed)
            break;
        tracer->now_ns = chip->now_ns;
        take_outputs(tracer, chip, changed);
        make_room(tracer);
    }
    listen_for_stage(tracer);
}

static inline void move_to(struct wave_tracer *tracer, uint64_t time_ns)
{
    if (tracer->stage == BEFORE_WINDOW && time_ns >= tracer->from_ns)
        enter_window(tracer, time_ns);
    if (time_ns > tracer->to_ns || tracer->sink->failure) {
        tracer->stage = AFTER_WINDOW;
        listen_for_stage(tracer);
    }
    tracer->now_ns = time_ns;
}

/* The events */

static void take_edge(struct wave_tracer *tracer, unsigned pin)
{
    if (!tracer->digital)
        ht1621_probe_recording(tracer);
    if (pin == HT1621_PIN_DATA) {
        unsigned host = ht1621_board_host_pins(tracer->board);
        uint32_t level = host & HT1621_PIN_DATA ? WORD_HIGH : WORD_LOW;
        /* A host that lets go of a low line still holds it low. */
        bool released = level == WORD_HIGH && !(host & HT1621_HOST_DRIVES_DATA);
        set_signal(tracer, SIGNAL_DATA_DRIVE, released ? WORD_RELEASED : level);
    }
    ht1621_probe_pins(tracer, ht1621_board_pins(tracer->board));
    if (tracer->field_complete && pin & ~tracer->pins & (HT1621_PIN_WR | HT1621_PIN_RD)) {
        tracer->unnamed_field = put_signal(tracer, SIGNAL_FIELD, WORD_NONE);
        tracer->field_complete = false;
    }
}

static void take_decoded(struct wave_tracer *tracer, const struct ht1621_event *event)
{
    switch (event->kind) {
    case HT1621_EVENT_ID:
        name_field(tracer, WORD_ID + event->value, true);
        break;
    case HT1621_EVENT_ADDRESS:
        name_field(tracer, WORD_ADDRESS + event->address, true);
        break;
    case HT1621_EVENT_COMMAND:
        name_field(tracer, WORD_CODE + event->value, true);
        put_signal(tracer, SIGNAL_COMMAND, WORD_CODE + event->value);
        ht1621_probe_control(tracer);
        break;
    case HT1621_EVENT_WRITE:
        name_field(tracer, WORD_DIGIT + event->value, true);
        ht1621_probe_nibble(tracer, event->address);
        break;
    case HT1621_EVENT_READ:
        name_field(tracer, WORD_DIGIT + event->value, event->bit == 3);
        break;
    case HT1621_EVENT_POWER_CYCLE:
        ht1621_probe_state(tracer);
        turn_frame(tracer);
        break;
    case HT1621_EVENT_FRAME_START:
    case HT1621_EVENT_FRAME_END:
        turn_frame(tracer);
        break;
    case HT1621_EVENT_END:
        ht1621_probe_recording(tracer);
        break;
    default:
        break;
    }
    ht1621_probe_serial(tracer);
}

static void take_finding(struct wave_tracer *tracer, enum ht1621_finding_code code)
{
    struct wave_focus *focus = &tracer->focus;
    if (tracer->stage == IN_WINDOW && focus->error_ns == HT1621_NEVER &&
        ht1621_finding_kind(code)->severity == HT1621_ERROR) {
        focus->error_ns = tracer->now_ns;
        focus->start_ns = ht1621_board_frame(tracer->board)->start_ns;
        focus->frames = 0;
        if (focus->longest_ns < focus->error_ns - focus->start_ns)
            focus->longest_ns = focus->error_ns - focus->start_ns;
    }
    if (tracer->digital)
        return;
    set_signal(tracer, SIGNAL_FINDING, WORD_FINDING + code);
    if (tracer->values[SIGNAL_FINDING_COUNT] < UINT32_MAX)
        put_signal(tracer, SIGNAL_FINDING_COUNT, tracer->values[SIGNAL_FINDING_COUNT] + 1);
}

static void take_frame_event(struct wave_tracer *tracer, const struct ht1621_event *event)
{
    const unsigned alters_outputs =
        HT1621_EVENT_COMMAND | HT1621_EVENT_WRITE | HT1621_EVENT_POWER_CYCLE;
    if (tracer->stage == BEFORE_WINDOW && event->kind & alters_outputs)
        tracer->unwatched = *tracer->chip;
    if (event->kind == HT1621_EVENT_POWER_CYCLE) {
        put_signal(tracer, SIGNAL_POWER_CYCLE, !tracer->values[SIGNAL_POWER_CYCLE]);
        ht1621_probe_pins(tracer, ht1621_board_pins(tracer->board));
    }
    ht1621_frame_log_follow(&tracer->frames, event);
    if (!tracer->digital)
        take_decoded(tracer, event);
}

static void follow(void *context, const struct ht1621_event *event)
{
    struct wave_tracer *tracer = context;
    move_to(tracer, event->time_ns);
    if (event->kind == HT1621_EVENT_EDGE)
        take_edge(tracer, event->pin);
    else if (event->kind & HT1621_OUTPUT_EVENTS)
        take_outputs(tracer, tracer->chip, event->kind);
    else if (event->kind == HT1621_EVENT_FINDING)
        take_finding(tracer, event->value);
    else
        take_frame_event(tracer, event);
    make_room(tracer);
}

bool ht1621_tracer_start(struct wave_tracer *tracer)
{
    tracer->chip = ht1621_board_chip(tracer->board);
    tracer->unwatched = *tracer->chip;
    tracer->focus = (struct wave_focus){tracer->from_ns, .error_ns = HT1621_NEVER};
    ht1621_frame_log_init(&tracer->frames, tracer->board, name_frame, tracer);
    /* A frame whose first words were missed gets no name, rather than a wrong one. */
    if (tracer->frames.record.frame.addressed || tracer->frames.record.frame.taken)
        tracer->frames.open = false;
    take_edge(tracer, HT1621_PIN_DATA);
    if (!tracer->digital) {
        await_names(tracer);
        ht1621_probe_state(tracer);
        ht1621_probe_findings(tracer);
    }
    if (!listen_for_stage(tracer))
        return false;
    ht1621_tracer_catch_up(tracer);
    return true;
}

void ht1621_tracer_catch_up(struct wave_tracer *tracer)
{
    move_to(tracer, ht1621_board_now(tracer->board));
}

void ht1621_tracer_stop(struct wave_tracer *tracer)
{
    ht1621_board_listen(tracer->board, 0, follow, tracer);
}
