#include "sources/capture/formats/vcd_header.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "library/support/units.h"
#include "sources/capture/formats/resolution.h"
#include "sources/capture/formats/vcd_words.h"

#define MAX_SCOPES 1000
#define MAX_SCOPE_PATH 16384

struct header {
    struct vcd *vcd;
    struct channels *channels;
    uint64_t line; /* where the section began */
    size_t depth;
    size_t scope_starts[MAX_SCOPES];
    char scope[MAX_SCOPE_PATH];
    double period_ns;
    bool simulated;
};

#define FAIL(...) ht1621_fail(error, header->vcd->input->name, header->line, __VA_ARGS__)

static char *cut_word(char **text)
{
    char *word = *text + (**text == ' ');
    *text = word + strcspn(word, " ");
    if (**text)
        *(*text)++ = '\0';
    return word;
}

static bool take_timescale(struct header *header, char *text, struct ht1621_error *error)
{
    static const char *const units[] = {"fs", "ps", "ns", "us", "ms", "s"};
    char *unit = NULL;
    double count = strtod(text, &unit);
    unit += *unit == ' ';
    if (strcmp(unit, "\u00b5s") == 0 || strcmp(unit, "\u03bcs") == 0 || strcmp(unit, "\xb5s") == 0)
        unit = "us";
    double unit_fs = 1;
    for (size_t i = 0; i < HT1621_COUNT(units); i++) {
        double fs = count * unit_fs;
        unit_fs *= 1000;
        if (!ht1621_same_name(unit, units[i]) || !(fs >= 1 && fs <= 1e18))
            continue;
        header->vcd->tick_fs = (uint64_t)(fs + 0.5);
        return true;
    }
    return FAIL("'%.40s' is not a timescale; write a number and s, ms, us, ns, ps or fs",
                text + (*text == ' '));
}

static bool take_scope(struct header *header, char *text, struct ht1621_error *error)
{
    size_t length = strlen(header->scope);
    cut_word(&text);
    if (header->depth == MAX_SCOPES || length + strlen(text) + 2 > sizeof header->scope)
        return FAIL("scopes are nested more than %d deep or %d bytes long; dump fewer levels",
                    MAX_SCOPES, MAX_SCOPE_PATH);
    header->scope_starts[header->depth++] = length;
    ht1621_append(header->scope, sizeof header->scope, "%s%s", length ? "." : "", text);
    return true;
}

static bool take_upscope(struct header *header, char *text, struct ht1621_error *error)
{
    (void)text;
    if (!header->depth)
        return FAIL("$upscope has no $scope before it, so the file is damaged; save it again");
    header->scope[header->scope_starts[--header->depth]] = '\0';
    return true;
}

/* Cuts "[7:0]" or "[2]" off the name. */
static void take_range(struct channel *channel, char *name, uint64_t width)
{
    channel->indexed = width > 1;
    channel->left = (int32_t)(width - 1);
    char *bracket = strrchr(name, '[');
    if (!bracket || bracket == name)
        return;
    char *end = NULL;
    long long left = strtoll(bracket + 1, &end, 10);
    long long right = *end == ':' ? strtoll(end + 1, &end, 10) : left;
    if (strcmp(end, "]") != 0 || left < INT32_MIN || left > INT32_MAX || right < INT32_MIN ||
        right > INT32_MAX || (uint64_t)llabs(left - right) + 1 != width)
        return;
    bracket[bracket[-1] == ' ' ? -1 : 0] = '\0';
    channel->indexed = true;
    channel->left = (int32_t)left;
    channel->right = (int32_t)right;
}

/* What our own waveforms record beside the pins, so that they replay exactly. */
static void take_own_variable(struct header *header, const char *name, const char *id)
{
    static const struct {
        const char *scope, *name;
        uint64_t slots;
    } own[] = {
        {"ht1621.host", "data_drive", HOST_DATA_HIGH},
        {"ht1621.board", "power_cycle", POWER_TOGGLE},
        {"ht1621.board", "skipping_frame", SKIPPING_FRAME},
        {"ht1621.board", "resolution_ns", ~(SLOT(RESOLUTION_SLOT) - 1)},
    };
    for (size_t i = 0; i < HT1621_COUNT(own); i++) {
        if (strcmp(header->scope, own[i].scope) == 0 && strcmp(name, own[i].name) == 0 &&
            !header->vcd->own[i].slots) {
            snprintf(header->vcd->own[i].id, ID_SIZE, "%s", id);
            header->vcd->own[i].slots = own[i].slots;
        }
    }
}

