/* Firmware as a source: keeps an MCU and the board in step. The CPU may be up to one instruction
 * ahead; what that instruction did to a pin waits until the board has come to its time. */
#include "sources/firmware/source.h"

#include <stdlib.h>

#include "library/support/sooner.h"
#include "library/support/units.h"
#include "sources/firmware/console.h"
#include "sources/firmware/load.h"
#include "sources/firmware/wiring.h"

struct firmware {
    struct source source;
    struct source_context *context;
    const char *name;
    const struct cpu_engine *engine;
    struct cpu *cpu;
    struct wiring wiring;
    bool wiring_in_use;
    unsigned wired_outputs; /* the events of the chip's outputs that go to the MCU */
    const struct ht1621_chip *chip;
    uint64_t start_ns;
    uint64_t due_ns; /* when the CPU's next commit is; HT1621_NEVER if it may run on */
    struct console console;
    struct survey survey; /* until the wiring is in use */
};

static void survey_outputs(void *context, unsigned port)
{
    struct firmware *firmware = context;
    survey_note(&firmware->survey, port, firmware->cpu->ports[port].low);
}

static void note_read(void *context, unsigned port, uint16_t pins, uint64_t time_ns)
{
    struct firmware *firmware = context;
    int data = firmware->wiring.pins[ROLE_DATA];
    if (port == port_of(data) && (pins & pin_mask(data)))
        ht1621_board_sample_data(firmware->context->board, firmware->start_ns + time_ns);
}

static void print_byte(void *context, unsigned uart, uint8_t byte)
{
    console_take(&((struct firmware *)context)->console, uart, byte);
}

static void print_remark(void *context, const char *text)
{
    const struct firmware *firmware = context;
    struct ht1621_error remark;
    ht1621_fail(&remark, firmware->name, 0, "%s", text);
    if (firmware->context->remarks)
        fprintf(firmware->context->remarks, "%s\n", remark.message);
}

static void run_cpu(struct firmware *firmware, uint64_t limit_ns)
{
    /* Only now, because a power cycle may come between two steps. */
    wiring_feed_back(&firmware->wiring, firmware->engine, ht1621_chip_pins(firmware->chip));
    if (firmware->wired_outputs)
        limit_ns = sooner(
            limit_ns, ht1621_board_next_event(firmware->context->board, firmware->wired_outputs));
    firmware->due_ns =
        firmware->start_ns + firmware->engine->run(firmware->cpu, limit_ns - firmware->start_ns);
}

static void drive_bus(struct firmware *firmware)
{
    unsigned pins = wiring_host_pins(&firmware->wiring);
    ht1621_board_set_pins(firmware->context->board, pins);
    if (!firmware->wiring_in_use && wiring_in_use(&firmware->wiring, pins)) {
        firmware->wiring_in_use = true;
        firmware->cpu->listener.outputs_changed = NULL;
    }
}

static void end(struct firmware *firmware)
{
    if (*firmware->cpu->crash) {
        firmware->source.silence_advice = NULL;
        ht1621_fail(&firmware->source.failure, firmware->name, 0,
                    "the CPU crashed after %s: %s; check --mcu, and look for a wild pointer or too "
                    "deep a stack",
                    HT1621_TIME_TEXT(firmware->chip->now_ns - firmware->start_ns),
                    firmware->cpu->crash);
    }
    firmware->source.ended = true;
    console_flush(&firmware->console);
}

static bool step(struct source *source, uint64_t limit_ns, struct ht1621_error *error)
{
    (void)error;
    struct firmware *firmware = (struct firmware *)source;
    if (firmware->due_ns == HT1621_NEVER)
        run_cpu(firmware, limit_ns);
    ht1621_board_advance(firmware->context->board, sooner(firmware->due_ns, limit_ns));
    if (firmware->due_ns > limit_ns)
        return true;
    firmware->due_ns = HT1621_NEVER;
    firmware->engine->commit(firmware->cpu);
    drive_bus(firmware);
    if (firmware->cpu->halted || *firmware->cpu->crash)
        end(firmware);
    return true;
}

