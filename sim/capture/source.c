/* A capture as a source: reads samples a batch ahead, and hands them to the player in their time.
 */
#include "run/source.h"

#include <stdlib.h>

#include "board/recording.h"
#include "capture/player.h"
#include "capture/resolution.h"

#define BATCH 4096

struct capture {
    struct source source;
    struct source_context *context;
    struct ht1621_input *input;
    struct reader *reader;
    struct player player;
    struct grid grid;
    uint64_t resolution_ns;
    uint64_t origin_ns;
    bool started;
    struct sample *next, *end;
    struct channels channels;
    struct sample samples[BATCH];
};

static void say(struct capture *capture, struct ht1621_error *remark)
{
    if (*remark->message && capture->context->remarks) {
        fprintf(capture->context->remarks, "%s\n", remark->message);
        capture->context->printed = true;
    }
    *remark->message = '\0';
}

static bool read_batch(struct capture *capture, struct ht1621_error *error)
{
    struct samples room = {capture->samples, capture->samples + BATCH};
    if (!capture->reader->read(capture->reader, &room, error))
        return false;
    say(capture, &capture->reader->remark);
    capture->next = capture->samples;
    capture->end = room.next;
    return true;
}

static void settle_resolution(struct capture *capture)
{
    uint64_t resolution_ns = capture->reader->resolution_ns;
    if (!resolution_ns)
        resolution_ns = grid_refine(&capture->grid, capture->next, capture->end);
    if (resolution_ns != capture->resolution_ns && !capture->source.from_power_on)
        ht1621_board_set_recorded(capture->context->board, resolution_ns, false);
    capture->resolution_ns = resolution_ns;
}

static bool step(struct source *source, uint64_t limit_ns, struct ht1621_error *error)
{
    struct capture *capture = (struct capture *)source;
    if (capture->next == capture->end) {
        if (!read_batch(capture, error))
            return false;
        settle_resolution(capture);
    }
    const struct sample *sample = capture->next;
    uint64_t time_ns = capture->origin_ns + sample->time_ns;
    time_ns = time_ns < HT1621_TIME_MAX ? time_ns : HT1621_TIME_MAX;
    ht1621_board_advance(capture->player.board, time_ns < limit_ns ? time_ns : limit_ns);
    if (time_ns > limit_ns)
        return true;
    if (capture->started)
        player_change(&capture->player, sample->levels);
    else
        player_start(&capture->player, sample->levels, source->from_power_on);
    capture->started = true;
    source->ended = ++capture->next == capture->end && capture->reader->ended;
    return true;
}

static bool finish(struct source *source, struct ht1621_error *error)
{
    struct capture *capture = (struct capture *)source;
    /* Our waveform of a capture starts where that capture did. */
    if (source->from_power_on && capture->player.levels >> RESOLUTION_SLOT)
        source->from_power_on = false;
    while (!capture->reader->ended) {
        if (!read_batch(capture, error))
            return false;
    }
    return true;
}

static void close_capture(struct source *source)
{
    struct capture *capture = (struct capture *)source;
    if (capture->reader)
        capture->reader->close(capture->reader);
    free(capture);
}

static bool prepare(struct capture *capture, struct ht1621_error *error)
{
    struct channels *channels = &capture->channels;
    channels->file = capture->input->name;
    channels->given = &capture->context->settings->pins;
    capture->reader = format_open(capture->input, channels, error);
    if (!capture->reader || !channels_choose(channels, error))
        return false;
    if (channels_undecided(channels))
        return channels_fail(channels, "the names do not say which are CS, WR and DATA", error);
    capture->reader->watch(capture->reader, channels);
    if (!read_batch(capture, error))
        return false;
    struct ht1621_board *board = capture->context->board;
    capture->player = (struct player){board, ht1621_board_chip(board), capture->reader};
    capture->origin_ns = ht1621_board_now(board);
    capture->source.from_power_on = capture->reader->ours && capture->next->time_ns == 0;
    settle_resolution(capture);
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
    capture->source = (struct source){.step = step, .finish = finish, .close = close_capture};
    capture->context = context;
    capture->input = input;
    if (prepare(capture, error))
        return &capture->source;
    close_capture(&capture->source);
    return NULL;
}

const struct source_kind capture_source = {"capture", false, format_recognises, open_capture};
