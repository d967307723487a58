#include "playing.h"

#include <inttypes.h>
#include <malloc.h>
#include <stdlib.h>
#include <unistd.h>

#include "sources/capture/formats/formats.h"
#include "sources/capture/source.h"
#include "support/script.h"

#define RESULT_SIZE 8192
#define LONGEST_DRIP 1000
#define KEPT_BY_LIBC 8192

/* Makes a use of freed memory crash, and gives how much is in use. */
static size_t watch_heap(void)
{
    mallopt(M_PERTURB, 0xa5);
    struct mallinfo2 heap = mallinfo2();
    return heap.uordblks + heap.hblkhd;
}

/* The C library keeps small blocks for itself, but every reader and source is larger. */
static void expect_freed(size_t used_before, const char *input)
{
    if (watch_heap() > used_before + KEPT_BY_LIBC)
        cr_expect_fail("%.600s\nleaves memory in use", input);
}

static void describe(const struct sample *sample, uint64_t watched, char *result)
{
    ht1621_append(result, RESULT_SIZE, "%s%" PRIu64 "=", result[1] ? " " : "", sample->time_ns);
    for (unsigned role = 0; role < PIN_ROLES; role++) {
        if (watched & SLOT(role))
            ht1621_append(result, RESULT_SIZE, "%c",
                          "01xx"[(sample->levels >> role & 1) + 2 * (sample->unknown >> role & 1)]);
    }
}

static bool read_samples(struct reader *reader, struct channels *channels, char *result,
                         struct ht1621_error *error)
{
    char remarks[1024] = "", pins[1024] = "undecided";
    reader->watch(reader, channels);
    while (!reader->ended) {
        struct sample batch[3];
        struct samples room = {batch, batch + 2};
        if (!reader->read(reader, &room, error))
            return false;
        cr_assert(room.next <= room.end);
        for (const struct sample *sample = batch; sample < room.next; sample++)
            describe(sample, channels->watched, result);
        ht1621_append(remarks, sizeof remarks, "%s", reader->remark.message);
        *reader->remark.message = '\0';
    }
    int slots[PIN_ROLES];
    for (int role = 0; role < PIN_ROLES; role++)
        slots[role] = channels->watched & SLOT(role) ? role : -1;
    if (!channels_undecided(channels))
        channels_spell(channels, slots, pins, sizeof pins);
    ht1621_append(result, RESULT_SIZE, "> %s; resolution %" PRIu64 "; %s", pins,
                  reader->resolution_ns, remarks);
    return true;
}

static void expect_reading(const struct reading *reading, struct ht1621_input *input)
{
    static struct channels channels;
    struct pin_names given = {0};
    struct ht1621_error error = {0};
    char result[RESULT_SIZE] = "<";
    cr_assert(input && (!reading->pins || parse_pin_names(reading->pins, &given, &error)));
    channels = (struct channels){input->name = "file", &given};
    cr_assert(ht1621_input_fill(input, 1, &error));
    size_t used = watch_heap();
    struct reader *reader = format_open(input, &channels, &error);
    bool good = reader && channels_choose(&channels, &error) &&
                read_samples(reader, &channels, result, &error);
    if (reader)
        reader->close(reader);
    expect_freed(used, reading->file);
    expect_parts(good ? result : error.message, reading->gives, reading->file);
    ht1621_input_close(input);
}

struct drip {
    const char *text;
    int ends[2];
};

static bool bring_a_byte(void *context)
{
    struct drip *drip = context;
    if (*drip->text)
        return write(drip->ends[1], drip->text++, 1) == 1;
    close(drip->ends[1]);
    drip->ends[1] = -1;
    return true;
}

static void expect_dripped_reading(const struct reading *reading)
{
    struct drip drip = {reading->file};
    char path[32];
    cr_assert_eq(pipe(drip.ends), 0);
    snprintf(path, sizeof path, "/dev/fd/%d", drip.ends[0]);
    struct ht1621_input *input = ht1621_input_open(path, NULL);
    cr_assert(input);
    input->keep_waiting = bring_a_byte;
    input->waiting_context = &drip;
    expect_reading(reading, input);
    close(drip.ends[0]);
    if (drip.ends[1] >= 0)
        close(drip.ends[1]);
}

