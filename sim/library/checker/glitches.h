/* Lone pulses that are far shorter than those around them. It takes the pulses after one to tell.
 */
#ifndef HT1621_CHECKER_GLITCHES_H
#define HT1621_CHECKER_GLITCHES_H

#include "library/checker/ledger.h"

#define KEPT_EDGES 16
#define NO_PULSE UINT64_MAX

/* The latest edges of WR or RD within a frame. Pulse n lies between edges n and n + 1. */
struct clock_edges {
    const char *name;
    uint32_t shortest_ns; /* that the part allows a pulse */
    uint64_t count;
    uint64_t at_ns[KEPT_EDGES];
    bool high;
    uint64_t suspect; /* the oldest pulse that is too short and not yet judged, or NO_PULSE */
};

/* An earlier frame, which may turn out to be the first piece of this one. */
struct earlier_frame {
    struct ht1621_frame frame; /* its WR pulses include those of the pieces since */
    uint64_t end_ns, gap_ns;   /* when CS rose after it, and for how long */
    uint64_t pulse_ns;         /* of its clock */
    unsigned pieces;           /* since then */
    bool any_garbled;          /* of those */
};

/* The span of time in which a glitch on a clock explains times that are too short. */
struct excuse {
    uint64_t from_ns, to_ns;
};

/* A pulse that is lone and far too short. */
struct spike {
    const struct clock_edges *clock; /* NULL on CS, or if there is none */
    bool high, in_id;
    uint64_t at_ns, length_ns, usual_ns;
    struct excuse excuse;
};

struct glitches {
    const struct bus_state *bus;
    struct ledger *ledger;
    struct clock_edges wr, rd;
    /* One that has split no pulse may be a true clock, which only the count of bits can tell. */
    struct spike doubtful;
    struct earlier_frame last, first_piece;
    uint64_t first_clocks_ns[2]; /* the first edges of WR in this frame */
};

void ht1621_glitches_power_on(struct glitches *glitches);

/* WR counts only within a frame, and RD only after an address. */
void ht1621_glitches_edge(struct glitches *glitches, struct clock_edges *clock, bool high);

/* Judges what can be judged, or all that is left if no more edges will come. True each time that
 * it finds a glitch, so call it until it is false. */
bool ht1621_glitches_judge(struct glitches *glitches, bool is_last, struct excuse *excuse);

/* Whether a time that was too short may yet turn out to be a glitch's doing. */
bool ht1621_glitches_undecided(const struct glitches *glitches);

/* After the frame's other checks. This is where a glitch on CS shows. */
void ht1621_glitches_frame_end(struct glitches *glitches);

static inline bool has_suspect(const struct glitches *glitches)
{
    return (glitches->wr.suspect & glitches->rd.suspect) != NO_PULSE || glitches->doubtful.clock;
}

#endif
