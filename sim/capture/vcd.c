/* The changes in a VCD. A tight loop takes times and single bits, and leaves all else to a careful
 * one. */
#include "capture/vcd.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#define FAIL(...) ht1621_fail(error, vcd->input->name, vcd->line, __VA_ARGS__)
#define SAFE_DIGITS 18
#define SHOWN(length) ((int)((length) < 40 ? (length) : 40))

static struct signal *find_signal(struct vcd *vcd, const char *id, size_t length)
{
    for (size_t i = 0; length < ID_SIZE && i < vcd->signal_count; i++) {
        struct signal *signal = &vcd->signals[i];
        if (!signal->id[length] && memcmp(signal->id, id, length) == 0)
            return signal;
    }
    return NULL;
}

static struct signal *add_signal(struct vcd *vcd, const char *id, uint64_t slots)
{
    size_t length = strlen(id);
    struct signal *signal = find_signal(vcd, id, length);
    if (!signal) {
        vcd->ids[id_index(id, length)] = (uint8_t)(FIRST_SIGNAL + vcd->signal_count);
        signal = &vcd->signals[vcd->signal_count++];
        memcpy(signal->id, id, length + 1);
    }
    signal->slots |= slots;
    return signal;
}

/* The slots that say when one of these is x or z. */
static inline uint64_t flags_of(uint64_t slots)
{
    return (slots & HT1621_PIN_DATA ? DATA_IS_X : 0) | (slots & HOST_DATA_HIGH ? HOST_RELEASED : 0);
}

static void watch(struct reader *reader, const struct channels *channels)
{
    struct vcd *vcd = (struct vcd *)reader;
    vcd->channels = channels;
    for (uint64_t slots = channels->watched; slots; slots &= slots - 1) {
        unsigned slot = lowest_slot(slots);
        add_signal(vcd, channels->taps[slot].id, SLOT(slot))->vector |=
            channels->taps[slot].bit != 0;
        vcd->bit_of_slot[slot] = channels->taps[slot].bit;
    }
    reader->ours &= !channels_undecided(channels);
    vcd->levels = reader->ours ? RESTING_LEVELS & (SLOT(RESOLUTION_SLOT) - 1) : RESTING_LEVELS;
    if (!reader->ours)
        return;
    for (unsigned slot = RESOLUTION_SLOT; slot < SLOTS; slot++)
        vcd->bit_of_slot[slot] = slot - RESOLUTION_SLOT;
    for (size_t i = 0; i < HT1621_COUNT(vcd->own); i++) {
        if (vcd->own[i].slots)
            add_signal(vcd, vcd->own[i].id, vcd->own[i].slots)->vector =
                vcd->own[i].slots >> RESOLUTION_SLOT;
        reader->has_host_drive |= vcd->own[i].slots == HOST_DATA_HIGH;
    }
}

static inline void give_sample(struct vcd *vcd, struct samples *samples)
{
    uint64_t time_ns = vcd->tick * vcd->ns_per_tick;
    if (!vcd->ns_per_tick) {
        uint64_t rest = vcd->tick % FS_PER_NS;
        time_ns = vcd->tick / FS_PER_NS * vcd->tick_fs + rest * (vcd->tick_fs / FS_PER_NS) +
                  (rest * (vcd->tick_fs % FS_PER_NS) + FS_PER_NS / 2) / FS_PER_NS;
    }
    *samples->next++ = (struct sample){time_ns, vcd->levels};
    vcd->changed = 0;
    vcd->started = true;
}

/* Changes at one time are simultaneous, but for a line that changes twice, and for our own files,
 * which list edges as they happened. */
static inline void set_levels(struct vcd *vcd, struct samples *samples, uint64_t levels)
{
    uint64_t change = vcd->levels ^ levels;
    if (change && vcd->started && (vcd->reader.ours ? vcd->changed : vcd->changed & change))
        give_sample(vcd, samples);
    vcd->levels = levels;
    vcd->changed |= change;
}

static inline void set_time(struct vcd *vcd, struct samples *samples, uint64_t tick)
{
    if (tick != vcd->tick && vcd->timed && (vcd->changed || !vcd->started))
        give_sample(vcd, samples);
    vcd->tick = tick;
    vcd->timed = true;
}

