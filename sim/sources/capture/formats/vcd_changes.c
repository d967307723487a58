#include "sources/capture/formats/vcd_changes.h"

#include <inttypes.h>
#include <string.h>

#include "sources/capture/formats/vcd_words.h"

#define FAIL(...) ht1621_fail(error, vcd->input->name, vcd->line, __VA_ARGS__)
#define SHOWN(length) ((int)((length) < 40 ? (length) : 40))

/* '0', '1', 'x' or 'z', also for the weak and unset values of VHDL; else 0. */
static char plain_value(char value)
{
    static const char written[] = "01xzXZlhLHuUwW-";
    static const char meant[] = "01xzxz0101xxxxx";
    const char *found = value ? strchr(written, value) : NULL;
    return found ? meant[found - written] : '\0';
}

/* The checker judges an x on the bus, but not one on what the chip puts out. */
static void remark_on_unknown(struct vcd *vcd, unsigned slot)
{
    if (vcd->said_x || (slot != ROLE_IRQ && slot != ROLE_BZ) || !(vcd->defined & SLOT(slot)))
        return;
    ht1621_fail(&vcd->reader.remark, vcd->input->name, vcd->line,
                "%s is x here, and is taken to keep its last level wherever it is",
                vcd->channels->taps[slot].path);
    vcd->said_x = true;
}

/* A short value is extended to the left with 0, or with its x or z. */
static char bit_of_value(const char *value, size_t length, uint32_t bit)
{
    char plain = plain_value(value[bit < length ? length - 1 - bit : 0]);
    return bit >= length && plain == '1' ? '0' : plain;
}

static void set_value(struct vcd *vcd, struct samples *samples, const struct signal *signal,
                      const char *value, size_t length)
{
    uint64_t levels = vcd->levels & (signal->slots | ~with_flags(signal->slots));
    uint64_t unknown = vcd->unknown & ~signal->slots;
    for (uint64_t slots = signal->slots; slots; slots &= slots - 1) {
        unsigned slot = lowest_bit(slots);
        char bit = bit_of_value(value, length, vcd->bit_of_slot[slot]);
        if (bit == 'x') {
            remark_on_unknown(vcd, slot);
            unknown |= SLOT(slot);
            continue;
        }
        vcd->defined |= SLOT(slot);
        bool high = bit == 'z' ? slot != ROLE_BZ : bit == '1';
        levels = high ? levels | SLOT(slot) : levels & ~SLOT(slot);
        if (bit == 'z' && SLOT(slot) == HOST_DATA_HIGH)
            levels |= HOST_RELEASED;
    }
    set_levels(vcd, samples, levels, unknown);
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
    set_value(vcd, samples, signal, value, value_length);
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
        vcd->dumped = true;
        return true;
    }
    vcd->dump_tick = vcd->tick;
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

/* A $dumpvars that later times follow has only lost its $end, which does no harm. */
static bool take_end(struct vcd *vcd, struct samples *samples, struct ht1621_error *error)
{
    if (vcd->in_dump && vcd->tick == vcd->dump_tick)
        return FAIL("$dumpvars has no $end, so the file was cut; save it again");
    if (!vcd->timed)
        return FAIL("there is nothing after the header; record again, and save the whole capture");
    give_sample(vcd, samples);
    vcd->reader.ended = true;
    return true;
}

bool vcd_take_word(struct vcd *vcd, struct samples *samples, struct ht1621_error *error)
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