static bool take_variable(struct header *header, char *text, struct ht1621_error *error)
{
    const char *type = cut_word(&text);
    const char *size = cut_word(&text);
    const char *id = cut_word(&text);
    uint64_t width = 0;
    if (!*text || !ht1621_parse_number(size, INT32_MAX, &width) || strstr(text, " $var"))
        return FAIL("a $var needs a type, a width, an identifier, a name and $end; save the file "
                    "again");
    if (strlen(id) >= ID_SIZE)
        return FAIL("an identifier is longer than %d bytes; check that it is the right file",
                    ID_SIZE - 1);
    header->vcd->ids[id_index(id, strlen(id))] = UNWATCHED;
    if (!width || strstr(type, "real") || strcmp(type, "string") == 0 ||
        strcmp(type, "parameter") == 0)
        return true;

    struct channel channel = {.name = text, .scope = header->scope, .id = id};
    take_range(&channel, text, width);
    take_own_variable(header, text, id);
    /* Below its pins, our own waveform has only the chip's insides. */
    if (!header->vcd->reader.ours || header->depth <= 1)
        channels_offer(header->channels, &channel);
    return true;
}

static bool take_version(struct header *header, char *text, struct ht1621_error *error)
{
    static const char *const simulators[] = {"icarus", "verilat", "ghdl", "nvc",     "modelsim",
                                             "questa", "vcs",     "xsim", "xcelium", "systemc"};
    (void)error;
    for (char *letter = text; *letter; letter++)
        *letter = (char)tolower((unsigned char)*letter);
    header->vcd->reader.ours = strstr(text, "ht1621sim") != NULL;
    header->simulated = header->vcd->reader.ours;
    for (size_t i = 0; i < HT1621_COUNT(simulators); i++)
        header->simulated |= strstr(text, simulators[i]) != NULL;
    return true;
}

static bool take_comment(struct header *header, char *text, struct ht1621_error *error)
{
    static const char sigrok_says[] = " channels at ";
    (void)error;
    const char *rate = strstr(text, sigrok_says);
    if (rate)
        header->period_ns = period_of_rate(rate + strlen(sigrok_says));
    return true;
}

static bool take_section(struct header *header, const char *keyword, struct ht1621_error *error)
{
    static const struct {
        const char *keyword;
        bool (*take)(struct header *header, char *text, struct ht1621_error *error);
    } sections[] = {
        {"$var", take_variable},        {"$scope", take_scope},     {"$upscope", take_upscope},
        {"$timescale", take_timescale}, {"$version", take_version}, {"$comment", take_comment},
    };
    char text[1024];
    if (!vcd_section(header->vcd, keyword, text, sizeof text, error))
        return false;
    for (size_t i = 0; i < HT1621_COUNT(sections); i++) {
        if (strcmp(keyword, sections[i].keyword) == 0)
            return sections[i].take(header, text, error);
    }
    return true;
}

static bool read_sections(struct header *header, struct ht1621_error *error)
{
    bool begun = false; /* sigrok-cli may print a META line first */
    for (char word[48] = ""; strcmp(word, "$enddefinitions") != 0;) {
        if (!vcd_word(header->vcd, word, sizeof word, error))
            return false;
        header->line = *word ? header->vcd->line : header->line;
        if (!*word)
            return FAIL("the header has no $enddefinitions, so the file was cut; save it again");
        if (*word != '$' && begun)
            return FAIL("'%s' stands before $enddefinitions, where a keyword such as $var belongs; "
                        "save the file again",
                        word);
        begun |= *word == '$';
        if (begun && !take_section(header, word, error))
            return false;
    }
    return header->vcd->tick_fs ||
           FAIL("the header has no $timescale, so its times mean nothing; add one, such as "
                "$timescale 1 ns $end");
}

bool vcd_read_header(struct vcd *vcd, struct channels *channels, struct ht1621_error *error)
{
    struct header header = {.vcd = vcd, .channels = channels};
    if (!read_sections(&header, error))
        return false;
    vcd->ns_per_tick = vcd->tick_fs % FS_PER_NS ? 0 : vcd->tick_fs / FS_PER_NS;
    uint64_t unit_ns = (vcd->tick_fs - 1) / FS_PER_NS + 1;
    vcd->last_tick = HT1621_TIME_MAX / unit_ns;
    if (header.period_ns > 0)
        vcd->reader.resolution_ns = resolution_of_period(header.period_ns, unit_ns);
    else if (header.simulated)
        vcd->reader.resolution_ns = 1;
    return true;
}