static bool finish(struct source *source, struct ht1621_error *error)
{
    struct firmware *firmware = (struct firmware *)source;
    const struct source_context *context = firmware->context;
    console_flush(&firmware->console);
    /* A crash is the better explanation of a silent bus. */
    if (*firmware->cpu->crash || firmware->wiring_in_use)
        return true;
    wiring_fail_unused(&firmware->wiring, &firmware->survey, &context->settings->chip,
                       ht1621_board_now(context->board) - firmware->start_ns, error);
    return ht1621_fail(error, firmware->name, 0, "%s", error->message);
}

static void close_firmware(struct source *source)
{
    struct firmware *firmware = (struct firmware *)source;
    console_flush(&firmware->console);
    if (firmware->cpu)
        firmware->engine->destroy(firmware->cpu);
    free(firmware);
}

static bool build_mcu(struct firmware *firmware, const struct cpu_setup *setup,
                      struct ht1621_error *error)
{
    firmware->cpu = firmware->engine->create(setup, error);
    return firmware->cpu && wiring_connect(&firmware->wiring, firmware->cpu,
                                           &firmware->context->settings->pins, error);
}

/* A wrong guess at either would make every time wrong without a word. */
static void remark_on_defaults(const struct firmware *firmware, const struct image_hints *hints,
                               const struct cpu_setup *setup)
{
    const struct source_context *context = firmware->context;
    bool mcu_known = *context->settings->mcu || *hints->mcu;
    bool clock_known = context->settings->mcu_hz || hints->hz;
    if (!context->remarks || (mcu_known && clock_known))
        return;
    struct ht1621_error remark;
    ht1621_fail(&remark, firmware->name, 0, "took it for an %s at %s; if it is not, give %s%s%s",
                setup->mcu, ht1621_label(setup->hz, HT1621_FREQUENCY).text,
                mcu_known ? "" : "--mcu", mcu_known || clock_known ? "" : " and ",
                clock_known ? "" : "--mcu-clock");
    fprintf(context->remarks, "%s\n", remark.message);
}

static bool start(struct firmware *firmware, const struct image *image, struct ht1621_error *error)
{
    const struct settings *settings = firmware->context->settings;
    const struct image_hints *hints = &image->hints;
    const struct cpu_family *family = image->family;
    firmware->source.silence_advice = family->silence_advice;
    struct cpu_setup setup = {
        .mcu = *settings->mcu ? settings->mcu
               : *hints->mcu  ? hints->mcu
                              : family->default_mcu,
        .hz = settings->mcu_hz ? settings->mcu_hz
              : hints->hz      ? hints->hz
                               : family->default_hz,
        .supply_mv = firmware->chip->config.vdd_mv,
        .hz_is_from_image = !settings->mcu_hz && hints->hz,
    };
    firmware->engine = image->engine;
    if (!build_mcu(firmware, &setup, error))
        return ht1621_fail(error, firmware->name, 0, "%s", error->message);
    if (!image_program(image, firmware->cpu, firmware->name, error))
        return false;
    const int *pins = firmware->wiring.pins;
    firmware->wired_outputs = (pins[ROLE_IRQ] == NO_PIN ? 0 : HT1621_EVENT_IRQ) |
                              (pins[ROLE_BZ] == NO_PIN ? 0 : HT1621_EVENT_TONE);
    firmware->start_ns = firmware->due_ns = firmware->chip->now_ns;
    firmware->cpu->listener =
        (struct cpu_listener){survey_outputs, pins[ROLE_RD] == NO_PIN ? NULL : note_read,
                              print_byte, print_remark, firmware};
    remark_on_defaults(firmware, hints, &setup);
    return true;
}

static struct source *open_firmware(struct ht1621_input *input, struct source_context *context,
                                    struct ht1621_error *error)
{
    struct firmware *firmware = calloc(1, sizeof *firmware);
    if (!firmware) {
        ht1621_fail_memory(error);
        return NULL;
    }
    firmware->source = (struct source){step, finish, close_firmware, .from_power_on = true};
    firmware->context = firmware->console.context = context;
    firmware->name = input->name;
    firmware->chip = ht1621_board_chip(context->board);

    struct image *image = image_load(input, error);
    if (image && context->built_hz)
        image->hints.hz = context->built_hz;
    bool started = image && start(firmware, image, error);
    free(image);
    if (started)
        return &firmware->source;
    close_firmware(&firmware->source);
    return NULL;
}

const struct source_kind firmware_source = {"firmware", true, image_recognised, open_firmware};
