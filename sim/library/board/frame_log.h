/* Frames in words, much as a scenario would write them: "command rc sys-en", "write 0 afad". */
#ifndef HT1621_BOARD_FRAME_LOG_H
#define HT1621_BOARD_FRAME_LOG_H

#include <ht1621/board.h>

#define FRAME_LOG_ITEMS (HT1621_MAX_NIBBLES + 8)
#define FRAME_TEXT_SIZE 800
#define FRAME_LOG_EVENTS                                                                           \
    (HT1621_EVENT_FRAME_START | HT1621_EVENT_ID | HT1621_EVENT_ADDRESS | HT1621_EVENT_COMMAND |    \
     HT1621_EVENT_WRITE | HT1621_EVENT_READ | HT1621_EVENT_FRAME_END | HT1621_EVENT_POWER_CYCLE |  \
     HT1621_EVENT_END)

/* Plain data, so that keeping one is cheap; ht1621_frame_record_text() does the wording. */
struct frame_record {
    struct ht1621_frame frame;
    const struct ht1621_part *part;
    uint64_t end_ns;
    bool closed; /* CS rose; otherwise the run or the power ended first */
    uint8_t address;
    uint8_t left_count, left_bits;
    /* The first few of each. */
    uint8_t taken[FRAME_LOG_ITEMS]; /* codes, or nibbles written */
    uint8_t read[FRAME_LOG_ITEMS];
};

typedef void frame_receiver(void *context, const struct frame_record *record);

struct frame_log {
    struct ht1621_board *board;
    frame_receiver *receiver; /* called at the end of each frame that had a clock */
    void *context;
    bool open;
    struct frame_record record; /* the frame in progress, if open */
};

/* The log must stay in place for as long as the board is driven. False if memory ran out. */
bool ht1621_frame_log_start(struct frame_log *log, struct ht1621_board *board,
                            frame_receiver *receiver, void *context);

/* The same in two steps, for a listener that passes on FRAME_LOG_EVENTS itself. */
void ht1621_frame_log_init(struct frame_log *log, struct ht1621_board *board,
                           frame_receiver *receiver, void *context);
void ht1621_frame_log_follow(struct frame_log *log, const struct ht1621_event *event);

/* Returns text. */
const char *ht1621_frame_record_text(const struct frame_record *record, char text[FRAME_TEXT_SIZE]);

#endif
