#include "sources/firmware/stuck.h"

#include <stdlib.h>

#include "sources/firmware/polling.h"
#include "sources/firmware/replay.h"

#define GLANCE_NS (500 * HT1621_US)

static void count_read(void *context, const struct cpu_read *read)
{
    *(int *)context += read->awaits == AWAITS_PERIPHERAL ? 1 : -1;
}

/* Lets the CPU go on by itself for a moment, which is far cheaper than a replay. */
static bool may_wait_for_peripheral(struct machine *machine)
{
    int balance = 0;
    struct cpu_calls calls = {0};
    uint64_t now_ns = machine->chip->now_ns - machine->start_ns;
    machine->cpu->listener =
        (struct cpu_listener){.context = &balance, .register_read = count_read};
    machine->engine->follow(machine->cpu, &calls);
    machine->engine->commit(machine->cpu);
    machine->engine->run(machine->cpu, now_ns + GLANCE_NS);
    return balance > 0;
}

/* Firmware that has drawn its display may wait for a button, a byte or a timer for ever. */
void find_if_stuck(struct machine *machine)
{
    uint64_t now_ns = machine->chip->now_ns;
    if (machine->source.ended || now_ns < machine->start_ns + SHORTEST_WAIT_NS ||
        now_ns < ht1621_board_frame(machine->board)->start_ns + SHORTEST_WAIT_NS ||
        (shows_something(machine->chip) && !may_wait_for_peripheral(machine)))
        return;
    struct question question = {THE_CPU, now_ns};
    replay_answer(machine, &question, 1);
    if (!*question.polling || question.is_idle) {
        free(question.place);
        return;
    }
    machine->source.stuck_place = question.place;
    snprintf(machine->source.stuck, sizeof machine->source.stuck, "%s%s", question.polling,
             question.polls_pin ? "; give it its level with --set or a scenario's set, or wire it "
                                  "to the chip with --pins"
                                : "");
}