void expect_readings(const struct reading *readings, size_t count)
{
    for (const struct reading *reading = readings; reading < readings + count; reading++) {
        size_t size = strlen(reading->file);
        expect_reading(reading, ht1621_input_from_memory("file", reading->file, size, NULL));
        if (size <= LONGEST_DRIP)
            expect_dripped_reading(reading);
    }
}

static void record_change(void *vcd, uint64_t time_ns, const char *name, const char *value)
{
    fprintf(vcd, "#%" PRIu64 "\n%s%s\n", time_ns + HT1621_MS, value, name);
}

/* The script starts at 1 ms. The caller frees the text. */
static char *record(const struct playing *playing)
{
    static const char *const wires[] = {"cs", "wr", "rd", "data", "irq", "bz", "p", "q"};
    char *text = NULL;
    size_t size = 0;
    FILE *vcd = open_memstream(&text, &size);
    cr_assert(vcd);
    fprintf(vcd, "%s $end $timescale 1 ns $end\n",
            playing->header ? playing->header : "$version Icarus Verilog");
    for (size_t i = 0; i < HT1621_COUNT(wires); i++)
        fprintf(vcd, "$var wire 1 %s %s $end\n", wires[i],
                playing->unnamed ? (char[]){'D', (char)('0' + i), '\0'} : wires[i]);
    fputs("$enddefinitions $end\n#0 1cs 1wr 1rd 1data 1irq 0bz 1p 1q\n", vcd);
    fprintf(vcd, "#%" PRIu64 "\n", play_script(playing->script, record_change, vcd) + HT1621_MS);
    fclose(vcd);
    return text;
}

static void play(struct ht1621_input *input, struct source_context *context, uint64_t stop_ns)
{
    struct ht1621_error error = {0};
    struct source *source = capture_source.open(input, context, &error);
    bool good = source;
    while (good && !source->ended && ht1621_board_now(context->board) < stop_ns)
        good = source->step(source, stop_ns, &error);
    if (!good || !source->finish(source, &error))
        fprintf(context->remarks, "%s\n", error.message);
    ht1621_board_finish(context->board);
    fprintf(context->remarks, "frames %" PRIu64 ";\n", ht1621_board_frame_count(context->board));
    const struct ht1621_finding *finding = NULL;
    for (size_t i = 0; (finding = ht1621_board_finding_at(context->board, i)) != NULL; i++)
        fprintf(context->remarks, "%s*%" PRIu64 ": %s\n", finding->kind->name, finding->count,
                finding->message);
    for (size_t i = 0; source && i < source->figure_count; i++)
        fprintf(context->remarks, "%s %" PRIu64 ";\n", source->figures[i].name,
                source->figures[i].value);
    if (source)
        source->close(source);
}

void expect_playings(const struct playing *playings, size_t count)
{
    static const struct settings settings;
    for (const struct playing *playing = playings; playing < playings + count; playing++) {
        char result[RESULT_SIZE] = "", *vcd = record(playing);
        struct ht1621_input *input = ht1621_input_from_memory("file", vcd, strlen(vcd), NULL);
        struct source_context context = {ht1621_board_create(&playing->config, NULL), &settings,
                                         true, fmemopen(result, sizeof result, "w")};
        cr_assert(input && context.board && context.remarks && ht1621_input_fill(input, 1, NULL));
        setvbuf(context.remarks, NULL, _IONBF, 0);
        size_t used = watch_heap();
        play(input, &context, playing->stop_ns ? playing->stop_ns : HT1621_NEVER);
        expect_freed(used, playing->script);
        fclose(context.remarks);
        expect_parts(result, playing->gives, playing->script);
        /* A source that is closed must have stopped listening. */
        ht1621_board_power_cycle(context.board);
        ht1621_board_destroy(context.board);
        ht1621_input_close(input);
        free(vcd);
    }
}
