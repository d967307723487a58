/* Firmware as a source: settles which MCU it is for and how that is wired, and runs it. */
#include "sources/firmware/source.h"

#include <ctype.h>
#include <stdlib.h>

#include "library/board/recording.h"
#include "library/support/sooner.h"
#include "library/support/units.h"
#include "sources/firmware/load.h"
#include "sources/firmware/pin_labels.h"
#include "sources/firmware/rehearsal.h"
#include "sources/firmware/replay.h"
#include "sources/firmware/stuck.h"

struct firmware {
    struct machine machine; /* first, so that its source and its listener's context are this too */
    struct source_context *context;
    struct plan plan;
    struct part_guess guess; /* if nothing names the MCU */
    char mcu[MCU_NAME_SIZE];
    char advice[POLLING_TEXT_SIZE + 128];
};

#define FAIL(...) ht1621_fail(error, firmware->plan.name, 0, __VA_ARGS__)

HT1621_PRINTF(2, 3) static void remark(const struct firmware *firmware, const char *format, ...)
{
    struct ht1621_error text;
    va_list arguments;
    va_start(arguments, format);
    ht1621_fail_va(&text, firmware->plan.name, 0, format, arguments);
    va_end(arguments);
    if (firmware->context->remarks)
        fprintf(firmware->context->remarks, "%s\n", text.message);
}

static void print_remark(void *firmware, const char *text)
{
    remark(firmware, "%s", text);
}

static bool check_wiring(struct firmware *firmware, struct ht1621_error *error)
{
    const struct machine *machine = &firmware->machine;
    int rd = rd_watch_pin(&machine->rd_watch);
    if (rd != NO_PIN)
        return FAIL("it reads with %s as RD, but began too late for that to be found; give "
                    "--pins %s,rd=%s",
                    pin_label(machine->cpu, rd).text, pin_names_text(&firmware->plan.pins).text,
                    pin_label(machine->cpu, rd).text);
    /* A crash is the better explanation of a silent bus. */
    if (*machine->cpu->crash || machine->wiring_in_use)
        return true;
    if (!machine->wiring.given && !survey_has_a_clock(&machine->survey)) {
        firmware->machine.source.silence_advice =
            "No pins were given, and none moved enough to be WR. If the firmware starts late, give "
            "it longer with --for or a wait.";
        return true;
    }
    uint64_t now_ns = machine->chip->now_ns;
    wiring_fail_unused(&machine->wiring, &machine->survey, &machine->chip->config,
                       now_ns - sooner(now_ns, machine->start_ns), machine->source.stuck, error);
    return FAIL("%s", error->message);
}

static bool finish(struct source *source, struct ht1621_error *error)
{
    struct firmware *firmware = (struct firmware *)source;
    struct machine *machine = &firmware->machine;
    bool is_silent = !ht1621_board_frame_count(machine->board);
    console_flush(&machine->console);
    if (!*machine->cpu->crash && (firmware->context->remarks || is_silent))
        find_if_stuck(machine);
    if (!check_wiring(firmware, error))
        return false;
    if (machine->inputs.waiting_count)
        remark(firmware, "its UART never took the last %zu byte%s that the scenario sent%s",
               machine->inputs.waiting_count, ht1621_plural(machine->inputs.waiting_count),
               machine->inputs.has_uart ? "" : ", as no receiver was on");
    if (*source->stuck && is_silent) {
        snprintf(firmware->advice, sizeof firmware->advice, "%c%s.", toupper(*source->stuck),
                 source->stuck + 1);
        source->silence_advice = firmware->advice;
    } else if (*source->stuck) {
        remark(firmware, "%s", source->stuck);
    }
    return true;
}

static void answer(struct source *source, struct question *questions, size_t count)
{
    replay_answer((struct machine *)source, questions, count);
}

static void note_power_cycle(void *context, const struct ht1621_event *event)
{
    diary_add(context, (struct diary_entry){event->time_ns, .is_power_cycle = true});
}

static void close_firmware(struct source *source)
{
    struct firmware *firmware = (struct firmware *)source;
    struct ht1621_board *board = firmware->context->board;
    ht1621_board_listen(board, 0, note_power_cycle, &firmware->machine.inputs.diary);
    ht1621_board_judge_power_on(board, true);
    machine_stop(&firmware->machine);
    image_free(firmware->plan.image);
    free(source->stuck_place);
    free(firmware);
}

