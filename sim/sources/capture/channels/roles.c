#include "sources/capture/channels/roles.h"

#include <ht1621/command.h>

#include <string.h>

#define ID_BITS 3
#define COMMAND_BITS 9
#define NIBBLE_BITS 4
/* Noise passes for one frame in four, so a few must agree unless each is of just the right length.
 */
#define CONVINCING_FRAMES 4
#define FRAMES_TO_GIVE_UP 256

struct traffic {
    const struct channels *channels;
    const struct sample *first, *end;
    unsigned address_bits;
};

/* One channel as WR, with every channel at once as DATA. */
struct clock_trial {
    uint64_t pulses;
    uint64_t id[ID_BITS];
    uint32_t frames;
    uint32_t valid[SLOTS], exact[SLOTS];
};

static void count_slots(uint32_t *counts, uint64_t slots)
{
    for (; slots; slots &= slots - 1)
        counts[lowest_bit(slots)]++;
}

static void end_frame(struct clock_trial *trial, uint64_t data_slots, unsigned address_bits)
{
    uint64_t pulses = trial->pulses;
    trial->pulses = 0;
    if (pulses < ID_BITS)
        return;
    uint64_t bits = pulses - ID_BITS;
    uint64_t first = trial->id[0] & data_slots;
    uint64_t command = bits >= COMMAND_BITS - 1 ? first & ~trial->id[1] & ~trial->id[2] : 0;
    uint64_t write = bits >= address_bits + NIBBLE_BITS ? first & ~trial->id[1] & trial->id[2] : 0;
    uint64_t read = bits >= address_bits ? first & trial->id[1] & ~trial->id[2] : 0;
    trial->frames++;
    count_slots(trial->valid, command | write | read);
    count_slots(trial->exact, (bits % COMMAND_BITS == 0 ? command : 0) |
                                  ((bits - address_bits) % NIBBLE_BITS == 0 ? write : 0) |
                                  (bits == address_bits ? read : 0));
}

static bool is_hopeless(const struct clock_trial *trial)
{
    if (trial->frames != FRAMES_TO_GIVE_UP)
        return false;
    for (unsigned data = 0; data < SLOTS; data++) {
        if (trial->valid[data] >= FRAMES_TO_GIVE_UP / 2)
            return false;
    }
    return true;
}

static void try_as_cs(const struct traffic *traffic, unsigned cs, struct clock_trial trials[SLOTS])
{
    const uint64_t *may_be = traffic->channels->may_be;
    uint64_t hopeful = may_be[ROLE_WR] & ~SLOT(cs);
    uint64_t clocked = 0;
    bool in_frame = false;
    for (const struct sample *sample = traffic->first + 1; hopeful && sample < traffic->end;
         sample++) {
        uint64_t rose = ~sample[-1].levels & sample->levels;
        in_frame |= (sample[-1].levels & ~sample->levels & SLOT(cs)) != 0;
        uint64_t clocks = in_frame ? rose & hopeful : 0;
        for (clocked |= clocks; clocks; clocks &= clocks - 1) {
            struct clock_trial *trial = &trials[lowest_bit(clocks)];
            if (trial->pulses++ < ID_BITS)
                trial->id[trial->pulses - 1] = sample->levels;
        }
        in_frame &= !(rose & SLOT(cs));
        for (; !in_frame && clocked; clocked &= clocked - 1) {
            unsigned wr = lowest_bit(clocked);
            end_frame(&trials[wr], may_be[ROLE_DATA], traffic->address_bits);
            if (is_hopeless(&trials[wr]))
                hopeful &= ~SLOT(wr);
        }
    }
}

/* A driver with a fault still sends mostly valid frames. */
static bool convinces(const struct clock_trial *trial, unsigned data)
{
    uint64_t frames = trial->frames;
    if (frames < CONVINCING_FRAMES)
        return frames && trial->exact[data] == frames;
    return trial->valid[data] * UINT64_C(10) >= frames * 9 ||
           trial->exact[data] * UINT64_C(4) >= frames * 3;
}

/* Of channels that are alike throughout, as when two probes are on one wire, keeps the first. */
static uint64_t distinct_slots(const struct traffic *traffic, uint64_t slots)
{
    for (uint64_t left = slots; left;) {
        unsigned slot = lowest_bit(left);
        uint64_t alike = left &= left - 1;
        for (const struct sample *sample = traffic->first; alike && sample < traffic->end; sample++)
            alike &= sample->levels & SLOT(slot) ? sample->levels : ~sample->levels;
        slots &= ~alike;
        left &= ~alike;
    }
    return slots;
}

