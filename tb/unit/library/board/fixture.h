/* One board for each test, and what it found. */
#ifndef HT1621_TB_BOARD_FIXTURE_H
#define HT1621_TB_BOARD_FIXTURE_H

#include "library/support/text.h"
#include "support/script.h"
#include "support/shell.h"
#include "unit/models/fixture.h"

static struct ht1621_board *board;

static inline void start_board(struct ht1621_config config)
{
    ht1621_board_destroy(board);
    board = ht1621_board_create(&config, NULL);
    cr_assert(board);
}

#define START(...) start_board((struct ht1621_config){.reserved = {0}, __VA_ARGS__})

static inline void pass_time(uint64_t time_ns)
{
    ht1621_board_advance(board, ht1621_board_now(board) + time_ns);
}

static inline void set_then_wait(enum ht1621_pin pin, bool high, uint64_t time_ns)
{
    ht1621_board_set_pin(board, pin, high);
    pass_time(time_ns);
}

/* Every code raised so far, with commas. */
static inline const char *found(void)
{
    static char codes[1024];
    *codes = '\0';
    const struct ht1621_finding *finding = NULL;
    for (size_t i = 0; (finding = ht1621_board_finding_at(board, i)) != NULL; i++)
        ht1621_append_item(codes, sizeof codes, finding->kind->name);
    return codes;
}

static inline const char *first_message(void)
{
    const struct ht1621_finding *finding = ht1621_board_finding_at(board, 0);
    return finding ? finding->message : "";
}

#define expect_found(codes) cr_expect_str_eq(found(), codes, "found '%s', not '%s'", found(), codes)

/* A script as in support/script.h, and what it must give. */
struct story {
    const char *script;
    const char *found; /* in order, with each count above 1: "bad-id*2, stray-clocks" */
    const char *says;  /* for expect_parts(), of the messages and the remark; may be NULL */
    struct ht1621_config config;
};

static inline void expect_story(const struct story *story)
{
    char codes[256] = "", messages[8192] = "";
    start_board(story->config);
    board_script(board, story->script);
    const struct ht1621_finding *finding = NULL;
    for (size_t i = 0; (finding = ht1621_board_finding_at(board, i)) != NULL; i++) {
        ht1621_append_item(codes, sizeof codes, finding->kind->name);
        if (finding->count > 1)
            ht1621_append(codes, sizeof codes, "*%d", (int)finding->count);
        ht1621_append(messages, sizeof messages, "%s\n", finding->message);
    }
    if (ht1621_board_remark(board))
        ht1621_append(messages, sizeof messages, "Remark: %s", ht1621_board_remark(board));
    cr_expect_str_eq(codes, story->found, "%s\ngave '%s', not '%s'\n%s", story->script, codes,
                     story->found, messages);
    expect_parts(messages, story->says ? story->says : "", story->script);
}

#define EXPECT_STORIES(stories)                                                                    \
    for (size_t story = 0; story < HT1621_COUNT(stories); story++)                                 \
    expect_story(&(stories)[story])

/* Ends a script with something to show, on a display that was never switched on. */
#define THEN_BLANK " [ 101 000000 1000 ] finish"

#endif