/* '0', '1', 'x' or 'z', also for the weak and unset values of VHDL; else 0. */
static char plain_value(char value)
{
    static const char written[] = "01xzXZlhLHuUwW-";
    static const char meant[] = "01xzxz0101xxxxx";
    const char *found = value ? strchr(written, value) : NULL;
    return found ? meant[found - written] : '\0';
}

static uint64_t with_unknown(struct vcd *vcd, uint64_t levels, unsigned slot)
{
    if (!(vcd->defined & SLOT(slot)))
        return levels;
    if (!vcd->said_x && slot < PIN_ROLES)
        ht1621_fail(&vcd->reader.remark, vcd->input->name, vcd->line,
                    "%s is x here, and is taken to keep its last level wherever it is",
                    vcd->channels->taps[slot].path);
    vcd->said_x |= slot < PIN_ROLES;
    return slot == ROLE_DATA ? levels | DATA_IS_X : levels;
}

/* A short value is extended to the left with 0, or with its x or z. */
static char bit_of_value(const char *value, size_t length, uint32_t bit)
{
    char plain = plain_value(value[bit < length ? length - 1 - bit : 0]);
    return bit >= length && plain == '1' ? '0' : plain;
}

/* The levels once a signal has this value. */
static uint64_t with_value(struct vcd *vcd, const struct signal *signal, const char *value,
                           size_t length)
{
    uint64_t levels = vcd->levels & ~flags_of(signal->slots);
    for (uint64_t slots = signal->slots; slots; slots &= slots - 1) {
        unsigned slot = lowest_slot(slots);
        char bit = bit_of_value(value, length, vcd->bit_of_slot[slot]);
        if (bit == 'x') {
            levels = with_unknown(vcd, levels, slot);
            continue;
        }
        vcd->defined |= SLOT(slot);
        bool high = bit == 'z' ? slot != ROLE_BZ : bit == '1';
        levels = high ? levels | SLOT(slot) : levels & ~SLOT(slot);
        if (bit == 'z' && SLOT(slot) == HOST_DATA_HIGH)
            levels |= HOST_RELEASED;
    }
    return levels;
}

static inline struct signal *signal_of_entry(struct vcd *vcd, unsigned entry, const char *id,
                                             size_t length)
{
    if (entry < FIRST_SIGNAL)
        return NULL;
    return length <= 2 ? &vcd->signals[entry - FIRST_SIGNAL] : find_signal(vcd, id, length);
}

static bool take_time(struct vcd *vcd, struct samples *samples, const char *word, size_t length,
                      struct ht1621_error *error)
{
    size_t digits = strspn(word + 1, "0123456789");
    size_t zeros = word[digits + 1] == '.' ? 1 + strspn(word + digits + 2, "0") : 0;
    if (!digits || 1 + digits + zeros != length)
        return FAIL("'%.*s' is not a time, so the file is cut or damaged; save it again",
                    SHOWN(length), word);
    uint64_t tick = 0;
    for (size_t i = 1; i <= digits; i++) {
        unsigned digit = (unsigned)(word[i] - '0');
        if (tick > (vcd->last_tick - digit) / 10)
            return FAIL("the time %.*s is too large; check the $timescale", SHOWN(length), word);
        tick = tick * 10 + digit;
    }
    if (tick < vcd->tick)
        return FAIL("time runs backwards, from #%" PRIu64 " to #%" PRIu64
                    "; the file is cut or joined, so save it again",
                    vcd->tick, tick);
    set_time(vcd, samples, tick);
    return true;
}

static bool take_value(struct vcd *vcd, struct samples *samples, const char *value,
                       size_t value_length, const char *id, size_t id_length,
                       struct ht1621_error *error)
{
    if (!id_length)
        return FAIL("a value has no identifier, so the file is cut or damaged; save it again");
    unsigned entry = vcd->ids[id_index(id, id_length)];
    if (entry == UNDECLARED)
        return FAIL("no $var declares the identifier '%.*s', so the file is cut or damaged; save "
                    "it again",
                    SHOWN(id_length), id);
    const struct signal *signal = signal_of_entry(vcd, entry, id, id_length);
    if (!signal || vcd->dump_off)
        return true;
    bool good = value_length > 0;
    for (size_t i = 0; i < value_length; i++)
        good &= plain_value(value[i]) != '\0';
    if (!good)
        return FAIL("'%.*s' is not a level; export the channel as 0 and 1", SHOWN(value_length),
                    value);
    set_levels(vcd, samples, with_value(vcd, signal, value, value_length));
    return true;
}

