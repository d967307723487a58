/* A capture as a source: reads samples a batch ahead, and hands them to the player in their time.
 */
#include "sources/capture/source.h"

#include <inttypes.h>
#include <stdlib.h>

#include "library/support/sooner.h"
#include "library/support/units.h"
#include "sources/capture/channels/roles.h"
#include "sources/capture/formats/formats.h"
#include "sources/capture/formats/resolution.h"
#include "sources/capture/player.h"

#define BATCH 4096
#define CHANGES_PER_STEP 32
#define LOOK_AHEAD (1U << 19) /* samples, for finding roles */
#define FRAMES_TO_START_A_PIPE 4
#define SPELLING_SIZE 640

struct capture {
    struct source source;
    struct source_context *context;
    struct ht1621_input *input;
    struct reader *reader;
    struct channels channels;
    struct roles roles; /* it has frames if the traffic gave them */
    struct grid grid;
    struct wr_pulses wr_pulses;
    struct player player;
    uint64_t origin_ns;
    bool started;
    size_t room;
    struct sample *samples, *next, *end;
};

static void print_remark(struct capture *capture, const struct ht1621_error *remark)
{
    if (!capture->context->remarks)
        return;
    fprintf(capture->context->remarks, "%s\n", remark->message);
    capture->context->printed |= capture->started;
}

HT1621_PRINTF(2, 3) static void say(struct capture *capture, const char *format, ...)
{
    struct ht1621_error remark;
    va_list arguments;
    va_start(arguments, format);
    ht1621_fail_va(&remark, capture->input->name, 0, format, arguments);
    va_end(arguments);
    print_remark(capture, &remark);
}

/* For one more batch, while none of the samples has been played. */
static bool make_room(struct capture *capture, struct ht1621_error *error)
{
    size_t held = capture->samples ? (size_t)(capture->end - capture->samples) : 0;
    if (held + BATCH <= capture->room)
        return true;
    size_t room = capture->room ? 2 * capture->room : BATCH;
    struct sample *samples = realloc(capture->samples, room * sizeof *samples);
    if (!samples)
        return ht1621_fail_memory(error);
    capture->room = room;
    capture->samples = capture->next = samples;
    capture->end = samples + held;
    return true;
}

static bool read_more(struct capture *capture, struct ht1621_error *error)
{
    struct reader *reader = capture->reader;
    if (!make_room(capture, error))
        return false;
    struct samples room = {capture->end, capture->end + BATCH};
    if (!reader->read(reader, &room, error))
        return false;
    capture->end = room.next;
    if (*reader->remark.message)
        print_remark(capture, &reader->remark);
    *reader->remark.message = '\0';
    return true;
}

static bool read_batch(struct capture *capture, struct ht1621_error *error)
{
    capture->next = capture->end = capture->samples;
    return read_more(capture, error);
}

static void prepare_batch(struct capture *capture)
{
    if (capture->roles.frames)
        roles_apply(&capture->roles, capture->next, capture->end);
    if (!capture->reader->resolution_ns)
        player_set_resolution(&capture->player,
                              grid_refine(&capture->grid, capture->next, capture->end));
    wr_pulses_measure(&capture->wr_pulses, capture->next, capture->end);
}

/* Missed edges look like the firmware's fault. */
static void remark_on_sample_rate(struct capture *capture)
{
    const struct ht1621_board *board = capture->player.board;
    uint64_t resolution_ns = capture->player.reads.resolution_ns;
    bool garbled = ht1621_board_finding(board, HT1621_FINDING_BAD_ID) ||
                   ht1621_board_finding(board, HT1621_FINDING_CUT_FRAME) ||
                   !ht1621_board_frame_count(board);
    if (garbled && !capture->reader->ours && capture->wr_pulses.count &&
        capture->wr_pulses.shortest_ns <= resolution_ns)
        say(capture,
            "a WR pulse lasts only one sample of %s, so others may have been missed; record at a "
            "higher sample rate",
            HT1621_TIME_TEXT(resolution_ns));
    uint64_t gap_ns = capture->player.shortest_gap_ns;
    if (gap_ns && gap_ns <= resolution_ns && resolution_ns > 1 && !capture->reader->ours)
        say(capture,
            "CS is high for only one sample of %s between two frames, so other frames may have run "
            "together; record at a higher sample rate",
            HT1621_TIME_TEXT(resolution_ns));
}

