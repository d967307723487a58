/* The checker. It sees what any listener sees, but the board calls it directly, because it is on
 * every board and hears every edge. */
#ifndef HT1621_CHECKER_CHECKER_H
#define HT1621_CHECKER_CHECKER_H

#include <ht1621/board.h>

#include "library/support/text.h"

#define FINDING_CODES (HT1621_FINDING_STARTS_MID_FRAME + 1)
_Static_assert(FINDING_CODES <= 64, "settings and sweeps keep a set of codes in 64 bits");

#define MESSAGE_SIZE 640

/* Repeats fold into a count, so its size is fixed. */
struct ledger {
    struct ht1621_finding findings[FINDING_CODES];
    char messages[FINDING_CODES][MESSAGE_SIZE];
    uint64_t message_ns[FINDING_CODES]; /* the time that each tells of */
    bool allowed[FINDING_CODES];
};

/* A time that is out of its limit. */
struct violation {
    enum ht1621_finding_code code;
    const char *what; /* "WR was low for" */
    uint64_t at_ns, measured_ns, limit_ns;
};

struct clock_pin {
    uint64_t rose_ns, fell_ns; /* within this frame, or HT1621_NEVER */
};

struct timing {
    const struct ht1621_ratings *limits;
    uint64_t resolution_ns;
    uint64_t power_on_ns; /* HT1621_NEVER if nobody knows */
    struct clock_pin wr, rd;
    uint64_t last_rise_ns; /* of either, within this frame */
    uint64_t bit_taken_ns; /* until DATA next changes */
    uint64_t data_changed_ns;
    bool data_high;
    bool clocked;    /* WR has moved in this frame */
    bool setting_up; /* this frame was opened by pins being set up */
    uint64_t cs_rose_ns;
    uint64_t longest_gap_ns; /* CS high, since the last frame with a whole ID */
    /* Pins being set up can look like the start of a frame, so these wait for a whole ID. Three
     * WR pulses give at most 17. */
    struct violation held[24];
    size_t held_count;
};

struct protocol {
    bool pin_misuse_reported; /* in this frame */
    uint8_t last_written_address;
    uint8_t irq_source; /* before the command now being checked */
    uint64_t time_base_cleared_ns, watchdog_cleared_ns;
};

/* States that are findings only if they last. */
enum lasting_state {
    NO_CLOCK,
    BIAS_UNSET,
    GLASS_MISMATCH,
    UNKNOWN_SHOWN,
    HIDDEN,
    LASTING_STATES
};

struct states {
    bool holds[LASTING_STATES];
    uint64_t due_ns[LASTING_STATES]; /* HT1621_NEVER unless it holds and is not yet reported */
    uint64_t next_due_ns;
    bool warm; /* what came before is unknown, and so is not judged */
    bool bias_sent, lcd_on_sent, display_was_on;
};

struct checker {
    bool recorded;
    struct timing timing;
    struct protocol protocol;
    struct states states;
    struct ledger ledger;
};

/* The board's calls: checker.c */
void ht1621_checker_start(struct ht1621_board *board);
void ht1621_check_power_on(struct ht1621_board *board, bool warm);
void ht1621_check_decoded(struct ht1621_board *board, const struct ht1621_event *event);

/* ledger.c */
void ht1621_ledger_add_violation(struct ht1621_board *board, const struct violation *violation);

/* timing.c */
void ht1621_check_edge(struct ht1621_board *board, enum ht1621_pin pin, bool high);
void ht1621_timing_power_on(struct ht1621_board *board, bool warm);
void ht1621_timing_decoded(struct ht1621_board *board, const struct ht1621_event *event);

/* protocol.c */
void ht1621_check_irq(struct ht1621_board *board);
void ht1621_protocol_power_on(struct ht1621_board *board);
void ht1621_protocol_decoded(struct ht1621_board *board, const struct ht1621_event *event);
void ht1621_protocol_unused_wr(struct ht1621_board *board);
void ht1621_protocol_rd_edge(struct ht1621_board *board, bool high);

/* states.c */
void ht1621_check_states(struct ht1621_board *board);
void ht1621_check_due(struct ht1621_board *board);
void ht1621_check_end(struct ht1621_board *board);
void ht1621_states_power_on(struct ht1621_board *board, bool warm);
void ht1621_states_decoded(struct ht1621_board *board, const struct ht1621_event *event);

#endif
