/* A sigrok session: a zip with a 'metadata' file and the raw samples in numbered chunks. */
#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <zip.h>

#include "library/support/units.h"
#include "library/system/files.h"
#include "sources/capture/formats/resolution.h"
#include "sources/capture/formats/sigrok.h"

#define MAX_METADATA (1U << 20)
#define MAX_UNIT 128
#define BLOCK 65536
#define BLOCKS_PER_READ 256
#define FAIL(...) ht1621_fail(error, session->input->name, 0, __VA_ARGS__)
#define DAMAGED(...) FAIL("the archive is cut or damaged (%s); save it again", __VA_ARGS__)

struct session {
    struct reader reader;
    struct ht1621_input *input;
    const struct channels *channels;
    zip_t *archive;
    zip_file_t *chunk;
    char stem[64];   /* of the chunks' names */
    bool unnumbered; /* the first version of the format has one chunk */
    uint64_t chunks, chunks_opened;
    double period_ns;
    uint64_t unit; /* bytes in a sample */
    uint64_t highest_probe;

    uint64_t index, levels;
    size_t at, size;
    unsigned char bytes[MAX_UNIT + BLOCK]; /* the sample before 'at' is still there */
};

static void watch(struct reader *reader, const struct channels *channels)
{
    ((struct session *)reader)->channels = channels;
}

static bool open_next_chunk(struct session *session, struct ht1621_error *error)
{
    char name[sizeof session->stem + 24];
    snprintf(name, sizeof name, "%s", session->stem);
    session->input->bytes_read = session->input->size / session->chunks * session->chunks_opened++;
    if (!session->unnumbered)
        ht1621_append(name, sizeof name, "-%" PRIu64, session->chunks_opened);
    session->chunk = zip_fopen(session->archive, name, 0);
    return session->chunk || FAIL("its part %s cannot be read (%s); save it again", name,
                                  zip_strerror(session->archive));
}

/* Gets a whole sample in hand, unless the samples have ended. */
static bool refill(struct session *session, struct ht1621_error *error)
{
    size_t kept = session->size - session->at + session->unit;
    memmove(session->bytes, session->bytes + session->size - kept, kept);
    session->at = session->unit;
    session->size = kept;
    while (session->size < 2 * session->unit) {
        if (!session->chunk && session->chunks_opened == session->chunks)
            return (session->size == session->at && session->index) ||
                   DAMAGED(session->index ? "it ends within a sample" : "it has no samples");
        if (!session->chunk && !open_next_chunk(session, error))
            return false;
        zip_int64_t got = zip_fread(session->chunk, session->bytes + session->size,
                                    sizeof session->bytes - session->size);
        if (got < 0)
            return DAMAGED(zip_file_strerror(session->chunk));
        session->size += (size_t)got;
        if (got == 0) {
            zip_fclose(session->chunk);
            session->chunk = NULL;
        }
    }
    return true;
}

static void pass_repeats(struct session *session)
{
    const size_t stride = 32;
    const unsigned char *bytes = session->bytes;
    size_t at = session->at;
    while (at + stride <= session->size &&
           memcmp(bytes + at, bytes + at - session->unit, stride) == 0)
        at += stride;
    while (at < session->size && bytes[at] == bytes[at - session->unit])
        at++;
    size_t repeats = (at - session->at) / session->unit;
    session->index += repeats;
    session->at += repeats * session->unit;
}

static void give_sample(const struct session *session, struct samples *samples)
{
    *samples->next++ =
        (struct sample){time_of_sample(session->index, session->period_ns), session->levels};
}

static void take_sample(struct session *session, struct samples *samples)
{
    const struct channels *channels = session->channels;
    uint64_t levels = RESTING_LEVELS & ~channels->watched;
    for (uint64_t slots = channels->watched; slots; slots &= slots - 1) {
        uint32_t probe = channels->taps[lowest_bit(slots)].number;
        if (session->bytes[session->at + probe / 8] >> probe % 8 & 1)
            levels |= SLOT(lowest_bit(slots));
    }
    bool news = levels != session->levels || !session->index;
    session->levels = levels;
    if (news)
        give_sample(session, samples);
    session->index++;
    session->at += session->unit;
}

/* In a long silence it gives a sample now and then, so that the run can be interrupted. */
static bool read_samples(struct reader *reader, struct samples *samples, struct ht1621_error *error)
{
    struct session *session = (struct session *)reader;
    for (unsigned blocks = 0; samples->next < samples->end;) {
        if (session->index)
            pass_repeats(session);
        if (session->size - session->at >= session->unit) {
            take_sample(session, samples);
            continue;
        }
        if (!refill(session, error))
            return false;
        reader->ended = session->size == session->at;
        if (reader->ended || ++blocks == BLOCKS_PER_READ) {
            give_sample(session, samples);
            break;
        }
    }
    return true;
}

/* libzip must seek, so what is not a plain file is copied to a temporary one. */
static FILE *seekable_copy(struct session *session, struct ht1621_error *error)
{
    struct ht1621_input *input = session->input;
    bool plain = input->path && input->size;
    FILE *file = plain ? ht1621_os_open(input->path, "rb") : ht1621_os_temporary();
    for (; file && !plain && input->next < input->end && !ferror(file);) {
        fwrite(input->next, 1, (size_t)(input->end - input->next), file);
        input->next = input->end;
        if (!ht1621_input_fill(input, 1, error)) {
            fclose(file);
            return NULL;
        }
    }
    if (file && !ferror(file) && fseek(file, 0, SEEK_SET) == 0)
        return file;
    FAIL("cannot %s: %s", plain ? "open it" : "make a temporary copy of it", strerror(errno));
    if (file)
        fclose(file);
    return NULL;
}

