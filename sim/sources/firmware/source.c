/* Firmware as a source: keeps an MCU and the board in step. The CPU may be up to one instruction
 * ahead; what that instruction did to a pin waits until the board has come to its time. */
#include "sources/firmware/source.h"

#include <stdlib.h>

#include "library/support/sooner.h"
#include "library/support/units.h"
#include "sources/firmware/console.h"
#include "sources/firmware/survey.h"
#include "sources/firmware/wiring.h"

#define DEFAULT_MCU "atmega328p"
#define DEFAULT_HZ 16000000
#define SLOWEST_HZ 4000 /* below it, simavr's ADC divides by zero */
#define FASTEST_HZ 1000000000

struct firmware {
    struct source source;
    struct source_context *context;
    const char *name;
    struct mcu *mcu;
    struct wiring wiring;
    unsigned wired_outputs; /* the events of the chip's outputs that go to the MCU */
    uint32_t hz;
    uint64_t start_ns;
    uint64_t limit_ns, limit_cycle; /* the last limit, which seldom changes */
    const struct ht1621_chip *chip;
    bool level; /* the board has come up to the CPU, which may run on */
    struct console console;
    struct survey survey;
};

/* From the whole count each time, so that rounding never adds up. */
static uint64_t time_of(const struct firmware *firmware, uint64_t cycle)
{
    return firmware->start_ns + cycle / firmware->hz * HT1621_S +
           cycle % firmware->hz * HT1621_S / firmware->hz;
}

static uint64_t first_cycle_from(const struct firmware *firmware, uint64_t time_ns)
{
    uint64_t run_ns = time_ns - firmware->start_ns;
    return run_ns / HT1621_S * firmware->hz +
           (run_ns % HT1621_S * firmware->hz + HT1621_S - 1) / HT1621_S;
}

static void feed_back(struct firmware *firmware)
{
    wiring_feed_back(&firmware->wiring, ht1621_chip_pins(firmware->chip));
}

static void drive_bus(struct firmware *firmware)
{
    struct mcu *mcu = firmware->mcu;
    ht1621_board_set_pins(firmware->context->board, wiring_host_pins(&firmware->wiring));
    if (mcu->survey && wiring_in_use(&firmware->wiring, mcu))
        mcu->survey = NULL;
}

static void end_if_stopped(struct firmware *firmware)
{
    const struct mcu *mcu = firmware->mcu;
    if (*mcu->crash)
        ht1621_fail(&firmware->source.failure, firmware->name, 0,
                    "the CPU crashed after %s: %s; check --mcu, and look for a wild pointer or too "
                    "deep a stack",
                    HT1621_TIME_TEXT(time_of(firmware, mcu->avr->cycle) - firmware->start_ns),
                    mcu->crash);
    firmware->source.ended = *mcu->crash || mcu_halted(mcu);
    if (firmware->source.ended)
        console_flush(&firmware->console);
}

/* Brings the board to the next SPI edge that the CPU has passed, or else up to the CPU, and makes
 * what is due then. Returns false if the limit came first. */
static bool catch_up(struct firmware *firmware, uint64_t limit_ns)
{
    struct mcu *mcu = firmware->mcu;
    bool spi_first = mcu->spi.next_cycle <= mcu->avr->cycle;
    bool may_have_stopped = !mcu->uncommitted || *mcu->crash;
    uint64_t due_ns = time_of(firmware, spi_first ? mcu->spi.next_cycle : mcu->avr->cycle);
    ht1621_board_advance(firmware->context->board, sooner(due_ns, limit_ns));
    if (due_ns > limit_ns)
        return false;
    if (spi_first)
        spi_clock(mcu);
    else if (mcu->uncommitted)
        mcu_commit(mcu);
    drive_bus(firmware);
    if (spi_first)
        feed_back(firmware);
    if (!spi_first && may_have_stopped)
        end_if_stopped(firmware);
    return !spi_first;
}

static void run_cpu(struct firmware *firmware, uint64_t limit_ns)
{
    struct mcu *mcu = firmware->mcu;
    if (firmware->wired_outputs) {
        uint64_t change_ns =
            ht1621_board_next_event(firmware->context->board, firmware->wired_outputs);
        limit_ns = sooner(change_ns, limit_ns);
    }
    if (limit_ns != firmware->limit_ns) {
        firmware->limit_ns = limit_ns;
        firmware->limit_cycle = first_cycle_from(firmware, limit_ns);
    }
    uint64_t until_cycle = firmware->limit_cycle;
    mcu_run(mcu, sooner(mcu->spi.next_cycle, until_cycle));
}

static bool step(struct source *source, uint64_t limit_ns, struct ht1621_error *error)
{
    (void)error;
    struct firmware *firmware = (struct firmware *)source;
    if (firmware->level) {
        feed_back(firmware); /* only now, because a power cycle may come between two steps */
        run_cpu(firmware, limit_ns);
    }
    firmware->level = catch_up(firmware, limit_ns);
    return true;
}

