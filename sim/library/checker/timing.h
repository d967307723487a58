/* Times on the bus, against the part's figures. */
#ifndef HT1621_CHECKER_TIMING_H
#define HT1621_CHECKER_TIMING_H

#include "library/checker/ledger.h"

struct clock_pin {
    uint64_t rose_ns, fell_ns; /* within this frame, or HT1621_NEVER */
};

struct timing {
    const struct bus_state *bus;
    struct ledger *ledger;
    const struct ht1621_ratings *limits;
    uint64_t power_on_ns; /* HT1621_NEVER if nobody knows */
    bool ignores_power_on;
    struct clock_pin wr, rd;
    uint64_t last_rise_ns; /* of either, within this frame */
    uint64_t bit_taken_ns; /* until DATA next changes */
    uint64_t data_changed_ns;
    bool data_high;
    bool clocked;    /* WR has moved in this frame */
    bool setting_up; /* this frame was opened by pins being set up */
    uint64_t cs_rose_ns;
    uint64_t longest_gap_ns;         /* CS high, since the last frame with a whole ID */
    uint64_t bit_out_ns, sampled_ns; /* when RD last fell, and the host last looked at that bit */

    /* These wait for a whole ID, since pins being set up can look like the start of a frame, and
     * until it is clear that no glitch has caused them. */
    struct violation held[48];
    size_t held_count, previewed_count;

    /* The ht1621 follows an old datasheet, and these are the minimums of Holtek's own today. */
    const struct ht1621_ratings *newer_limits;
    struct violation under_newer; /* the worst; its what is NULL if there is none */
    char remark[MESSAGE_SIZE / 2];
};

void ht1621_timing_power_on(struct timing *timing);
void ht1621_timing_frame_starts(struct timing *timing);
void ht1621_timing_id_completes(struct timing *timing);
void ht1621_timing_frame_ends(struct timing *timing);

/* WR counts only within a frame, and RD only after an address. */
void ht1621_timing_wr_edge(struct timing *timing, bool high);
void ht1621_timing_rd_edge(struct timing *timing, bool high);
void ht1621_timing_data_edge(struct timing *timing, bool high);

/* DATA has gone to X, or come back. */
void ht1621_timing_data_unsettled(struct timing *timing);
void ht1621_timing_data_sampled(struct timing *timing, uint64_t time_ns);

/* Judges the host's last look at the bit that is on DATA, once no other can follow. */
void ht1621_timing_bit_ends(struct timing *timing);

/* Drops what a glitch has caused between two times. */
void ht1621_timing_excuse(struct timing *timing, uint64_t from_ns, uint64_t to_ns);

/* Each gives the ledger all that is held, unless the frame has no ID: for now, and for good. */
void ht1621_timing_preview(struct timing *timing);
void ht1621_timing_release(struct timing *timing);

#endif
