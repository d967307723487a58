#include "library/board/frame_log.h"

#include <inttypes.h>
#include <string.h>

#include "library/support/text.h"

#define APPEND(...) ht1621_append(text, FRAME_TEXT_SIZE, __VA_ARGS__)
#define COMMANDS_SHOWN 32

static void close_frame(struct frame_log *log, uint64_t time_ns, bool closed)
{
    log->record.end_ns = time_ns;
    log->record.closed = closed;
    if (log->open && log->record.frame.wr_pulses)
        log->receiver(log->context, &log->record);
    log->open = false;
}

static void open_frame(struct frame_log *log)
{
    log->record.frame = *ht1621_board_frame(log->board);
    log->record.left_count = 0;
    log->open = ht1621_board_chip(log->board)->serial.phase != HT1621_PHASE_IDLE;
}

void ht1621_frame_log_follow(struct frame_log *log, const struct ht1621_event *event)
{
    struct frame_record *record = &log->record;
    if (event->kind == HT1621_EVENT_POWER_CYCLE) {
        close_frame(log, event->time_ns, false);
        open_frame(log);
        return;
    }
    record->frame = *ht1621_board_frame(log->board);
    switch (event->kind) {
    case HT1621_EVENT_FRAME_START:
        open_frame(log);
        break;
    case HT1621_EVENT_ADDRESS:
        record->address = event->address;
        break;
    case HT1621_EVENT_COMMAND:
    case HT1621_EVENT_WRITE:
        if (record->frame.taken <= FRAME_LOG_ITEMS)
            record->taken[record->frame.taken - 1] = event->value;
        break;
    case HT1621_EVENT_READ:
        if (event->bit == 0 && record->frame.bits_read / 4 < FRAME_LOG_ITEMS)
            record->read[record->frame.bits_read / 4] = event->value;
        break;
    case HT1621_EVENT_FRAME_END:
        record->left_count = event->bit;
        record->left_bits = event->value;
        close_frame(log, event->time_ns, true);
        break;
    case HT1621_EVENT_END:
        record->left_count = ht1621_board_chip(log->board)->serial.bit_count;
        record->left_bits = (uint8_t)ht1621_board_chip(log->board)->serial.shift;
        close_frame(log, event->time_ns, false);
        break;
    default:
        break;
    }
}

void ht1621_frame_log_init(struct frame_log *log, struct ht1621_board *board,
                           frame_receiver *receiver, void *context)
{
    *log =
        (struct frame_log){board, receiver, context, .record.part = ht1621_board_chip(board)->part};
    open_frame(log);
}

static void follow(void *log, const struct ht1621_event *event)
{
    ht1621_frame_log_follow(log, event);
}

bool ht1621_frame_log_start(struct frame_log *log, struct ht1621_board *board,
                            frame_receiver *receiver, void *context)
{
    ht1621_frame_log_init(log, board, receiver, context);
    return ht1621_board_listen(board, FRAME_LOG_EVENTS, follow, log);
}

static void append_bits(char *text, unsigned bits, unsigned count)
{
    while (count--)
        APPEND("%u", bits >> count & 1);
}

static void append_rest(char *text, uint64_t count, uint64_t shown)
{
    if (count > shown)
        APPEND(" and %" PRIu64 " more", count - shown);
}

static void append_nibbles(char *text, const uint8_t *nibbles, uint64_t count)
{
    char digits[FRAME_LOG_ITEMS + 1] = "";
    for (size_t i = 0; i < count && i < FRAME_LOG_ITEMS; i++)
        digits[i] = ht1621_hex_digit(nibbles[i]);
    APPEND("%s%s", count ? " " : "", digits);
    append_rest(text, count, FRAME_LOG_ITEMS);
}

static void describe_commands(const struct frame_record *record, char *text)
{
    APPEND("command");
    for (size_t i = 0; i < record->frame.taken && i < COMMANDS_SHOWN; i++) {
        enum ht1621_command command = ht1621_command_decode(record->part, record->taken[i]);
        if (command == HT1621_CMD_UNKNOWN || command == HT1621_CMD_BIAS_RESERVED)
            APPEND(" 0x%02x", record->taken[i]);
        else
            APPEND(" %s", ht1621_command_name(command));
    }
    append_rest(text, record->frame.taken, COMMANDS_SHOWN);
}

static void describe_access(const struct frame_record *record, char *text)
{
    const struct ht1621_frame *frame = &record->frame;
    APPEND("%s", frame->id == HT1621_ID_READ ? "read" : frame->bits_read ? "modify" : "write");
    if (frame->addressed)
        APPEND(" %u", record->address);
    append_nibbles(text, record->read, (frame->bits_read + 3) / 4);
    append_nibbles(text, record->taken, frame->taken);
}

const char *ht1621_frame_record_text(const struct frame_record *record, char text[FRAME_TEXT_SIZE])
{
    const struct ht1621_frame *frame = &record->frame;
    *text = '\0';
    if (!frame->number) {
        APPEND("bits ");
        append_bits(text, record->left_bits, record->left_count);
    } else if (frame->id == HT1621_ID_COMMAND) {
        describe_commands(record, text);
    } else if (frame->id == HT1621_ID_WRITE || frame->id == HT1621_ID_READ) {
        describe_access(record, text);
    } else {
        APPEND("bad ID ");
        append_bits(text, frame->id, 3);
        APPEND(", %" PRIu64 " bits in all", frame->wr_pulses);
    }
    if (frame->number && record->left_count) {
        APPEND(" (left over: ");
        append_bits(text, record->left_bits, record->left_count);
        APPEND(")");
    }
    if (!record->closed)
        APPEND(" (CS still low)");
    return text;
}
