/* What the VCD reader knows, and the small steps that its quick and its careful paths share. */
#ifndef HT1621_FORMATS_VCD_STATE_H
#define HT1621_FORMATS_VCD_STATE_H

#include "sources/capture/formats/reader.h"

#define ID_TABLE_SIZE (1U << 17)
#define SHORT_IDS (1U << 16)
#define FS_PER_NS UINT64_C(1000000)

/* An entry in the table of identifiers is one of these, or FIRST_SIGNAL and up. */
enum {
    UNDECLARED,
    UNWATCHED,
    FIRST_SIGNAL
};

struct signal {
    char id[ID_SIZE];
    uint64_t slots;
    bool vector; /* some slot is not its last bit */
};

struct vcd {
    struct reader reader;
    struct ht1621_input *input;
    uint64_t line;
    bool after_cr;

    uint64_t tick_fs;
    uint64_t ns_per_tick; /* 0 unless it is whole */
    uint64_t last_tick;
    size_t signal_count;
    struct signal signals[SLOTS];
    struct signal own[4]; /* what only our own waveforms declare */
    uint32_t bit_of_slot[SLOTS];
    const struct channels *channels;

    uint64_t tick;
    bool timed;   /* a time has been read */
    bool started; /* the starting levels have been given */
    bool dumped;  /* a $dumpvars has been read */
    bool in_dump, dump_off;
    uint64_t dump_tick;
    uint64_t levels, unknown;
    uint64_t changed; /* since the last sample */
    uint64_t defined; /* slots that have had a level */
    bool said_x;
    char value[HT1621_MAX_LINE];
    uint8_t ids[ID_TABLE_SIZE];
};

/* Identifiers of one or two bytes have an entry each. Longer ones share the rest of the table. */
static inline uint32_t id_index(const char *id, size_t length)
{
    const unsigned char *bytes = (const unsigned char *)id;
    if (length <= 2)
        return length == 1 ? bytes[0] : bytes[0] | (uint32_t)bytes[1] << 8;
    uint32_t hash = 0;
    for (size_t i = 0; i < length; i++)
        hash = (hash ^ bytes[i]) * 16777619U;
    return SHORT_IDS + hash % (ID_TABLE_SIZE - SHORT_IDS);
}

static inline bool is_in_word(char byte)
{
    return (unsigned char)byte > ' ';
}

/* NULL if it is not watched. */
static inline struct signal *vcd_find_signal(struct vcd *vcd, const char *id, size_t length)
{
    for (size_t i = 0; length < ID_SIZE && i < vcd->signal_count; i++) {
        struct signal *signal = &vcd->signals[i];
        if (!signal->id[length] && memcmp(signal->id, id, length) == 0)
            return signal;
    }
    return NULL;
}

static inline struct signal *signal_of_entry(struct vcd *vcd, unsigned entry, const char *id,
                                             size_t length)
{
    if (entry < FIRST_SIGNAL)
        return NULL;
    return length <= 2 ? &vcd->signals[entry - FIRST_SIGNAL] : vcd_find_signal(vcd, id, length);
}

/* What a new value of these slots replaces. */
static inline uint64_t with_flags(uint64_t slots)
{
    return slots | (slots & HOST_DATA_HIGH ? HOST_RELEASED : 0);
}

static inline void give_sample(struct vcd *vcd, struct samples *samples)
{
    uint64_t time_ns = vcd->tick * vcd->ns_per_tick;
    if (!vcd->ns_per_tick) {
        uint64_t rest = vcd->tick % FS_PER_NS;
        time_ns = vcd->tick / FS_PER_NS * vcd->tick_fs + rest * (vcd->tick_fs / FS_PER_NS) +
                  (rest * (vcd->tick_fs % FS_PER_NS) + FS_PER_NS / 2) / FS_PER_NS;
    }
    *samples->next++ = (struct sample){time_ns, vcd->levels, vcd->unknown};
    vcd->changed = 0;
    vcd->started = true;
}

/* Changes at one time are simultaneous, but for a line that changes twice, and for our own files,
 * which list edges as they happened. */
static inline void set_levels(struct vcd *vcd, struct samples *samples, uint64_t levels,
                              uint64_t unknown)
{
    uint64_t change = (vcd->levels ^ levels) | (vcd->unknown ^ unknown);
    if (change && vcd->started && (vcd->reader.ours ? vcd->changed : vcd->changed & change))
        give_sample(vcd, samples);
    vcd->levels = levels;
    vcd->unknown = unknown;
    vcd->changed |= change;
}

static inline void set_time(struct vcd *vcd, struct samples *samples, uint64_t tick)
{
    /* Levels that stand before the first time are those of time 0. */
    if (tick != vcd->tick && (vcd->changed || (!vcd->started && (vcd->timed || vcd->dumped))))
        give_sample(vcd, samples);
    vcd->tick = tick;
    vcd->timed = true;
}

#endif