static bool open_archive(struct session *session, struct ht1621_error *error)
{
    FILE *file = seekable_copy(session, error);
    if (!file)
        return false;
    zip_error_t problem;
    zip_error_init(&problem);
    zip_source_t *source = zip_source_filep_create(file, 0, -1, &problem);
    session->archive = source ? zip_open_from_source(source, ZIP_RDONLY, &problem) : NULL;
    if (!session->archive) {
        DAMAGED(zip_error_code_zip(&problem) == ZIP_ER_NOZIP ? "its end is missing"
                                                             : zip_error_strerror(&problem));
        if (source)
            zip_source_free(source);
        else
            fclose(file);
    }
    zip_error_fini(&problem);
    return session->archive != NULL;
}

static bool refuse_other_archive(struct session *session, struct ht1621_error *error)
{
    static const struct {
        const char *member, *message;
    } others[] = {
        {"meta.json", "it is a Saleae .sal session, whose format is not public; in Logic 2, choose "
                      "File, Export Raw Data, CSV"},
        {"header", "it is a DSView .dsl session; in DSView, choose File, Export, and CSV or VCD"},
        {"[Content_Types].xml", "it is a spreadsheet or an Office document; save the sheet as CSV"},
        {"content.xml", "it is a spreadsheet or an Office document; save the sheet as CSV"},
    };
    for (size_t i = 0; i < HT1621_COUNT(others); i++) {
        if (zip_name_locate(session->archive, others[i].member, 0) >= 0)
            return FAIL("%s", others[i].message);
    }
    return FAIL("it is a zip archive, but no sigrok session; unpack it, and give the VCD or CSV");
}

static void take_key(struct session *session, const char *key, const char *value,
                     struct channels *channels)
{
    static const char probe_key[] = "probe";
    uint64_t probe = 0;
    if (strcmp(key, "capturefile") == 0) {
        snprintf(session->stem, sizeof session->stem, "%s", value);
    } else if (strcmp(key, "samplerate") == 0) {
        session->period_ns = period_of_rate(value);
    } else if (strcmp(key, "unitsize") == 0) {
        if (!ht1621_parse_number(value, MAX_UNIT, &session->unit))
            session->unit = 0;
    } else if (strncmp(key, probe_key, strlen(probe_key)) == 0 &&
               ht1621_parse_number(key + strlen(probe_key), UINT32_MAX, &probe) && probe) {
        session->highest_probe = probe > session->highest_probe ? probe : session->highest_probe;
        channels_offer(channels, &(struct channel){.name = value, .number = (uint32_t)probe - 1});
    }
}

static void take_metadata(struct session *session, char *text, struct channels *channels)
{
    for (char *line; (line = ht1621_cut_item(&text, "\r\n")) != NULL;) {
        if (strcmp(line, "[device 2]") == 0)
            return;
        const char *value = strchr(line, '=');
        line[strcspn(line, " =")] = '\0';
        if (value)
            take_key(session, line, value + 1 + strspn(value + 1, " "), channels);
    }
}

static bool read_metadata(struct session *session, struct channels *channels,
                          struct ht1621_error *error)
{
    if (zip_name_locate(session->archive, "metadata", 0) < 0)
        return refuse_other_archive(session, error);
    zip_file_t *file = zip_fopen(session->archive, "metadata", 0);
    if (!file)
        return DAMAGED(zip_strerror(session->archive));
    char *text = malloc(MAX_METADATA + 1);
    zip_int64_t size = text ? zip_fread(file, text, MAX_METADATA) : 0;
    bool good = size >= 0 && text && zip_fread(file, text + size, 1) == 0;
    if (good) {
        text[size] = '\0';
        take_metadata(session, text, channels);
    } else {
        DAMAGED("its metadata is unreadable, or larger than 1 MiB");
    }
    free(text);
    zip_fclose(file);
    return good;
}

static bool check_session(struct session *session, struct ht1621_error *error)
{
    if (!*session->stem || !session->highest_probe)
        return FAIL("it has no digital channels; record CS, WR and DATA as logic levels");
    if (session->period_ns <= 0)
        return FAIL("its metadata has no sample rate; set one, and record again");
    if (session->highest_probe > 8 * session->unit)
        return DAMAGED("its unitsize does not fit its channels");
    size_t length = strlen(session->stem);
    for (zip_int64_t i = zip_get_num_entries(session->archive, 0); i-- > 0;) {
        const char *name = zip_get_name(session->archive, (zip_uint64_t)i, 0);
        if (!name || strncmp(name, session->stem, length) != 0)
            continue;
        session->unnumbered |= !name[length];
        session->chunks += name[length] == '-';
    }
    session->chunks = session->unnumbered ? 1 : session->chunks;
    session->at = session->size = session->unit;
    session->reader.resolution_ns = resolution_of_period(session->period_ns, 1);
    return true;
}

static void close_reader(struct reader *reader)
{
    struct session *session = (struct session *)reader;
    if (session->chunk)
        zip_fclose(session->chunk);
    if (session->archive)
        zip_discard(session->archive);
    free(session);
}

struct reader *sigrok_open(struct ht1621_input *input, struct channels *channels,
                           struct ht1621_error *error)
{
    struct session *session = calloc(1, sizeof *session);
    if (!session) {
        ht1621_fail_memory(error);
        return NULL;
    }
    session->reader = (struct reader){.watch = watch, .read = read_samples, .close = close_reader};
    session->input = input;
    if (open_archive(session, error) && read_metadata(session, channels, error) &&
        check_session(session, error))
        return &session->reader;
    close_reader(&session->reader);
    return NULL;
}