static void take_end(struct capture *capture)
{
    const struct ht1621_board *board = capture->player.board;
    capture->source.ended = true;
    player_end(&capture->player);
    remark_on_sample_rate(capture);
    if (!(capture->player.levels & HT1621_PIN_CS) && ht1621_board_frame(board)->number &&
        ht1621_board_chip(board)->serial.phase != HT1621_PHASE_IDLE)
        say(capture, "it ends within frame %" PRIu64 ", while CS is still low",
            ht1621_board_frame(board)->number);
}

static bool step(struct source *source, uint64_t limit_ns, struct ht1621_error *error)
{
    struct capture *capture = (struct capture *)source;
    if (capture->next == capture->end) {
        if (!read_batch(capture, error))
            return false;
        prepare_batch(capture);
    }
    size_t most = capture->context->unattended ? CHANGES_PER_STEP : 1;
    for (size_t i = 0; i < most && capture->next < capture->end; i++) {
        uint64_t time_ns = capture->origin_ns + capture->next->time_ns;
        time_ns = sooner(time_ns, HT1621_TIME_MAX);
        ht1621_board_advance(capture->player.board, sooner(time_ns, limit_ns));
        if (time_ns > limit_ns)
            return true;
        const struct sample *sample = capture->next++;
        if (capture->started)
            player_change(&capture->player, sample);
        else if (!player_start(&capture->player, sample))
            return ht1621_fail_memory(error);
        capture->started = true;
    }
    if (capture->next == capture->end && capture->reader->ended)
        take_end(capture);
    return true;
}

static void add_figure(struct source *source, const char *name, uint64_t value)
{
    source->figures[source->figure_count++] = (struct figure){"device", name, value};
}

static void report_device(struct capture *capture)
{
    const struct player *player = &capture->player;
    if (player->reads.bits_compared)
        add_figure(&capture->source, "bits_compared", player->reads.bits_compared);
    for (int osci = 0; osci <= 1; osci++) {
        double hz = clock_check_hz(&player->clocks, osci);
        if (hz <= 0)
            continue;
        say(capture, "the edges of IRQ or BZ imply that %s runs at %.5g kHz",
            osci ? "OSCI" : "the RC oscillator", hz / 1e3);
        add_figure(&capture->source, osci ? "osci_hz" : "rc_hz", (uint64_t)(hz + 0.5));
    }
}

static bool has_clocks_left(const struct capture *capture)
{
    for (const struct sample *sample = capture->next; sample + 1 < capture->end; sample++) {
        if ((sample[0].levels ^ sample[1].levels) & HT1621_PIN_WR)
            return true;
    }
    return false;
}

static bool finish(struct source *source, struct ht1621_error *error)
{
    struct capture *capture = (struct capture *)source;
    if (!source->ended)
        player_end(&capture->player);
    bool unplayed = has_clocks_left(capture);
    while (!capture->reader->ended) {
        if (!read_batch(capture, error))
            return false;
        if (capture->roles.frames)
            roles_apply(&capture->roles, capture->next, capture->end);
        unplayed = unplayed || has_clocks_left(capture);
    }
    if (unplayed)
        say(capture,
            "it was played only up to %s, so its later frames were not judged; wait longer to "
            "include them",
            HT1621_TIME_TEXT(ht1621_board_now(capture->player.board) - capture->origin_ns));
    source->from_power_on = capture->player.from_power_on;
    /* Our own waveform shows the model, and must give the report of the run that wrote it. */
    if (!capture->reader->ours)
        report_device(capture);
    return true;
}

static void close_capture(struct source *source)
{
    struct capture *capture = (struct capture *)source;
    player_stop(&capture->player);
    if (capture->reader)
        capture->reader->close(capture->reader);
    free(capture->samples);
    free(capture);
}

