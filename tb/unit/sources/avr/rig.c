#include "rig.h"

#include <stdlib.h>

void build_program(const char *mcu_and_flags, const char *code)
{
    write_file("app.c", code);
    struct outcome built =
        shell("avr-gcc -mmcu=%s -Os -DF_CPU=8000000 -I\"$SOURCE/docs/examples/avr\" -include "
              "\"$SOURCE/tb/unit/sources/avr/programs/prelude.h\" app.c -o app.elf",
              mcu_and_flags);
    cr_assert(built.status == 0, "%s", built.err);
}

static void record(void *context, const struct ht1621_event *event)
{
    struct rig *rig = context;
    struct edges *edges = event->kind == HT1621_EVENT_IRQ ? &rig->irq
                          : event->pin == HT1621_PIN_CS   ? &rig->cs
                          : event->pin == HT1621_PIN_WR   ? &rig->wr
                          : event->pin == HT1621_PIN_RD   ? &rig->rd
                                                          : &rig->data;
    if (edges->count < MAX_EDGES) {
        edges->ns[edges->count] = event->time_ns;
        edges->pins[edges->count] = ht1621_board_pins(rig->board);
    }
    edges->last_ns = event->time_ns;
    edges->count++;
}

struct rig *rig_open(const char *image, const char *pins, uint32_t hz)
{
    struct ht1621_error error = {""};
    struct rig *rig = calloc(1, sizeof *rig);
    if (!rig)
        abort();
    rig->settings.mcu_hz = hz;
    rig->board = ht1621_board_create(NULL, &error);
    rig->context = (struct source_context){rig->board, &rig->settings};
    rig->input = ht1621_input_open(image, &error);
    if (rig->board && rig->input && parse_pin_names(pins, &rig->settings.pins, &error))
        rig->source = firmware_source.open(rig->input, &rig->context, &error);
    if (!rig->source)
        cr_assert_fail("%s", error.message);
    ht1621_board_listen(rig->board, HT1621_EVENT_EDGE | HT1621_EVENT_IRQ, record, rig);
    return rig;
}

void rig_run_to(struct rig *rig, uint64_t time_ns)
{
    while (!rig->source->ended && ht1621_board_now(rig->board) < time_ns)
        rig->source->step(rig->source, time_ns, NULL);
    ht1621_board_advance(rig->board, time_ns);
}

void rig_close(struct rig *rig)
{
    rig->source->close(rig->source);
    ht1621_input_close(rig->input);
    ht1621_board_destroy(rig->board);
    free(rig);
}

struct rig *rig_run(const char *pins, uint64_t time_ns)
{
    struct rig *rig = rig_open("app.elf", pins, HT1621_S / CYCLE_NS);
    rig_run_to(rig, time_ns);
    cr_expect_str_empty(rig->source->failure.message);
    return rig;
}

int reported(const struct rig *rig, unsigned address)
{
    const struct ht1621_chip *chip = ht1621_board_chip(rig->board);
    if (!ht1621_chip_nibble_known(chip, address))
        return -1;
    return (int)(ht1621_chip_nibble(chip, address) | ht1621_chip_nibble(chip, address + 1) << 4);
}

const char *frame_text(const char *function, const char *file, const char *statement)
{
    struct outcome found =
        shell("n=$(grep -nFm1 '%s' %s) && printf '%s() at %s:%%s' \"${n%%%%:*}\"", statement, file,
              function, file);
    cr_assert(found.status == 0, "%s lacks %s", file, statement);
    return found.out;
}

void expect_number_at(const char *file, int line, const char *what, int64_t value, int64_t least,
                      int64_t most)
{
    cr_expect(value >= least && value <= most, "%s:%d: %s is %lld, not %lld to %lld", file, line,
              what, (long long)value, (long long)least, (long long)most);
}

void expect_says_at(const char *file, int line, struct outcome outcome, int status,
                    const char *text)
{
    expect_status_at(file, line, outcome, status);
    expect_text_at(file, line, status != 2 && strstr(outcome.out, text) ? outcome.out : outcome.err,
                   text, true);
}
