#include "sources/capture/channels/channels.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "sources/capture/channels/names.h"

#define MAX_DEPTH 255
#define WIDEST_SPARE_VECTOR 16

static bool is_needed(enum pin_role role)
{
    return role == ROLE_CS || role == ROLE_WR || role == ROLE_DATA;
}

static uint64_t width_of(const struct channel *channel)
{
    return (uint64_t)llabs((long long)channel->left - channel->right) + 1;
}

/* A path that is too long keeps its end, which is what --pins goes by. */
static struct tap make_tap(const struct channel *channel)
{
    struct tap tap = {.number = channel->number};
    const char *scope = channel->scope ? channel->scope : "";
    size_t length = strlen(scope);
    tap.scope_length = length < PIN_NAME_SIZE / 2 ? length : PIN_NAME_SIZE / 2;
    memcpy(tap.path, scope + length - tap.scope_length, tap.scope_length);
    if (length)
        tap.path[tap.scope_length++] = '.';
    strncat(tap.path, channel->name, PIN_NAME_SIZE - tap.scope_length - 1);
    strncat(tap.id, channel->id ? channel->id : "", ID_SIZE - 1);
    return tap;
}

static struct tap tap_of_bit(const struct tap *whole, const struct channel *channel, int64_t index)
{
    struct tap tap = *whole;
    tap.bit = (uint32_t)llabs(index - channel->right);
    ht1621_append(tap.path, sizeof tap.path, "[%" PRId64 "]", index);
    return tap;
}

static bool same_wire(const struct tap *a, const struct tap *b)
{
    return a->number == b->number && a->bit == b->bit && strcmp(a->id, b->id) == 0;
}

/* Of equal names, the one in the outermost scope wins. */
static void claim(struct claimants *claimants, const struct tap *tap, int rank)
{
    if (!rank)
        return;
    rank = (rank + 1) * (MAX_DEPTH + 1);
    for (size_t i = 0; i < tap->scope_length; i++)
        rank -= tap->path[i] == '.';

    bool known = false;
    for (size_t i = 0; i < claimants->count && i < MAX_TIED; i++)
        known |= same_wire(&claimants->tied[i], tap);
    claimants->contested |= claimants->count && !known;
    if (rank > claimants->rank)
        claimants->count = 0;
    else if (rank < claimants->rank || known)
        return;
    claimants->rank = rank;
    if (claimants->count++ < MAX_TIED)
        claimants->tied[claimants->count - 1] = *tap;
}

static void claim_as_typed(struct claimants *claimants, const char *typed, const struct tap *whole,
                           const struct channel *channel)
{
    if (width_of(channel) == 1)
        claim(claimants, whole, name_fit(typed, whole->path));
    if (!channel->indexed)
        return;
    char base[PIN_NAME_SIZE];
    const char *bracket = strrchr(typed, '[');
    snprintf(base, sizeof base, "%.*s", bracket ? (int)(bracket - typed) : PIN_NAME_SIZE - 1,
             typed);
    if (name_fit(base, whole->path) < 2)
        return;
    snprintf(claimants->whole_vector, sizeof claimants->whole_vector,
             "%.200s[%" PRId32 ":%" PRId32 "]", whole->path, channel->left, channel->right);
    int64_t index = bracket ? strtoll(bracket + 1, NULL, 10) : INT64_MAX;
    if ((index >= channel->left && index <= channel->right) ||
        (index <= channel->left && index >= channel->right)) {
        struct tap tap = tap_of_bit(whole, channel, index);
        claim(claimants, &tap, name_fit(typed, tap.path));
    }
}

static void keep_spare(struct channels *channels, const struct tap *tap)
{
    for (size_t i = 0; i < channels->spare_count; i++) {
        if (same_wire(&channels->spares[i], tap))
            return;
    }
    if (channels->spare_count < SPARE_SLOTS)
        channels->spares[channels->spare_count++] = *tap;
}

static void keep_spare_bits(struct channels *channels, const struct tap *whole,
                            const struct channel *channel)
{
    if (channels->spare_count == SPARE_SLOTS || width_of(channel) > WIDEST_SPARE_VECTOR)
        return;
    if (!channel->indexed) {
        keep_spare(channels, whole);
        return;
    }
    int64_t lowest = channel->left < channel->right ? channel->left : channel->right;
    for (int64_t i = 0; i < (int64_t)width_of(channel); i++) {
        struct tap tap = tap_of_bit(whole, channel, lowest + i);
        keep_spare(channels, &tap);
    }
}

