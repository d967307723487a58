#include "sources/firmware/rehearsal.h"

#include <stdlib.h>

#include "library/support/sooner.h"
#include "run/run.h"
#include "sources/firmware/pin_labels.h"

#define LOOK_EVERY_NS (100 * HT1621_MS)
/* How long after the first frames it looks on: for a second chip, and for RD. */
#define RIVALS_NS (2 * HT1621_S)
#define RD_NS (10 * HT1621_S)

struct rehearsal {
    struct machine machine;
    uint64_t next_look_ns, end_ns;
    size_t changes_seen;
};

/* A guess costs far more than a step, so it waits for a quarter more to go on. */
static bool has_first_frames(struct rehearsal *rehearsal)
{
    const struct machine *machine = &rehearsal->machine;
    if (machine->wiring.given)
        return ht1621_board_frame_count(machine->board);
    if (machine->survey.count <= rehearsal->changes_seen + rehearsal->changes_seen / 4)
        return false;
    rehearsal->changes_seen = machine->survey.count;
    return survey_guess(&machine->survey, &machine->chip->config).is_sound;
}

static bool step(struct source *source, uint64_t limit_ns, struct ht1621_error *error)
{
    (void)error;
    struct rehearsal *rehearsal = (struct rehearsal *)source;
    struct machine *machine = &rehearsal->machine;
    if (machine_approach(machine, limit_ns))
        machine_commit(machine);
    uint64_t now_ns = machine->chip->now_ns;
    if (now_ns < rehearsal->next_look_ns)
        return true;
    rehearsal->next_look_ns = now_ns + LOOK_EVERY_NS;
    if (rehearsal->end_ns == HT1621_NEVER && has_first_frames(rehearsal))
        rehearsal->end_ns = now_ns + (machine->wiring.given ? RD_NS : RIVALS_NS);
    source->ended |= now_ns >= rehearsal->end_ns || run_interrupted() ||
                     rd_watch_pin(&machine->rd_watch) != NO_PIN;
    return true;
}

/* With no bus in the plan it looks for one, and with one it looks for RD. */
static bool find_more_pins(struct rehearsal *rehearsal, struct plan *plan,
                           const struct source_context *context)
{
    struct machine *machine = &rehearsal->machine;
    machine->source.step = step;
    machine->watches_rd = machine->wiring.given;
    rehearsal->end_ns = HT1621_NEVER;
    run_rehearse(context, &machine->source, machine->board);

    struct guess guess = {1, true, {{NO_PIN, NO_PIN, rd_watch_pin(&machine->rd_watch), NO_PIN}}};
    if (!machine->wiring.given)
        guess = survey_guess(&machine->survey, &machine->chip->config);
    for (enum pin_role role = 0; guess.count == 1 && role <= ROLE_DATA; role++) {
        if (guess.pins[0][role] != NO_PIN && !*plan->pins.of[role])
            ht1621_put_text(plan->pins.of[role], pin_label(machine->cpu, guess.pins[0][role]).text);
    }
    return guess.count == 1;
}

static bool rehearse(struct plan *plan, const struct source_context *context)
{
    struct rehearsal *rehearsal = calloc(1, sizeof *rehearsal);
    if (!rehearsal)
        return false;
    struct ht1621_error error; /* the run itself will meet it too */
    bool found = machine_start(&rehearsal->machine, plan, NULL, &error) &&
                 find_more_pins(rehearsal, plan, context);
    machine_stop(&rehearsal->machine);
    free(rehearsal);
    return found;
}

bool rehearse_for_pins(struct plan *plan, const struct source_context *context)
{
    if (!rehearse(plan, context))
        return false;
    if (!*plan->pins.of[ROLE_RD])
        rehearse(plan, context);
    return true;
}
