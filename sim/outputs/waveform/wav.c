/* --wav: what a buzzer between BZ and /BZ is given, as 16-bit mono. */
#include <errno.h>
#include <stdlib.h>

#include "library/support/output.h"
#include "library/system/files.h"
#include "outputs/observers.h"
#include "outputs/waveform/sampler.h"

#define HEADER_SIZE 44
#define SAMPLE_SIZE 2
/* The format counts its bytes in 32 bits. */
#define LONGEST_NS ((UINT32_MAX - HEADER_SIZE) / SAMPLE_SIZE / SAMPLE_RATE * HT1621_S)

struct wav {
    struct ht1621_board *board;
    struct ht1621_output output;
    FILE *file;  /* the output's, or a temporary one if that cannot seek */
    int failure; /* an errno */
    int level;
    int64_t written; /* the sample that the file stands at */
    struct sampler sampler;
};

static void put_number(FILE *file, uint32_t number, unsigned bytes)
{
    for (; bytes; bytes--, number >>= 8)
        putc((int)(number & 0xff), file);
}

static void put_header(FILE *file, uint32_t data_size)
{
    const unsigned format_size = 16, pcm = 1, channels = 1;
    fputs("RIFF", file);
    put_number(file, HEADER_SIZE - 8 + data_size, 4);
    fputs("WAVEfmt ", file);
    put_number(file, format_size, 4);
    put_number(file, pcm, 2);
    put_number(file, channels, 2);
    put_number(file, SAMPLE_RATE, 4);
    put_number(file, SAMPLE_RATE * SAMPLE_SIZE, 4);
    put_number(file, SAMPLE_SIZE, 2);
    put_number(file, SAMPLE_SIZE * 8, 2);
    fputs("data", file);
    put_number(file, data_size, 4);
}

static void note_failure(struct wav *wav, bool failed)
{
    if (failed && !wav->failure)
        wav->failure = errno ? errno : EIO;
}

/* Silence is left as a hole, which reads as zeros and costs nothing however long it is. */
static void put_sample(struct wav *wav, int64_t index, int16_t sample)
{
    if (index != wav->written)
        note_failure(wav, !ht1621_os_seek(wav->file, HEADER_SIZE + index * SAMPLE_SIZE));
    put_number(wav->file, (uint16_t)sample, SAMPLE_SIZE);
    wav->written = index + 1;
}

static void sample_until(struct wav *wav, int64_t end)
{
    struct sampler *sampler = &wav->sampler;
    while (sampler->next < end && !sampler_skip_silence(sampler, end)) {
        int64_t index = sampler->next;
        int16_t sample = sampler_take(sampler);
        if (index >= 0)
            put_sample(wav, index, sample);
    }
    note_failure(wav, ferror(wav->file));
}

static void follow_tone(void *context, const struct ht1621_event *event)
{
    struct wav *wav = context;
    unsigned pins = ht1621_board_pins(wav->board);
    int level = (pins & HT1621_PIN_BZ ? 1 : 0) - (pins & HT1621_PIN_BZ_N ? 1 : 0);
    if (wav->failure || event->time_ns > LONGEST_NS)
        return;
    sample_until(wav, sampler_reach(event->time_ns));
    sampler_step(&wav->sampler, event->time_ns, level - wav->level);
    wav->level = level;
}

static bool open_wav(struct run *run, void **state, struct ht1621_error *error)
{
    const char *path = run->options->outputs[OUT_WAV];
    if (!path)
        return true;
    struct wav *wav = *state = calloc(1, sizeof *wav);
    if (!wav || !ht1621_board_listen(run->board, HT1621_EVENT_TONE, follow_tone, wav))
        return ht1621_fail_memory(error);
    wav->board = run->board;
    if (!ht1621_output_open(&wav->output, path, error))
        return false;
    wav->file = wav->output.temporary ? wav->output.file : ht1621_os_temporary();
    if (!wav->file)
        return ht1621_output_fail(path, errno, error);
    put_header(wav->file, 0);
    sampler_start(&wav->sampler);
    run_slice_time(run);
    return true;
}

static bool poll_wav(struct run *run, void *state, struct ht1621_error *error)
{
    const struct wav *wav = state;
    if (ht1621_board_now(run->board) > LONGEST_NS)
        return ht1621_fail(error, wav->output.path, 0,
                           "a WAV file holds at most 4 GiB, which is 12 h 25 min; shorten the run");
    return !wav->failure || ht1621_output_fail(wav->output.path, wav->failure, error);
}

static bool finish_wav(struct run *run, void *state, struct ht1621_error *error)
{
    struct wav *wav = state;
    if (!poll_wav(run, wav, error))
        return false;
    int64_t count = sampler_count(ht1621_board_now(run->board));
    sample_until(wav, count);
    if (wav->written < count)
        put_sample(wav, count - 1, 0);
    note_failure(wav, !ht1621_os_seek(wav->file, 0));
    put_header(wav->file, (uint32_t)count * SAMPLE_SIZE);
    if (wav->file == wav->output.file)
        wav->file = NULL;
    else
        note_failure(wav, !wav->failure && !ht1621_copy_file(wav->file, wav->output.file));
    return poll_wav(run, wav, error) && ht1621_output_commit(&wav->output, error);
}

static void close_wav(void *state)
{
    struct wav *wav = state;
    if (wav->file && wav->file != wav->output.file)
        fclose(wav->file);
    ht1621_output_discard(&wav->output);
    free(wav);
}

const struct observer wav_observer = {open_wav, poll_wav, finish_wav, close_wav};