/* RD pulses after the address of a frame that may read, and never while a command or an address is
 * being clocked. */
static int find_rd(const struct traffic *traffic, const struct roles *roles)
{
    uint64_t cs = SLOT(roles->slot[ROLE_CS]);
    uint64_t wr = SLOT(roles->slot[ROLE_WR]);
    uint64_t data = SLOT(roles->slot[ROLE_DATA]);
    uint64_t able = traffic->channels->may_be[ROLE_RD] & ~(cs | wr | data);
    uint32_t pulses[SLOTS] = {0};
    uint64_t bits = 0;
    unsigned id = 0;
    for (const struct sample *sample = traffic->first + 1; sample < traffic->end; sample++) {
        uint64_t fell = sample[-1].levels & ~sample->levels;
        if (sample->levels & cs) {
            bits = id = 0;
        } else if (~sample[-1].levels & sample->levels & wr) {
            id = bits++ < ID_BITS ? id << 1 | ((sample->levels & data) != 0) : id;
            able &= bits > ID_BITS ? sample->levels : able;
        }
        if (bits >= ID_BITS + traffic->address_bits && id != HT1621_ID_COMMAND)
            count_slots(pulses, fell & able);
        else if (bits >= ID_BITS)
            able &= ~fell;
    }
    for (unsigned slot = 0; slot < SLOTS; slot++)
        able &= pulses[slot] < NIBBLE_BITS ? ~SLOT(slot) : able;
    able = distinct_slots(traffic, able);
    return able && !(able & (able - 1)) ? (int)lowest_bit(able) : -1;
}

static void keep_if_among_best(struct roles found[2], const struct roles *roles)
{
    if (roles->frames > found[0].frames) {
        found[1] = found[0];
        found[0] = *roles;
    } else if (roles->frames > found[1].frames) {
        found[1] = *roles;
    }
}

size_t roles_infer(const struct channels *channels, const struct sample *first,
                   const struct sample *end, unsigned address_bits, struct roles found[2])
{
    const struct traffic traffic = {channels, first, end, address_bits};
    uint64_t selects = distinct_slots(&traffic, channels->may_be[ROLE_CS]);
    uint64_t clocks = distinct_slots(&traffic, channels->may_be[ROLE_WR]);
    uint64_t lines = distinct_slots(&traffic, channels->may_be[ROLE_DATA]);
    memset(found, 0, 2 * sizeof *found);
    for (; selects; selects &= selects - 1) {
        int cs = (int)lowest_bit(selects);
        struct clock_trial trials[SLOTS] = {{0}};
        try_as_cs(&traffic, (unsigned)cs, trials);
        for (int pair = 0; pair < SLOTS * SLOTS; pair++) {
            int wr = pair / SLOTS;
            int data = pair % SLOTS;
            if (clocks & SLOT(wr) && lines & SLOT(data) && convinces(&trials[wr], (unsigned)data))
                keep_if_among_best(
                    found, &(struct roles){{cs, wr, -1, data, -1, -1}, trials[wr].valid[data]});
        }
    }
    size_t count = (found[0].frames > 0) + (found[1].frames > 0);
    for (size_t i = 0; i < count; i++) {
        found[i].slot[ROLE_RD] = find_rd(&traffic, &found[i]);
        for (enum pin_role role = 0; role < PIN_ROLES; role++)
            found[i].slot[role] = channels->watched & SLOT(role) ? (int)role : found[i].slot[role];
    }
    return count;
}

static uint64_t to_own_slots(const struct roles *roles, uint64_t slots)
{
    uint64_t moved = slots & (SLOT(FIRST_SPARE_SLOT) - 1);
    for (enum pin_role role = 0; role < PIN_ROLES; role++) {
        if (roles->slot[role] >= 0)
            moved = (moved & ~SLOT(role)) | (slots >> roles->slot[role] & 1) << role;
    }
    return moved;
}

void roles_apply(const struct roles *roles, struct sample *first, const struct sample *end)
{
    for (struct sample *sample = first; sample < end; sample++) {
        sample->levels = to_own_slots(roles, sample->levels);
        if (sample->unknown)
            sample->unknown = to_own_slots(roles, sample->unknown);
    }
}