static bool choose_mcu(struct firmware *firmware, struct ht1621_error *error)
{
    const struct settings *settings = firmware->context->settings;
    const struct image *image = firmware->plan.image;
    const struct cpu_family *family = image->family;
    const char *mcu = *settings->mcu ? settings->mcu : image->hints.mcu;
    if (!*mcu) {
        struct part_guess *guess = &firmware->guess;
        family->guess_part(image->flash, image->flash_size, guess);
        mcu = guess->mcu;
        if (!mcu || image->raw)
            return FAIL("it is %s %s image, which does not name its MCU; give --mcu%s%s",
                        image->raw ? "a raw" : "an", family->name,
                        *guess->likely ? ", which is likely " : "",
                        *guess->likely ? guess->likely : " (ht1621sim chips lists them)");
    }
    family->plain_name(mcu, firmware->mcu);
    uint32_t hz = settings->mcu_hz ? settings->mcu_hz : image->hints.hz;
    firmware->plan.setup = (struct cpu_setup){.mcu = firmware->mcu,
                                              .hz = hz ? hz : family->default_hz,
                                              .supply_mv = firmware->plan.chip.config.vdd_mv,
                                              .hz_is_from_image = !settings->mcu_hz && hz};
    return true;
}

/* A wrong guess at either would make every time wrong without a word. */
static void remark_on_defaults(const struct firmware *firmware)
{
    const struct part_guess *guess = &firmware->guess;
    bool mcu_known = !guess->mcu;
    bool clock_known = firmware->context->settings->mcu_hz || firmware->plan.image->hints.hz;
    bool in_doubt = *guess->likely && strcmp(guess->likely, firmware->mcu) != 0;
    if (!mcu_known || !clock_known)
        remark(firmware, "took it for an %s at %s; if it is not, give %s%s%s%s%s", firmware->mcu,
               ht1621_label(firmware->plan.setup.hz, HT1621_FREQUENCY).text,
               mcu_known ? "" : "--mcu", mcu_known || clock_known ? "" : " and ",
               clock_known ? "" : "--mcu-clock", in_doubt ? "; its code suggests " : "",
               in_doubt ? guess->likely : "");
}

/* Only a CPU knows the size of its EEPROM. */
static bool load_eeprom(struct firmware *firmware, const char *path, struct ht1621_error *error)
{
    struct image *image = firmware->plan.image;
    struct cpu *cpu = image->engine->create(&firmware->plan.setup, error);
    if (!cpu)
        return FAIL("%s", error->message);
    uint32_t room = cpu->eeprom_size;
    image->engine->destroy(cpu);
    return image_load_eeprom(image, path, room, error);
}

static bool make_plan(struct firmware *firmware, struct ht1621_error *error)
{
    const struct source_context *context = firmware->context;
    const struct settings *settings = context->settings;
    struct plan *plan = &firmware->plan;
    plan->pins = settings->pins;
    plan->chip = *ht1621_board_chip(context->board);
    plan->host_pins = ht1621_board_host_pins(context->board);
    plan->start_ns = sooner(plan->chip.now_ns + settings->mcu_start_ns, HT1621_TIME_MAX);
    if (context->script)
        plan->held = context->script->held;
    for (size_t i = 0; i < settings->held.count; i++) {
        if (!hold_pin(&plan->held, &settings->held.of[i], error))
            return FAIL("%s", error->message);
    }
    return choose_mcu(firmware, error) &&
           (!*settings->eeprom || load_eeprom(firmware, settings->eeprom, error));
}

static bool start(struct firmware *firmware, struct ht1621_error *error)
{
    struct source_context *context = firmware->context;
    struct machine *machine = &firmware->machine;
    struct plan *plan = &firmware->plan;
    if (!make_plan(firmware, error))
        return false;
    bool found = !pin_names_have_bus(&plan->pins) && rehearse_for_pins(plan, context);
    if (!machine_start(machine, plan, context->board, error))
        return false;
    machine->source.finish = finish;
    machine->source.close = close_firmware;
    machine->source.answer = answer;
    machine->console.context = context;
    machine->cpu->listener.remark = print_remark;
    machine->watches_rd = found && !*plan->pins.of[ROLE_RD];
    /* A board holds its MCU in reset for a while, and only the user knows how long. */
    ht1621_board_judge_power_on(context->board,
                                settings_has(context->settings, setting_named("mcu-start")));
    remark_on_defaults(firmware);
    if (found) {
        machine->source.found_pins = &plan->pins;
        remark(firmware, "going by the traffic, took --pins %s", pin_names_text(&plan->pins).text);
    }
    return ht1621_board_listen(context->board, HT1621_EVENT_POWER_CYCLE, note_power_cycle,
                               &machine->inputs.diary) ||
           ht1621_fail_memory(error);
}

static struct source *open_firmware(struct ht1621_input *input, struct source_context *context,
                                    struct ht1621_error *error)
{
    struct firmware *firmware = calloc(1, sizeof *firmware);
    if (!firmware) {
        ht1621_fail_memory(error);
        return NULL;
    }
    firmware->context = context;
    firmware->plan.name = input->name;
    struct image *image = firmware->plan.image = image_load(input, context->settings->mcu, error);
    if (image && context->built_hz)
        image->hints.hz = context->built_hz;
    if (image && start(firmware, error))
        return &firmware->machine.source;
    close_firmware(&firmware->machine.source);
    return NULL;
}

const struct source_kind firmware_source = {"firmware", true, image_recognised, open_firmware};
