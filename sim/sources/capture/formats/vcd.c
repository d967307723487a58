/* The VCD reader. A tight loop takes times and single bits, and leaves all else to vcd_changes.c.
 */
#include "sources/capture/formats/vcd.h"

#include <stdlib.h>
#include <string.h>

#include "sources/capture/formats/vcd_changes.h"
#include "sources/capture/formats/vcd_header.h"

#define SAFE_DIGITS 18

static struct signal *add_signal(struct vcd *vcd, const char *id, uint64_t slots)
{
    size_t length = strlen(id);
    struct signal *signal = vcd_find_signal(vcd, id, length);
    if (!signal) {
        vcd->ids[id_index(id, length)] = (uint8_t)(FIRST_SIGNAL + vcd->signal_count);
        signal = &vcd->signals[vcd->signal_count++];
        memcpy(signal->id, id, length + 1);
    }
    signal->slots |= slots;
    return signal;
}

static void watch(struct reader *reader, const struct channels *channels)
{
    struct vcd *vcd = (struct vcd *)reader;
    vcd->channels = channels;
    for (uint64_t slots = channels->watched; slots; slots &= slots - 1) {
        unsigned slot = lowest_bit(slots);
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

static inline const char *pass_word(const char *text)
{
    while (is_in_word(*text))
        text++;
    return text;
}

/* The value of eight digits, by adding them in pairs, fours and eights within one word. */
static inline bool eight_digits(const char *text, uint64_t *value)
{
    const uint64_t ones = UINT64_C(0x0101010101010101);
    const unsigned char *bytes = (const unsigned char *)text;
    /* The first digit is the lowest byte on any machine. Compilers make this one load. */
    uint64_t word = (uint64_t)bytes[0] | (uint64_t)bytes[1] << 8 | (uint64_t)bytes[2] << 16 |
                    (uint64_t)bytes[3] << 24 | (uint64_t)bytes[4] << 32 | (uint64_t)bytes[5] << 40 |
                    (uint64_t)bytes[6] << 48 | (uint64_t)bytes[7] << 56;
    word ^= ones * '0';
    if ((word | (word + ones * 6)) & ones * 0xf0)
        return false;
    word = (word * 10 + (word >> 8)) & UINT64_C(0x00ff00ff00ff00ff);
    word = (word * 100 + (word >> 16)) & UINT64_C(0x0000ffff0000ffff);
    *value = (word * 10000 + (word >> 32)) & UINT32_MAX;
    return true;
}

/* Each of these three gives the end of the word, or NULL to leave it to vcd_take_word(). A word
 * that ends in a zero byte may go on in the next chunk. */
static inline const char *quick_time(struct vcd *vcd, struct samples *samples, const char *word)
{
    uint64_t tick = 0;
    const char *end = word + 1;
    if (vcd->input->end - end >= 8 && eight_digits(end, &tick))
        end += 8;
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
        set_levels(vcd, samples, (vcd->levels & ~with_flags(slots)) | high, vcd->unknown & ~slots);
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
        if (!vcd_take_word(vcd, samples, error))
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
