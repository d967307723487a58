#include "sources/firmware/replay.h"

#include <stdlib.h>

#include "library/support/sooner.h"
#include "library/support/units.h"
#include "run/run.h"
#include "sources/firmware/polling.h"
#include "sources/firmware/symbols/symbols.h"

#define POLLING_WATCHED_NS (5 * HT1621_S) /* before each question, since it is slow */
#define AFTER_INTERRUPT_NS (5 * HT1621_S) /* so much of a run is gone over even after Ctrl-C */

struct moment {
    bool known;
    uint64_t time_ns;
    uint32_t address;
    struct cpu_calls calls;
};

struct replay {
    struct machine machine;
    const struct diary *diary;
    size_t next_entry;
    struct symbols *symbols;
    struct cpu_calls calls;
    struct moment shift_start, latest[TOPICS];
    unsigned touched_topics; /* by the commit at hand */
    bool has_drawn;
    bool reads_matter, watches_polling;
    struct polling polling;
};

static enum topic topic_of(enum ht1621_command command)
{
    if (command == HT1621_CMD_TONE_OFF || command == HT1621_CMD_TONE_ON ||
        command == HT1621_CMD_TONE_4K || command == HT1621_CMD_TONE_2K)
        return LAST_TONE_COMMAND;
    if (command == HT1621_CMD_UNKNOWN || command > HT1621_CMD_F128)
        return NO_TOPIC;
    return (command >= HT1621_CMD_TIMER_DIS && command <= HT1621_CMD_CLR_WDT) ||
                   command >= HT1621_CMD_IRQ_DIS
               ? LAST_IRQ_COMMAND
               : LAST_POWER_COMMAND;
}

static void note_event(void *context, const struct ht1621_event *event)
{
    struct replay *replay = context;
    const struct ht1621_chip *chip = replay->machine.chip;
    enum topic topic = event->kind == HT1621_EVENT_EDGE ? THE_EDGE
                       : event->kind == HT1621_EVENT_WRITE
                           ? LAST_WRITE
                           : topic_of(ht1621_command_decode(chip->part, event->value));
    replay->touched_topics |= 1U << topic;
    if (topic != THE_EDGE && !replay->has_drawn)
        replay->has_drawn = shows_something(chip);
}

static void note_read(void *context, const struct cpu_read *read)
{
    struct replay *replay = context;
    int data = replay->machine.wiring.pins[ROLE_DATA];
    if (replay->reads_matter && read->awaits == AWAITS_PINS && read->port == port_of(data))
        replay->latest[THE_READ] = (struct moment){true, replay->machine.start_ns + read->time_ns,
                                                   read->address, replay->calls};
    if (replay->watches_polling)
        polling_note(&replay->polling, read, &replay->calls);
}

static void commit(struct replay *replay)
{
    struct machine *machine = &replay->machine;
    enum commit_cause cause = machine->engine->next_cause(machine->cpu);
    replay->touched_topics = 0;
    machine_commit(machine);
    if (!replay->touched_topics && cause != BY_SHIFT_START)
        return;
    struct moment moment = {cause != BY_NOTHING, 0, machine->cpu->edge_address, replay->calls};
    if (cause == BY_SHIFT_START)
        replay->shift_start = moment;
    else if (cause == BY_SHIFT)
        moment = replay->shift_start;
    moment.time_ns = machine->chip->now_ns;
    for (enum topic topic = THE_EDGE; topic < TOPICS; topic++) {
        if (replay->touched_topics >> topic & 1)
            replay->latest[topic] = moment;
    }
    if (replay->touched_topics)
        replay->polling.count = 0;
}

static bool run_to(struct replay *replay, uint64_t time_ns)
{
    struct machine *machine = &replay->machine;
    while (!machine->source.ended &&
           (machine->chip->now_ns < time_ns || machine->due_ns <= time_ns)) {
        if (run_interrupted() && machine->chip->now_ns > machine->start_ns + AFTER_INTERRUPT_NS)
            return false;
        if (machine_approach(machine, time_ns))
            commit(replay);
    }
    return true;
}

/* False if it cannot get there. */
static bool go_to(struct replay *replay, uint64_t time_ns)
{
    const struct diary *diary = replay->diary;
    replay->machine.cpu->listener.register_read =
        replay->reads_matter || replay->watches_polling ? note_read : NULL;
    for (; replay->next_entry < diary->count; replay->next_entry++) {
        const struct diary_entry *entry = &diary->entries[replay->next_entry];
        if (entry->time_ns >= time_ns)
            break;
        if (!run_to(replay, entry->time_ns))
            return false;
        machine_repeat(&replay->machine, entry);
    }
    return time_ns <= diary->whole_until_ns && run_to(replay, time_ns);
}

static struct place *place_of(struct replay *replay, uint32_t address,
                              const struct cpu_calls *calls)
{
    struct place *place = calloc(1, sizeof *place);
    if (place)
        symbols_place(replay->symbols, address, calls, place);
    return place;
}