static bool refuse_roles(const struct capture *capture, const struct roles found[2], size_t count,
                         struct ht1621_error *error)
{
    if (!count)
        return channels_fail(&capture->channels,
                             "neither the names nor the traffic show which channels are CS, WR and "
                             "DATA",
                             error);
    char choices[2][SPELLING_SIZE];
    for (size_t i = 0; i < count; i++)
        channels_spell(&capture->channels, found[i].slot, choices[i], SPELLING_SIZE);
    return ht1621_fail(error, capture->input->name, 0,
                       "more than one choice of channels gives valid frames; give --pins %s or "
                       "--pins %s",
                       choices[0], choices[1]);
}

/* A file is judged by all that the look-ahead holds; a pipe, as soon as a few frames agree. */
static bool infer_roles(struct capture *capture, struct ht1621_error *error)
{
    unsigned address_bits = ht1621_board_chip(capture->player.board)->part->address_bits;
    struct roles found[2];
    size_t count = 0;
    for (size_t tried = 0;;) {
        size_t seen = (size_t)(capture->end - capture->samples);
        bool last = capture->reader->ended || seen + BATCH > LOOK_AHEAD;
        size_t worth_trying = tried < BATCH ? tried + tried / 16 : 2 * tried;
        if (last || (!capture->input->size && seen > worth_trying)) {
            count = roles_infer(&capture->channels, capture->samples, capture->end, address_bits,
                                found);
            tried = seen;
            if (last || (count == 1 && found[0].frames >= FRAMES_TO_START_A_PIPE))
                break;
        }
        if (!read_more(capture, error))
            return false;
    }
    capture->roles = found[0];
    return count == 1 || refuse_roles(capture, found, count, error);
}

static bool assign_roles(struct capture *capture, struct ht1621_error *error)
{
    const struct channels *channels = &capture->channels;
    int *slots = capture->roles.slot;
    for (int role = 0; role < PIN_ROLES; role++)
        slots[role] = channels->watched & SLOT(role) ? role : -1;
    if (channels_undecided(channels) && !infer_roles(capture, error))
        return false;
    for (int role = 0; role < PIN_ROLES; role++)
        capture->player.recorded_pins |= slots[role] >= 0 ? 1U << role : 0;

    char spelling[SPELLING_SIZE];
    channels_spell(channels, slots, spelling, sizeof spelling);
    if (capture->roles.frames || channels->worth_saying)
        say(capture, "going by %s, took --pins %s",
            capture->roles.frames ? "the traffic" : "the likeliest names", spelling);
    return true;
}

static bool prepare(struct capture *capture, struct ht1621_error *error)
{
    struct channels *channels = &capture->channels;
    struct player *player = &capture->player;
    channels->file = capture->input->name;
    channels->given = &capture->context->settings->pins;
    if (channels->given->tap_count)
        return ht1621_fail(error, channels->file, 0,
                           "a capture's COM and SEG channels are not read; remove %s from --pins",
                           lcd_pin_name(channels->given->taps[0].from).text);
    player->board = capture->context->board;
    player->reader = capture->reader = format_open(capture->input, channels, error);
    if (!capture->reader || !channels_choose(channels, error))
        return false;
    capture->reader->watch(capture->reader, channels);
    if (!read_batch(capture, error) || !assign_roles(capture, error))
        return false;

    capture->origin_ns = ht1621_board_now(player->board);
    player->from_power_on = capture->reader->ours && capture->next->time_ns == 0;
    player_set_resolution(player, capture->reader->resolution_ns);
    prepare_batch(capture);
    return true;
}

static struct source *open_capture(struct ht1621_input *input, struct source_context *context,
                                   struct ht1621_error *error)
{
    struct capture *capture = calloc(1, sizeof *capture);
    if (!capture) {
        ht1621_fail_memory(error);
        return NULL;
    }
    capture->source =
        (struct source){.step = step,
                        .finish = finish,
                        .close = close_capture,
                        .silence_advice = "Check the probes, the trigger and --pins."};
    capture->context = context;
    capture->input = input;
    if (prepare(capture, error))
        return &capture->source;
    close_capture(&capture->source);
    return NULL;
}

const struct source_kind capture_source = {"capture", false, format_recognises, open_capture};