static void add_to_list(struct channels *channels, const struct channel *channel)
{
    if (channels->listed != channels->offered++ ||
        strlen(channels->list) + 80 > sizeof channels->list)
        return;
    char item[80];
    snprintf(item, sizeof item, "%.48s", channel->name);
    if (width_of(channel) > 1)
        ht1621_append(item, sizeof item, "[%" PRId32 ":%" PRId32 "]", channel->left,
                      channel->right);
    else if (channel->indexed)
        ht1621_append(item, sizeof item, "[%" PRId32 "]", channel->left);
    ht1621_append_item(channels->list, sizeof channels->list, item);
    channels->listed++;
}

void channels_offer(struct channels *channels, const struct channel *channel)
{
    struct tap tap = make_tap(channel);
    add_to_list(channels, channel);
    keep_spare_bits(channels, &tap, channel);
    for (enum pin_role role = 0; role < PIN_ROLES; role++) {
        if (*channels->given->of[role])
            claim_as_typed(&channels->claimants[role], channels->given->of[role], &tap, channel);
    }
    /* One bit of data[7:0] is not DATA. */
    if (width_of(channel) > 1 || channel->left != 0)
        return;
    struct meaning meaning = name_meaning(channel->name);
    if (!*channels->given->of[meaning.role])
        claim(&channels->claimants[meaning.role], &tap, meaning.rank);
}

void channels_leave_out(struct channels *channels, const char *name, const char *value,
                        uint64_t line)
{
    if (channels->left_out_line)
        return;
    channels->left_out_line = line;
    snprintf(channels->left_out, sizeof channels->left_out,
             "'%.40s' is not a level of %.48s, and without that ", value, name);
}

bool channels_fail(const struct channels *channels, const char *problem, struct ht1621_error *error)
{
    if (!channels->offered)
        return ht1621_fail(error, channels->file, 0,
                           "it has no digital channels; record CS, WR and DATA as logic levels");
    char more[48] = "";
    if (channels->offered > channels->listed)
        snprintf(more, sizeof more, " and %" PRIu64 " more", channels->offered - channels->listed);
    const char *advice =
        channels->spare_count < NEEDED_ROLES
            ? "record all three, and if their names do not say which is which, give"
            : "say which is which with";
    return ht1621_fail(error, channels->file, channels->left_out_line,
                       "%s%s; its channels are %s%s; %s --pins cs=NAME,wr=NAME,data=NAME",
                       channels->left_out, problem, channels->list, more, advice);
}

static bool is_taken(const struct channels *channels, const struct tap *tap, unsigned *slot)
{
    for (uint64_t slots = channels->watched; slots; slots &= slots - 1) {
        *slot = lowest_bit(slots);
        if (same_wire(&channels->taps[*slot], tap))
            return true;
    }
    return false;
}

static void settle(struct channels *channels, enum pin_role role, const struct tap *tap)
{
    channels->taps[role] = *tap;
    channels->watched |= SLOT(role);
    channels->may_be[role] = SLOT(role);
}

static bool settle_as_typed(struct channels *channels, enum pin_role role,
                            struct ht1621_error *error)
{
    const struct claimants *claimants = &channels->claimants[role];
    const char *typed = channels->given->of[role];
    char problem[3 * PIN_NAME_SIZE];
    unsigned slot = 0;
    if (!claimants->count && *claimants->whole_vector)
        return ht1621_fail(error, channels->file, 0,
                           "%s=%s is not one bit of the vector %s; write NAME[BIT]",
                           ht1621_role_names[role], typed, claimants->whole_vector);
    if (!claimants->count) {
        snprintf(problem, sizeof problem, "it has no channel '%.80s' for %s", typed,
                 ht1621_role_names[role]);
        return channels_fail(channels, problem, error);
    }
    if (claimants->count > 1)
        return ht1621_fail(error, channels->file, 0,
                           "%s=%s could be %s or %s; give more of its path, or rename one",
                           ht1621_role_names[role], typed, claimants->tied[0].path,
                           claimants->tied[1].path);
    if (is_taken(channels, claimants->tied, &slot))
        return ht1621_fail(error, channels->file, 0,
                           "%s and %s are both the channel %s; give each a channel of its own",
                           ht1621_role_names[slot], ht1621_role_names[role],
                           claimants->tied[0].path);
    settle(channels, role, claimants->tied);
    return true;
}