static void remark_if_no_frames(struct firmware *firmware)
{
    struct source_context *context = firmware->context;
    if (!context->remarks || ht1621_board_frame_count(context->board))
        return;
    struct ht1621_error remark;
    ht1621_fail(&remark, firmware->name, 0,
                "it sent no frames; check --pins, and that it does not clock WR with the USI, a "
                "USART or a timer, which are not simulated");
    fprintf(context->remarks, "%s\n", remark.message);
    context->printed = true;
}

static bool finish(struct source *source, struct ht1621_error *error)
{
    struct firmware *firmware = (struct firmware *)source;
    const struct source_context *context = firmware->context;
    const struct mcu *mcu = firmware->mcu;
    console_flush(&firmware->console);
    /* A crash is the better explanation of a silent bus. */
    if (source->ended && *mcu->crash)
        return true;
    if (!mcu->survey) {
        remark_if_no_frames(firmware);
        return true;
    }
    wiring_fail_unused(&firmware->wiring, mcu, &context->settings->chip,
                       ht1621_board_now(context->board) - firmware->start_ns, error);
    return ht1621_fail(error, firmware->name, 0, "%s", error->message);
}

static void close_firmware(struct source *source)
{
    struct firmware *firmware = (struct firmware *)source;
    console_flush(&firmware->console);
    mcu_destroy(firmware->mcu);
    free(firmware);
}

static bool build_mcu(struct firmware *firmware, const struct image *image,
                      struct ht1621_error *error)
{
    const struct settings *settings = firmware->context->settings;
    const char *name = *settings->mcu ? settings->mcu : *image->mcu ? image->mcu : DEFAULT_MCU;
    firmware->hz = settings->mcu_hz ? settings->mcu_hz : image->hz ? image->hz : DEFAULT_HZ;
    if (firmware->hz < SLOWEST_HZ || firmware->hz > FASTEST_HZ)
        return ht1621_fail(error, NULL, 0,
                           "an MCU cannot run at %s; give --mcu-clock from %s to %s",
                           ht1621_label(firmware->hz, HT1621_FREQUENCY).text,
                           ht1621_label(SLOWEST_HZ, HT1621_FREQUENCY).text,
                           ht1621_label(FASTEST_HZ, HT1621_FREQUENCY).text);
    unsigned supply_mv = ht1621_board_chip(firmware->context->board)->config.vdd_mv;
    firmware->mcu = mcu_create(name, firmware->hz, supply_mv, error);
    return firmware->mcu &&
           wiring_connect(&firmware->wiring, firmware->mcu, &settings->pins, error);
}

/* A wrong guess at either would make every time wrong without a word. */
static void remark_on_defaults(const struct firmware *firmware, const struct image *image)
{
    const struct source_context *context = firmware->context;
    bool mcu_known = *context->settings->mcu || *image->mcu;
    bool clock_known = context->settings->mcu_hz || image->hz;
    if (!context->remarks || (mcu_known && clock_known))
        return;
    struct ht1621_error remark;
    ht1621_fail(&remark, firmware->name, 0, "took it for an %s at %s; if it is not, give %s%s%s",
                firmware->mcu->name, ht1621_label(firmware->hz, HT1621_FREQUENCY).text,
                mcu_known ? "" : "--mcu", mcu_known || clock_known ? "" : " and ",
                clock_known ? "" : "--mcu-clock");
    fprintf(context->remarks, "%s\n", remark.message);
}

static bool start(struct firmware *firmware, const struct image *image, struct ht1621_error *error)
{
    if (!build_mcu(firmware, image, error))
        return ht1621_fail(error, firmware->name, 0, "%s", error->message);
    if (!mcu_program(firmware->mcu, image, firmware->name, error))
        return false;
    const int *pins = firmware->wiring.pins;
    firmware->wired_outputs = (pins[ROLE_IRQ] == NO_PIN ? 0 : HT1621_EVENT_IRQ) |
                              (pins[ROLE_BZ] == NO_PIN ? 0 : HT1621_EVENT_TONE);
    firmware->start_ns = ht1621_board_now(firmware->context->board);
    firmware->mcu->survey = &firmware->survey;
    console_attach(&firmware->console, firmware->mcu->avr, firmware->context);
    remark_on_defaults(firmware, image);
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
    firmware->context = context;
    firmware->name = input->name;
    firmware->chip = ht1621_board_chip(context->board);

    struct image *image = image_load(input, error);
    bool started = image && start(firmware, image, error);
    free(image);
    if (started)
        return &firmware->source;
    close_firmware(&firmware->source);
    return NULL;
}

const struct source_kind firmware_source = {"firmware", true, image_recognised, open_firmware};