/* A CPU that has left its program is blamed on the call or the return that took it there. */
static struct place *place_of_crash(struct replay *replay)
{
    struct cpu_calls calls = replay->calls;
    uint32_t address = replay->machine.cpu->crash_address;
    if (!symbols_cover(replay->symbols, address) && !calls.last_leap.is_interrupt &&
        !symbols_cover(replay->symbols, calls.last_leap.to) &&
        symbols_cover(replay->symbols, calls.last_leap.from)) {
        address = calls.last_leap.from;
        calls.count = calls.last_leap.stack && calls.count ? calls.count - 1 : 0;
    }
    return place_of(replay, address, &calls);
}

static void tell_of_polling(struct replay *replay, struct question *question)
{
    const struct machine *machine = &replay->machine;
    uint64_t now_ns = machine->chip->now_ns - machine->start_ns;
    const struct poll *poll = polling_find(&replay->polling, now_ns, SHORTEST_WAIT_NS);
    if (!poll || machine->source.ended)
        return;
    char *text = question->polling;
    size_t size = sizeof question->polling;
    struct place *place = place_of(replay, poll->read.address, &poll->calls);
    snprintf(text, size, "for the last %s the firmware was polling ",
             HT1621_TIME_TEXT((now_ns - poll->since_ns) / HT1621_MS * HT1621_MS));
    polling_describe(&replay->polling, poll, machine->cpu, text, size);
    if (place)
        ht1621_append(text, size, ", %s", place_text(place).text);
    question->polls_pin = poll->read.awaits == AWAITS_PINS;
    question->is_idle = replay->has_drawn && poll->read.awaits != AWAITS_PERIPHERAL;
    if (question->topic == THE_CPU)
        question->place = place;
    else
        free(place);
}

static bool is_about_an_instant(enum topic topic)
{
    return topic == THE_EDGE || topic == THE_READ || topic == THE_CRASH;
}

/* A read or a crash may belong to the instruction that starts at its time. */
static uint64_t answer_time(const struct question *question)
{
    return question->time_ns + (question->topic == THE_READ || question->topic == THE_CRASH);
}

static void answer(struct replay *replay, struct question *question)
{
    const struct moment *moment = &replay->latest[question->topic];
    if (question->topic == THE_CRASH)
        question->place = *replay->machine.cpu->crash ? place_of_crash(replay) : NULL;
    else if (moment->known &&
             (!is_about_an_instant(question->topic) || moment->time_ns == question->time_ns))
        question->place = place_of(replay, moment->address, &moment->calls);
    if (!is_about_an_instant(question->topic))
        tell_of_polling(replay, question);
}

static int compare_times(const void *a, const void *b)
{
    uint64_t first = answer_time(*(struct question *const *)a);
    uint64_t second = answer_time(*(struct question *const *)b);
    return (first > second) - (first < second);
}

static void answer_in_order(struct replay *replay, struct question **questions, size_t count)
{
    qsort((void *)questions, count, sizeof(struct question *), compare_times);
    for (size_t i = 0; i < count; i++) {
        uint64_t watch_from_ns = HT1621_NEVER, time_ns = answer_time(questions[i]);
        replay->reads_matter = false;
        for (size_t later = count; later-- > i;) {
            const struct question *question = questions[later];
            replay->reads_matter |= question->topic == THE_READ;
            if (!is_about_an_instant(question->topic))
                watch_from_ns = question->time_ns - sooner(question->time_ns, POLLING_WATCHED_NS);
        }
        if (watch_from_ns > replay->machine.chip->now_ns) {
            replay->watches_polling = false;
            replay->polling.count = 0;
        }
        if (!go_to(replay, sooner(watch_from_ns, time_ns)))
            return;
        replay->watches_polling = watch_from_ns <= time_ns;
        if (!go_to(replay, time_ns))
            return;
        answer(replay, questions[i]);
    }
}

void replay_answer(const struct machine *original, struct question *questions, size_t count)
{
    struct question *asked[MAX_FINDINGS + MAX_FAILURES];
    size_t asked_count = 0;
    for (size_t i = 0; i < count && asked_count < HT1621_COUNT(asked); i++) {
        if (questions[i].topic)
            asked[asked_count++] = &questions[i];
    }
    struct replay *replay = asked_count ? calloc(1, sizeof *replay) : NULL;
    if (!replay)
        return;
    struct machine *machine = &replay->machine;
    struct ht1621_error error;
    const struct image *image = original->plan->image;
    replay->diary = &original->inputs.diary;
    replay->symbols = symbols_open(
        &(struct program_code){image->elf, image->elf_size, image->flash, image->flash_size,
                               (uint32_t)image->family->flash.start, image->family->decode});
    if (machine_start(machine, original->plan, NULL, &error) &&
        ht1621_board_listen(machine->board,
                            HT1621_EVENT_EDGE | HT1621_EVENT_COMMAND | HT1621_EVENT_WRITE,
                            note_event, replay)) {
        machine->engine->follow(machine->cpu, &replay->calls);
        answer_in_order(replay, asked, asked_count);
    }
    machine_stop(machine);
    symbols_close(replay->symbols);
    free(replay);
}