/* In a large design, an irq far from our CS belongs to something else. */
static bool is_near_cs(const struct channels *channels, const struct tap *tap)
{
    const struct tap *cs = &channels->taps[ROLE_CS];
    return strncmp(cs->path, tap->path, cs->scope_length) == 0;
}

static void settle_by_name(struct channels *channels, enum pin_role role)
{
    const struct claimants *claimants = &channels->claimants[role];
    unsigned slot = 0;
    channels->worth_saying |= is_needed(role) ? claimants->contested : claimants->count > 1;
    if (claimants->count == 1 && !is_taken(channels, claimants->tied, &slot) &&
        (is_needed(role) || is_near_cs(channels, claimants->tied)))
        settle(channels, role, claimants->tied);
}

/* Watches those of the taps that have no role, and gives their slots. */
static uint64_t watch_spares(struct channels *channels, const struct tap *taps, size_t count)
{
    uint64_t slots = 0;
    for (size_t i = 0; i < count; i++) {
        uint64_t free_slots = ~channels->watched & ~(SLOT(FIRST_SPARE_SLOT) - 1);
        unsigned slot = 0;
        if (!is_taken(channels, &taps[i], &slot)) {
            if (!free_slots)
                continue;
            slot = lowest_bit(free_slots);
            channels->taps[slot] = taps[i];
            channels->watched |= SLOT(slot);
        }
        slots |= slot >= FIRST_SPARE_SLOT ? SLOT(slot) : 0;
    }
    return slots;
}

bool channels_undecided(const struct channels *channels)
{
    const uint64_t needed = SLOT(ROLE_CS) | SLOT(ROLE_WR) | SLOT(ROLE_DATA);
    return (channels->watched & needed) != needed;
}

static void leave_to_traffic(struct channels *channels)
{
    for (enum pin_role role = 0; role <= ROLE_DATA; role++) {
        const struct claimants *claimants = &channels->claimants[role];
        if (!channels->may_be[role] && claimants->count <= MAX_TIED)
            channels->may_be[role] = watch_spares(channels, claimants->tied, claimants->count);
    }
    uint64_t spares = watch_spares(channels, channels->spares, channels->spare_count);
    for (enum pin_role role = 0; role <= ROLE_DATA; role++) {
        if (!channels->may_be[role])
            channels->may_be[role] = spares;
    }
}

bool channels_choose(struct channels *channels, struct ht1621_error *error)
{
    for (enum pin_role role = 0; role < PIN_ROLES; role++) {
        if (*channels->given->of[role] && !settle_as_typed(channels, role, error))
            return false;
    }
    for (enum pin_role role = 0; role < PIN_ROLES; role++) {
        if (!*channels->given->of[role])
            settle_by_name(channels, role);
    }
    if (channels_undecided(channels))
        leave_to_traffic(channels);

    uint64_t usable = 0;
    for (size_t i = 0; i < NEEDED_ROLES; i++)
        usable |= channels->may_be[ht1621_needed_roles[i]];
    return count_bits(usable) >= NEEDED_ROLES ||
           channels_fail(channels, "it has too few channels for CS, WR and DATA", error);
}

void channels_spell(const struct channels *channels, const int slots[PIN_ROLES], char *text,
                    size_t size)
{
    bool one_scope = true;
    const struct tap *cs = &channels->taps[slots[ROLE_CS]];
    for (uint64_t left = channels->watched; left; left &= left - 1) {
        const struct tap *tap = &channels->taps[lowest_bit(left)];
        one_scope &= tap->scope_length == cs->scope_length &&
                     strncmp(tap->path, cs->path, cs->scope_length) == 0;
    }
    *text = '\0';
    for (enum pin_role role = 0; role < PIN_ROLES; role++) {
        if (slots[role] < 0)
            continue;
        const struct tap *tap = &channels->taps[slots[role]];
        bool bare = one_scope && !channels->worth_saying;
        ht1621_append(text, size, "%s%s=%s", *text ? "," : "", ht1621_role_names[role],
                      tap->path + (bare ? tap->scope_length : 0));
    }
    /* A space would end the name in a shell, and names are matched without regard to it. */
    for (char *space = text; (space = strchr(space, ' ')) != NULL;)
        *space = '_';
    ht1621_make_printable(text);
}
