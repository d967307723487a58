/* Chooses, by their names, which of a file's channels to watch. Its memory is fixed, however many
 * there are. */
#ifndef HT1621_CAPTURE_CHANNELS_H
#define HT1621_CAPTURE_CHANNELS_H

#include "run/settings.h"
#include "sources/capture/channels/sample.h"

#define MAX_TIED 4
#define ID_SIZE 64

struct channel {
    const char *name;
    const char *scope;   /* such as "tb.dut"; may be NULL */
    const char *id;      /* channels with the same id and number are one; may be NULL */
    uint32_t number;     /* a column, say */
    bool indexed;        /* it is name[left:right] */
    int32_t left, right; /* the index of its first bit and of its last */
};

/* One bit of a channel. */
struct tap {
    char id[ID_SIZE];
    uint32_t number;
    uint32_t bit; /* counted from the right */
    char path[PIN_NAME_SIZE];
    size_t scope_length;
};

/* The channels whose names suit a role best so far. */
struct claimants {
    int rank;
    size_t count; /* the first MAX_TIED are kept */
    struct tap tied[MAX_TIED];
    bool contested;                   /* another channel's name suited it too */
    char whole_vector[PIN_NAME_SIZE]; /* a vector that --pins named without a fitting bit */
};

struct channels {
    const char *file;
    const struct pin_names *given;
    struct claimants claimants[PIN_ROLES];
    size_t spare_count;
    struct tap spares[SPARE_SLOTS];
    uint64_t offered;
    size_t listed;
    char list[320];
    char left_out[160]; /* why the first column with no level is not among them */
    uint64_t left_out_line;

    /* What channels_choose() leaves. */
    uint64_t watched; /* the slots in use */
    struct tap taps[SLOTS];
    uint64_t may_be[PIN_ROLES]; /* the slots that a role may be in: its own, once that is sure */
    bool worth_saying;          /* another choice was possible */
};

void channels_offer(struct channels *channels, const struct channel *channel);
void channels_leave_out(struct channels *channels, const char *name, const char *value,
                        uint64_t line);
bool channels_choose(struct channels *channels, struct ht1621_error *error);

/* The names leave CS, WR or DATA open, so the traffic must tell. */
bool channels_undecided(const struct channels *channels);

/* "cs=D0,wr=D1,data=D2", for the roles whose slot is not negative. */
void channels_spell(const struct channels *channels, const int slots[PIN_ROLES], char *text,
                    size_t size);

/* Always false. Says what is wrong, then lists the channels and shows the --pins to give. */
bool channels_fail(const struct channels *channels, const char *problem,
                   struct ht1621_error *error);

#endif
