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

void ht1621_timing_power_on(struct timing *timing);
void ht1621_timing_decoded(struct timing *timing, const struct ht1621_event *event);

/* WR counts only within a frame, and RD only after an address. */
void ht1621_timing_wr_edge(struct timing *timing, bool high);
void ht1621_timing_rd_edge(struct timing *timing, bool high);
void ht1621_timing_data_edge(struct timing *timing, bool high);

#endif
