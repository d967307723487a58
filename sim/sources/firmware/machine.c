/* The CPU may be up to one instruction ahead of the board; what that instruction did to a pin waits
 * until the board has come to its time. */
#include "sources/firmware/machine.h"

#include "library/board/recording.h"
#include "library/support/inlining.h"
#include "library/support/sooner.h"
#include "library/support/units.h"

static void note_outputs(void *context, unsigned port)
{
    struct machine *machine = context;
    uint16_t low = machine->cpu->ports[port].low;
    if (!machine->wiring_in_use)
        survey_note(&machine->survey, port, low);
    if (machine->watches_rd)
        rd_watch_note(&machine->rd_watch, machine->board, port,
                      low & ~machine->cpu->ports[port].watched);
}

static void note_read(void *context, unsigned port, uint16_t pins, uint64_t time_ns)
{
    struct machine *machine = context;
    int data = machine->wiring.pins[ROLE_DATA];
    if (port == port_of(data) && (pins & pin_mask(data)))
        ht1621_board_sample_data(machine->board, machine->start_ns + time_ns);
}

static void print_byte(void *context, unsigned uart, uint8_t byte)
{
    console_take(&((struct machine *)context)->console, uart, byte);
}

/* Gives the CPU what it is due now, and says how far it may run before there is more. */
HT1621_OUT_OF_LINE static uint64_t feed_inputs(struct machine *machine)
{
    wiring_feed_levels(&machine->wiring, machine->engine, machine->chip);
    uint64_t next_ns = inputs_send_bytes(&machine->inputs, machine->chip->now_ns);
    if (!machine->wired_outputs)
        return next_ns;
    return sooner(next_ns, ht1621_board_next_event(machine->board, machine->wired_outputs));
}

static inline bool approach(struct machine *machine, uint64_t limit_ns)
{
    if (machine->due_ns == HT1621_NEVER) {
        /* Only now, because a power cycle may come between two steps. */
        wiring_feed_back(&machine->wiring, machine->engine, ht1621_chip_pins(machine->chip));
        uint64_t end_ns = machine->has_inputs ? sooner(limit_ns, feed_inputs(machine)) : limit_ns;
        machine->due_ns =
            machine->start_ns + machine->engine->run(machine->cpu, end_ns - machine->start_ns);
    }
    ht1621_board_advance(machine->board, sooner(machine->due_ns, limit_ns));
    return machine->due_ns <= limit_ns;
}

HT1621_OUT_OF_LINE static void end(struct machine *machine)
{
    if (*machine->cpu->crash) {
        machine->source.silence_advice = NULL;
        ht1621_fail(&machine->source.failure, machine->plan->name, 0,
                    "the CPU crashed after %s: %s; check --mcu, and look for a wild pointer or too "
                    "deep a stack",
                    HT1621_TIME_TEXT(machine->chip->now_ns - machine->start_ns),
                    machine->cpu->crash);
    }
    machine->source.ended = true;
    console_flush(&machine->console);
}

static inline void commit(struct machine *machine)
{
    machine->due_ns = HT1621_NEVER;
    machine->engine->commit(machine->cpu);
    unsigned pins = wiring_host_pins(&machine->wiring);
    ht1621_board_set_pins(machine->board, pins);
    if (!machine->wiring_in_use && wiring_in_use(&machine->wiring, pins)) {
        machine->wiring_in_use = true;
        if (!machine->watches_rd)
            machine->cpu->listener.outputs_changed = NULL;
    }
    if (machine->cpu->halted || *machine->cpu->crash)
        end(machine);
}

bool machine_approach(struct machine *machine, uint64_t limit_ns)
{
    return approach(machine, limit_ns);
}

void machine_commit(struct machine *machine)
{
    commit(machine);
}

HT1621_ALL_IN_LINE static bool step(struct source *source, uint64_t limit_ns,
                                    struct ht1621_error *error)
{
    (void)error;
    if (approach((struct machine *)source, limit_ns))
        commit((struct machine *)source);
    return true;
}

static bool give(struct source *source, const struct mcu_input *input, struct ht1621_error *error)
{
    struct machine *machine = (struct machine *)source;
    machine->has_inputs |= input->kind == MCU_UART_BYTES;
    return inputs_give(&machine->inputs, input, machine->chip->now_ns, error);
}

void machine_repeat(struct machine *machine, const struct diary_entry *entry)
{
    machine->has_inputs = true;
    if (entry->is_power_cycle)
        ht1621_board_power_cycle(machine->board);
    else
        inputs_apply(&machine->inputs, entry);
}

static bool has_printed(struct source *source, const char *bytes, size_t size)
{
    return console_find(&((struct machine *)source)->console, bytes, size);
}

static void quote_printed(const struct source *source, char *text, size_t size)
{
    console_quote(&((const struct machine *)source)->console, text, size);
}

static bool build_mcu(struct machine *machine, struct ht1621_error *error)
{
    const struct plan *plan = machine->plan;
    machine->cpu = machine->engine->create(&plan->setup, error);
    if (!machine->cpu || !wiring_connect(&machine->wiring, machine->engine, machine->cpu,
                                         &plan->pins, machine->chip, error))
        return false;
    inputs_start(&machine->inputs, machine->engine, &machine->wiring, plan->setup.supply_mv);
    return true;
}

bool machine_start(struct machine *machine, const struct plan *plan, struct ht1621_board *board,
                   struct ht1621_error *error)
{
    machine->source = (struct source){step,
                                      .give = give,
                                      .has_printed = has_printed,
                                      .quote_printed = quote_printed,
                                      .from_power_on = true,
                                      .silence_advice = plan->image->family->silence_advice};
    machine->plan = plan;
    machine->engine = plan->image->engine;
    machine->owns_board = !board;
    machine->board = board ? board : ht1621_board_create_like(&plan->chip, plan->host_pins, error);
    if (!machine->board)
        return false;
    machine->chip = ht1621_board_chip(machine->board);
    if (!build_mcu(machine, error))
        return ht1621_fail(error, plan->name, 0, "%s", error->message);
    if (!image_program(plan->image, machine->cpu, plan->name, error))
        return false;
    for (size_t i = 0; i < plan->held.count; i++) {
        if (!give(&machine->source, &plan->held.of[i], error))
            return ht1621_fail(error, plan->name, 0, "%s", error->message);
    }
    machine->inputs.diary.count = 0; /* the plan has those */

    const int *pins = machine->wiring.pins;
    machine->wired_outputs = (pins[ROLE_IRQ] == NO_PIN ? 0 : HT1621_EVENT_IRQ) |
                             (pins[ROLE_BZ] == NO_PIN ? 0 : HT1621_EVENT_TONE) |
                             (machine->wiring.tap_count ? HT1621_EVENT_LCD : 0);
    machine->has_inputs = machine->wired_outputs;
    machine->start_ns = machine->due_ns = plan->start_ns;
    machine->cpu->listener = (struct cpu_listener){
        note_outputs, pins[ROLE_RD] == NO_PIN ? NULL : note_read, print_byte, .context = machine};
    return true;
}

bool shows_something(const struct ht1621_chip *chip)
{
    struct ht1621_view view;
    ht1621_chip_view(chip, &view);
    uint64_t lit = 0;
    for (unsigned com = 0; com < HT1621_MAX_COMMONS; com++)
        lit |= view.lit[com];
    return lit != 0;
}

void machine_stop(struct machine *machine)
{
    console_flush(&machine->console);
    inputs_free(&machine->inputs);
    if (machine->cpu)
        machine->engine->destroy(machine->cpu);
    if (machine->owns_board)
        ht1621_board_destroy(machine->board);
}
