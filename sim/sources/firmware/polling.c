#include "sources/firmware/polling.h"

#include "library/support/bits.h"
#include "sources/firmware/pin_labels.h"

#define FEWEST_READS 4

static bool is_same_question(const struct poll *poll, const struct cpu_read *read, uint32_t handler)
{
    return poll->read.address == read->address && poll->read.name == read->name &&
           poll->read.bits == read->bits && poll->handler == handler;
}

/* When all are in use, a handler's goes first, since each run of one makes its own. */
static struct poll *free_poll(struct polling *polling)
{
    if (polling->count < HT1621_COUNT(polling->polls))
        return &polling->polls[polling->count++];
    struct poll *least = polling->polls;
    for (struct poll *poll = least; poll < polling->polls + polling->count; poll++) {
        if (!poll->handler != !least->handler ? poll->handler != 0
                                              : poll->read.time_ns < least->read.time_ns)
            least = poll;
    }
    return least;
}

void polling_note(struct polling *polling, const struct cpu_read *read,
                  const struct cpu_calls *calls)
{
    uint32_t handler = calls_handler(calls);
    struct poll *own = NULL;
    for (struct poll *poll = polling->polls; poll < polling->polls + polling->count; poll++) {
        /* A pin may be polled between delays. A loop that reads a register among others is more
         * likely keeping time, as micros() does with a timer's flag. */
        if (is_same_question(poll, read, handler))
            own = poll;
        else if (poll->handler == handler && poll->read.awaits != AWAITS_PINS)
            poll->count = 0;
    }
    if (!own) {
        own = free_poll(polling);
        own->count = 0;
        own->handler = handler;
    }
    if (!own->count || (own->read.value ^ read->value) & (read->bits ? read->bits : UINT32_MAX)) {
        own->count = 0;
        own->since_ns = read->time_ns;
    }
    own->read = *read;
    own->count++;
    if (own->count >= FEWEST_READS && !(own->count & (own->count - 1)))
        own->calls = *calls;
}

static bool goes_on(const struct poll *poll, uint64_t now_ns, uint64_t least_ns)
{
    uint64_t length_ns = poll->read.time_ns - poll->since_ns;
    return poll->count >= FEWEST_READS && length_ns >= least_ns &&
           now_ns <= poll->read.time_ns + 2 * (length_ns / (poll->count - 1)) + HT1621_MS;
}

const struct poll *polling_find(const struct polling *polling, uint64_t now_ns, uint64_t least_ns)
{
    for (size_t i = 0; i < polling->count; i++) {
        if (goes_on(&polling->polls[i], now_ns, least_ns))
            return &polling->polls[i];
    }
    return NULL;
}

static void describe_one(const struct cpu_read *read, const struct cpu *cpu, char *text,
                         size_t size)
{
    bool is_one_bit = read->bits && !(read->bits & (read->bits - 1));
    unsigned bit = is_one_bit ? lowest_bit(read->bits) : 0, level = read->value >> bit & 1;
    if (!is_one_bit) {
        ht1621_append(text, size, "%s, which stayed 0x%02x", read->name, (unsigned)read->value);
    } else if (read->awaits != AWAITS_PINS) {
        ht1621_append(text, size, "bit %u of %s, which stayed %u", bit, read->name, level);
    } else {
        int pin = pin_of_port(read->port, bit), number = arduino_number(cpu, pin);
        ht1621_append(text, size, "%s", pin_label(cpu, pin).text);
        if (number >= 0)
            ht1621_append(text, size, " (Arduino %d)", number);
        ht1621_append(text, size, ", which stayed %s", level ? "high" : "low");
    }
}

void polling_describe(const struct polling *polling, const struct poll *poll, const struct cpu *cpu,
                      char *text, size_t size)
{
    describe_one(&poll->read, cpu, text, size);
    for (const struct poll *other = poll + 1; other < polling->polls + polling->count; other++) {
        char item[96] = "";
        describe_one(&other->read, cpu, item, sizeof item);
        if (goes_on(other, poll->read.time_ns, SHORTEST_WAIT_NS) && !strstr(text, item))
            ht1621_append(text, size, ", and %s", item);
    }
}