/* Such as "b101 !" or "r1.5 !". Reading the second word may move the first. */
static bool take_two_words(struct vcd *vcd, struct samples *samples, size_t length,
                           struct ht1621_error *error)
{
    struct ht1621_input *input = vcd->input;
    size_t skipped = (*input->next | ' ') == 'b';
    memcpy(vcd->value, input->next, length);
    input->next += length;
    uint64_t line = vcd->line;
    size_t id_length = 0;
    if (!vcd_peek(vcd, &id_length, error))
        return false;
    vcd->line = id_length ? vcd->line : line;
    input->next += id_length;
    return take_value(vcd, samples, vcd->value + skipped, length - skipped, input->next - id_length,
                      id_length, error);
}

static bool take_keyword(struct vcd *vcd, struct samples *samples, struct ht1621_error *error)
{
    char word[48];
    if (!vcd_word(vcd, word, sizeof word, error))
        return false;
    if (strcmp(word, "$comment") == 0) {
        char unused[1];
        return vcd_section(vcd, word, unused, sizeof unused, error);
    }
    if (strcmp(word, "$end") == 0) {
        if (vcd->reader.ours && !vcd->started)
            give_sample(vcd, samples);
        vcd->in_dump = vcd->dump_off = false;
        return true;
    }
    vcd->dump_off = strcmp(word, "$dumpoff") == 0;
    vcd->in_dump = vcd->dump_off || strcmp(word, "$dumpvars") == 0 ||
                   strcmp(word, "$dumpon") == 0 || strcmp(word, "$dumpall") == 0;
    if (vcd->dump_off)
        ht1621_fail(&vcd->reader.remark, vcd->input->name, vcd->line,
                    "$dumpoff leaves a gap, and frames in it are missed");
    return vcd->in_dump ||
           FAIL("'%s' does not belong among the changes; the file is cut or joined, so save it "
                "again",
                word);
}

/* simavr never closes its $dumpvars, so only a file that ends in the first one was surely cut. */
static bool take_end(struct vcd *vcd, struct samples *samples, struct ht1621_error *error)
{
    if (vcd->in_dump && !vcd->started)
        return FAIL("$dumpvars has no $end, so the file was cut; save it again");
    if (!vcd->timed)
        return FAIL("there is nothing after the header; record again, and save the whole capture");
    give_sample(vcd, samples);
    vcd->reader.ended = true;
    return true;
}

static bool take_word(struct vcd *vcd, struct samples *samples, struct ht1621_error *error)
{
    struct ht1621_input *input = vcd->input;
    size_t length = 0;
    uint64_t line = vcd->line;
    if (!vcd_peek(vcd, &length, error))
        return false;
    const char *word = input->next;
    if (!length) {
        vcd->line = line;
        return take_end(vcd, samples, error);
    }
    if (*word == '$')
        return take_keyword(vcd, samples, error);
    if (strchr("bBrRsS", *word))
        return take_two_words(vcd, samples, length, error);
    input->next += length;
    if (*word == '#')
        return take_time(vcd, samples, word, length, error);
    if (!plain_value(*word))
        return FAIL("'%.*s' is neither a time nor a change to 0, 1, x or z; save the file again",
                    SHOWN(length), word);
    return take_value(vcd, samples, word, 1, word + 1, length - 1, error);
}

static inline const char *pass_word(const char *text)
{
    while (is_in_word(*text))
        text++;
    return text;
}

/* Each of these three gives the end of the word, or NULL to leave it to take_word(). A word that
 * ends in a zero byte may go on in the next chunk. */
static inline const char *quick_time(struct vcd *vcd, struct samples *samples, const char *word)
{
    uint64_t tick = 0;
    const char *end = word + 1;
    for (unsigned digit; (digit = (unsigned)(*end - '0')) <= 9; end++)
        tick = tick * 10 + digit;
    if (!*end || is_in_word(*end) || end == word + 1 || end - word > SAFE_DIGITS ||
        tick < vcd->tick || tick > vcd->last_tick)
        return NULL;
    set_time(vcd, samples, tick);
    return end;
}

