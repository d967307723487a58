/* An MCU with its image, wired to a board and kept in step with it. The same plan and the same
 * inputs always give the same run, so a machine can also rehearse one, or go over one again. */
#ifndef HT1621_FIRMWARE_MACHINE_H
#define HT1621_FIRMWARE_MACHINE_H

#include "sources/firmware/console.h"
#include "sources/firmware/image.h"
#include "sources/firmware/inputs.h"

struct plan {
    const char *name; /* of the file, for messages */
    struct image *image;
    struct cpu_setup setup;
    struct pin_names pins;
    struct held_pins held;
    uint64_t start_ns; /* of the CPU, in the board's time */
    /* The board as the firmware found it. */
    struct ht1621_chip chip;
    unsigned host_pins;
};

/* It starts zeroed, and is too large for the stack. */
struct machine {
    struct source source; /* all but finish, close and answer */
    const struct plan *plan;
    struct ht1621_board *board;
    bool owns_board;
    const struct ht1621_chip *chip;
    const struct cpu_engine *engine;
    struct cpu *cpu;
    struct wiring wiring;
    bool wiring_in_use;
    unsigned wired_outputs; /* the events of the chip's outputs that go to the MCU */
    bool has_inputs;        /* there are such outputs, or there have been bytes for the UART */
    uint64_t start_ns;
    uint64_t due_ns;          /* when the CPU's next commit is; HT1621_NEVER if it may run on */
    bool watches_rd;          /* the caller's to set */
    struct rd_watch rd_watch; /* if so */
    struct inputs inputs;
    struct console console;
    struct survey survey; /* until the wiring is in use */
};

/* With no board, it makes one of its own like the plan's. Call machine_stop() even on failure. */
bool machine_start(struct machine *machine, const struct plan *plan, struct ht1621_board *board,
                   struct ht1621_error *error);
void machine_stop(struct machine *machine);

/* The two halves of a step. The first is true if the board has come to the time of a commit. */
bool machine_approach(struct machine *machine, uint64_t limit_ns);
void machine_commit(struct machine *machine);

/* Does again what the diary of another machine's inputs says. */
void machine_repeat(struct machine *machine, const struct diary_entry *entry);

bool shows_something(const struct ht1621_chip *chip);

#endif
