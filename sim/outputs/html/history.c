#include "outputs/html/history.h"

#include <string.h>

#include "library/board/private.h"
#include "outputs/picture/caption.h"
#include "outputs/report/wording.h"

/* About one refresh of the glass. A frame that takes longer is seen in steps. */
#define UNSEEN_NS (16 * HT1621_MS)

_Static_assert(FINDING_CODES <= MOST_FINDING_CODES,
               "each code has a trace, and a bit in the masks");

static void note_display(struct history *history, uint64_t frame)
{
    const struct ht1621_chip *chip = ht1621_board_chip(history->board);
    struct excerpt *changes = &history->changes;
    struct display_change now = {chip->now_ns, chip->now_ns, frame, display_in_words(chip)};
    shown_bits(ht1621_board_glass(history->board), chip, &now.view);
    if (changes->total) {
        struct display_change *last = excerpt_at(changes, excerpt_kept(changes) - 1);
        if (strcmp(now.display, last->display) == 0 &&
            memcmp(&now.view, &last->view, sizeof now.view) == 0)
            return;
        if (frame && frame == last->frame && now.first_ns - last->first_ns < UNSEEN_NS) {
            now.first_ns = last->first_ns;
            *last = now;
            return;
        }
    }
    if (changes->total == EXCERPT_END)
        history->first_left_out_ns = now.first_ns;
    *(struct display_change *)excerpt_add(changes) = now;
}

static void note_levels(struct history *history)
{
    struct levels levels = {ht1621_board_now(history->board), ht1621_board_pins(history->board)};
    history->recent[history->edge_count++ % EDGES_BEFORE] = levels;
    uint64_t awaiting = history->awaiting_edges;
    for (unsigned code = 0; awaiting; code++, awaiting >>= 1) {
        struct trace *trace = &history->traces[code];
        if (!(awaiting & 1))
            continue;
        trace->levels[trace->count++] = levels;
        if (trace->count == trace->room)
            history->awaiting_edges &= ~(UINT64_C(1) << code);
    }
}

static void start_trace(struct history *history, unsigned code)
{
    struct trace *trace = &history->traces[code];
    const struct ht1621_finding *finding = ht1621_board_finding(history->board, code);
    const struct entry *entry = &history->board->checker.ledger.entries[code];
    if (trace->count && entry->told_ns == trace->time_ns && finding->worst_ns == trace->worst_ns)
        return;
    *trace = (struct trace){.time_ns = entry->told_ns, .worst_ns = finding->worst_ns};
    uint64_t frame = entry->told_frame;
    uint64_t count = history->edge_count;
    for (uint64_t i = count > EDGES_BEFORE ? count - EDGES_BEFORE : 0; i < count; i++)
        trace->levels[trace->count++] = history->recent[i % EDGES_BEFORE];
    trace->room = trace->count + EDGES_AFTER;
    history->awaiting_edges |= UINT64_C(1) << code;

    if (history->log.open)
        history->awaiting_frame |= UINT64_C(1) << code;
    else if (frame && frame == history->log.record.frame.number)
        trace->frame = history->log.record;
}

static void note_frame(void *context, const struct frame_record *record)
{
    struct history *history = context;
    *(struct frame_record *)excerpt_add(&history->frames) = *record;
    for (unsigned code = 0; history->awaiting_frame; code++, history->awaiting_frame >>= 1) {
        if (history->awaiting_frame & 1 && record->frame.number)
            history->traces[code].frame = *record;
    }
}

static void follow(void *context, const struct ht1621_event *event)
{
    struct history *history = context;
    switch (event->kind) {
    case HT1621_EVENT_COMMAND:
    case HT1621_EVENT_WRITE:
        note_display(history, ht1621_board_frame(history->board)->number);
        break;
    case HT1621_EVENT_POWER_CYCLE:
        note_display(history, 0);
        note_levels(history);
        break;
    case HT1621_EVENT_FINDING:
        start_trace(history, event->value);
        break;
    default:
        note_levels(history);
        break;
    }
}

bool history_start(struct history *history, struct ht1621_board *board)
{
    const unsigned events = HT1621_EVENT_EDGE | HT1621_EVENT_COMMAND | HT1621_EVENT_WRITE |
                            HT1621_EVENT_POWER_CYCLE | HT1621_EVENT_FINDING;
    history->board = board;
    if (!excerpt_create(&history->frames, sizeof(struct frame_record)) ||
        !excerpt_create(&history->changes, sizeof(struct display_change)))
        return false;
    note_display(history, 0);
    note_levels(history);
    /* Some findings come with the power. */
    const struct ht1621_finding *finding = NULL;
    for (size_t i = 0; (finding = ht1621_board_finding_at(board, i)) != NULL; i++)
        start_trace(history, finding->kind->code);
    return ht1621_frame_log_start(&history->log, board, note_frame, history) &&
           ht1621_board_listen(board, events, follow, history);
}

void history_destroy(struct history *history)
{
    excerpt_destroy(&history->frames);
    excerpt_destroy(&history->changes);
}