static inline const char *quick_bit(struct vcd *vcd, struct samples *samples, const char *word)
{
    const char *id = word + 1;
    const char *end = pass_word(id);
    size_t length = (size_t)(end - id);
    unsigned entry = length && *end ? vcd->ids[id_index(id, length)] : UNDECLARED;
    if (entry == UNDECLARED)
        return NULL;
    const struct signal *signal = signal_of_entry(vcd, entry, id, length);
    if (signal) {
        uint64_t slots = signal->slots;
        uint64_t high = slots & -(uint64_t)(*word & 1);
        if (signal->vector)
            return NULL;
        vcd->defined |= slots;
        set_levels(vcd, samples, (vcd->levels & ~(slots | flags_of(slots))) | high);
    }
    return end;
}

static inline const char *quick_unwatched(const struct vcd *vcd, const char *word)
{
    const char *space = pass_word(word);
    if (*space != ' ')
        return NULL;
    const char *end = pass_word(space + 1);
    size_t length = (size_t)(end - space - 1);
    return length && *end && vcd->ids[id_index(space + 1, length)] == UNWATCHED ? end : NULL;
}

/* Stops just after a word, so that a message about the end of the file names its last line. */
static void take_quickly(struct vcd *vcd, struct samples *room)
{
    struct samples samples = *room;
    const char *next = vcd->input->next;
    uint64_t line = vcd->line;
    while (samples.next < samples.end) {
        const char *word = next + (*next == '\r' && next[1] == '\n');
        bool new_line = *word == '\n';
        if (!new_line && *word != ' ')
            break;
        word++;
        const char *end = NULL;
        if (*word == '#')
            end = quick_time(vcd, &samples, word);
        else if (*word == '0' || *word == '1')
            end = quick_bit(vcd, &samples, word);
        else if (*word == 'b' || *word == 'r' || *word == 's')
            end = quick_unwatched(vcd, word);
        if (!end)
            break;
        line += new_line;
        next = end;
    }
    vcd->input->next += next - vcd->input->next;
    vcd->line = line;
    *room = samples;
}

/* There is no whole word in hand, and a pipe may be slow to bring one. */
static bool would_wait(const struct ht1621_input *input)
{
    const char *word = input->next + strspn(input->next, " \t\r\n");
    return !input->size && !input->at_end && pass_word(word) == input->end;
}

static bool read_samples(struct reader *reader, struct samples *samples, struct ht1621_error *error)
{
    struct vcd *vcd = (struct vcd *)reader;
    const struct sample *first = samples->next;
    while (!reader->ended) {
        take_quickly(vcd, samples);
        if (samples->next == samples->end || (samples->next > first && would_wait(vcd->input)))
            break;
        if (!take_word(vcd, samples, error))
            return false;
    }
    return true;
}

static void close_reader(struct reader *reader)
{
    free(reader);
}

static bool recognises(const char *text, size_t size)
{
    static const char *const keywords[] = {"$date",  "$version", "$timescale",     "$comment",
                                           "$scope", "$var",     "$enddefinitions"};
    (void)size;
    for (const char *line = text; line; line = line_after(line)) {
        const char *word = line + strspn(line, " \t");
        for (size_t i = 0; *word == '$' && i < HT1621_COUNT(keywords); i++) {
            if (strncmp(word, keywords[i], strlen(keywords[i])) == 0)
                return true;
        }
    }
    return false;
}

static struct reader *open_reader(struct ht1621_input *input, struct channels *channels,
                                  struct ht1621_error *error)
{
    struct vcd *vcd = calloc(1, sizeof *vcd);
    if (!vcd) {
        ht1621_fail_memory(error);
        return NULL;
    }
    vcd->reader = (struct reader){.watch = watch, .read = read_samples, .close = close_reader};
    vcd->input = input;
    vcd->line = 1;
    if (vcd_read_header(vcd, channels, error))
        return &vcd->reader;
    free(vcd);
    return NULL;
}

const struct format vcd_format = {recognises, open_reader};
