#include "library/waveform/gtkw.h"

#include <ht1621/ht1621.h>

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "library/support/words.h"
#include "library/system/files.h"

#define WINDOW_SIZE "1500 860"
#define WAVE_PIXELS 1230
#define FRAMES_ACROSS 3                /* so that each has room for its name */
#define QUIET_SPAN_NS (40 * HT1621_MS) /* two refreshes of the glass */

/* The flags of a trace. */
#define SHOW_BIT "@28"
#define SHOW_HEX "@22"
#define SHOW_DECIMAL "@24"
#define SHOW_TEXT "@20"
#define SHOW_STEPS "@88420" /* analog steps, scaled to all of the data */
#define ADD_HEIGHT "@20000\n-\n"
#define CLOSED_GROUP "@c00200\n-%s\n"
#define END_CLOSED_GROUP "@1401200\n-%s\n"

enum colour {
    PLAIN,
    RED,
    ORANGE,
    YELLOW,
    GREEN,
};

char *ht1621_gtkw_path(const char *waveform_path, bool whole_name)
{
    const char *ending = strrchr(waveform_path, '.');
    bool replaced = !whole_name && ending &&
                    (ht1621_same_name(ending, ".vcd") || ht1621_same_name(ending, ".fst"));
    size_t length = replaced ? (size_t)(ending - waveform_path) : strlen(waveform_path);
    char *path = malloc(length + sizeof ".gtkw");
    if (path)
        snprintf(path, length + sizeof ".gtkw", "%.*s.gtkw", (int)length, waveform_path);
    return path;
}

bool ht1621_gtkw_is_users(const char *path)
{
    static const char banner[] = "[*]\n[*] GTKWave";
    char start[sizeof banner] = "";
    FILE *file =
        ht1621_os_path_facts(path).kind == FILE_REGULAR ? ht1621_os_open(path, "rb") : NULL;
    if (!file)
        return false;
    size_t length = fread(start, 1, sizeof start - 1, file);
    fclose(file);
    return length && strcmp(start, banner) == 0;
}

/* To two decimals; the library does without libm. */
static unsigned hundredths_of_log2(double number)
{
    const double hundredth_root_of_2 = 1.0069555500567189;
    unsigned hundredths = 0;
    for (; number > 1; hundredths++)
        number /= hundredth_root_of_2;
    return hundredths;
}

static void write_view(FILE *file, const struct wave_header *header,
                       const struct wave_tracer *tracer, uint64_t end_ns)
{
    const struct wave_focus *focus = &tracer->focus;
    bool failed = focus->error_ns != HT1621_NEVER;
    uint64_t whole_ns = end_ns - tracer->from_ns;
    uint64_t span_ns = QUIET_SPAN_NS;
    if (focus->longest_ns)
        span_ns = focus->longest_ns < whole_ns / FRAMES_ACROSS ? focus->longest_ns * FRAMES_ACROSS
                                                               : whole_ns;
    if (span_ns > whole_ns)
        span_ns = whole_ns;

    uint64_t start_ns = focus->start_ns;
    start_ns =
        start_ns > tracer->from_ns + span_ns / 50 ? start_ns - span_ns / 50 : tracer->from_ns;
    if (start_ns > end_ns - span_ns)
        start_ns = end_ns - span_ns;

    uint64_t unit_ns = 1;
    for (unsigned i = 0; i < header->unit_exponent; i++)
        unit_ns *= 10;
    /* At zoom -z, GTKWave draws 2^z units of time in 200 pixels. */
    unsigned zoom = hundredths_of_log2((double)span_ns / (double)unit_ns * 200 / WAVE_PIXELS);
    fprintf(file, "[timestart] %" PRIu64 "\n[size] " WINDOW_SIZE "\n*-%u.%02u %" PRId64,
            start_ns / unit_ns, zoom / 100, zoom % 100,
            failed ? (int64_t)(focus->error_ns / unit_ns) : -1);
    for (int marker = 'A'; marker <= 'Z'; marker++)
        fputs(" -1", file);
    fputs("\n[treeopen] ht1621.\n[signals_width] 200\n[sst_expanded] 0\n", file);
}

static void show(FILE *file, const struct wave_signals *signals, unsigned first, unsigned end,
                 enum colour colour)
{
    for (unsigned id = first; id < end && id < signals->count; id++) {
        static const char *const flags[] = {SHOW_BIT, SHOW_DECIMAL, SHOW_STEPS, SHOW_TEXT};
        const struct wave_signal *signal = &signals->list[id];
        bool nibble = signal->type == WAVE_VECTOR && id >= signals->first_nibble;
        fprintf(file, "%s\n", nibble ? SHOW_HEX : flags[signal->type]);
        if (colour != PLAIN)
            fprintf(file, "[color] %d\n", colour);
        fprintf(file, "ht1621.%s%s%s", signal->scope ? signal->scope : "", signal->scope ? "." : "",
                signal->name);
        if (signal->type == WAVE_VECTOR)
            fprintf(file, "[%u:0]", signal->width - 1);
        fputs(signal->type == WAVE_REAL ? "\n" ADD_HEIGHT : "\n", file);
    }
}

static void show_pins(FILE *file, const struct wave_signals *signals)
{
    show(file, signals, SIGNAL_CS, SIGNAL_DATA + 1, PLAIN);
    show(file, signals, SIGNAL_DATA_OE, SIGNAL_DATA_OE + 1, PLAIN);
    show(file, signals, SIGNAL_FRAME, SIGNAL_FIELD + 1, YELLOW);
    show(file, signals, SIGNAL_FINDING, SIGNAL_FINDING_COUNT + 1, RED);
    show(file, signals, SIGNAL_IRQ, SIGNAL_BZ_N + 1, PLAIN);
}

static void show_inside(FILE *file, const struct wave_signals *signals)
{
    fprintf(file, CLOSED_GROUP, "State");
    show(file, signals, SIGNAL_PHASE, SIGNAL_RATE + 1, PLAIN);
    show(file, signals, SIGNAL_DATA_DRIVE, SIGNAL_RESOLUTION + 1, PLAIN);
    fprintf(file, END_CLOSED_GROUP, "State");
    if (signals->count == DIGITAL_SIGNALS)
        return;
    fprintf(file, CLOSED_GROUP, "RAM");
    show(file, signals, signals->first_nibble, signals->count, PLAIN);
    fprintf(file, END_CLOSED_GROUP, "RAM");
}

static void show_lcd(FILE *file, const struct wave_signals *signals)
{
    show(file, signals, SIGNAL_COM0, signals->first_seg, ORANGE);
    show(file, signals, signals->first_seg, signals->first_nibble, GREEN);
}

void ht1621_gtkw_write(FILE *file, const char *waveform_path, const struct wave_header *header,
                       const struct wave_tracer *tracer, uint64_t end_ns)
{
    fputs("[*] ht1621sim " HT1621_VERSION "\n", file);
    /* GTKWave takes only the way from one to the other, and starts it where this file now is. */
    fprintf(file, "[dumpfile] \"/moved/%s\"\n[savefile] \"/moved/this.gtkw\"\n",
            ht1621_os_file_name(waveform_path));
    write_view(file, header, tracer, end_ns);
    show_pins(file, header->signals);
    show_inside(file, header->signals);
    show_lcd(file, header->signals);
}
