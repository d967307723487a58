#include <ht1621/hdl.h>

#include <inttypes.h>
#include <limits.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

#include "library/board/recording.h"
#include "library/support/sooner.h"
#include "run/choices.h"
#include "run/settings.h"

#define BLANKS " \t\r\n"
#define LEVEL_BITS 3
#define WORD_BITS 32

struct ht1621_hdl {
    struct ht1621_board *board;
    const struct marking *marking; /* until its stand-in has been told */
    bool strict;
    bool read_bit;     /* what the chip last put on DATA */
    uint64_t valid_ns; /* when that bit can be read */
    bool drove_x;      /* the last update came before then, so the line says nothing of the host */
    bool remark_due;
    uint64_t given; /* bit n: finding code n has been handed out */
    struct ht1621_error error;
    char text[2048];
    char verdict[1024];
};

/* A bench is all the parts that exist together. One of them may rest, so long as another does not.
 */
static atomic_uint bench_parts;
static atomic_bool bench_has_traffic;

/* "name value", or a switch's name alone. */
static bool take_setting(struct settings *settings, char *name, struct ht1621_error *error)
{
    name += strspn(name, BLANKS);
    for (char *end = name + strlen(name); end > name && strchr(BLANKS, end[-1]); end--)
        end[-1] = '\0';
    if (!*name)
        return true;
    char *value = name + strcspn(name, BLANKS);
    if (*value)
        *value++ = '\0';

    static const char *const names[] = {
        "chip",         "package", "vdd",   "vlcd",  "rc",     "osci", "ram-fill",
        "high-address", "warm",    "glass", "allow", "strict", NULL};
    return parse_choice(name, "setting", names, error) >= 0 &&
           settings_set(settings, setting_named(name), value + strspn(value, BLANKS), error);
}

static bool take_settings(struct settings *settings, const char *text, struct ht1621_error *error)
{
    char *copy = ht1621_duplicate(text);
    if (!copy)
        return ht1621_fail_memory(error);
    bool good = true;
    for (char *rest = copy, *one; good && (one = ht1621_cut_item(&rest, ";")) != NULL;)
        good = take_setting(settings, one, error);
    free(copy);
    return good && settings_check(settings, error);
}

static void follow(void *context, const struct ht1621_event *event)
{
    struct ht1621_hdl *part = context;
    const struct ht1621_chip *chip = ht1621_board_chip(part->board);
    if (event->kind == HT1621_EVENT_ID) {
        bench_has_traffic = true;
        return;
    }
    part->read_bit = event->value >> event->bit & 1;
    part->valid_ns =
        event->time_ns + ht1621_part_ratings(chip->part, chip->config.vdd_mv)->rd_access_ns;
}

static bool set_up(struct ht1621_hdl *part, const char *text)
{
    struct settings settings = {0};
    if (!take_settings(&settings, text, &part->error))
        return false;
    part->strict = settings.strict;
    part->marking = settings.marking;
    part->board = ht1621_board_create(&settings.chip, &part->error);
    if (!part->board)
        return false;
    if (*settings.glass && !ht1621_board_load_glass(part->board, settings.glass, &part->error))
        return false;
    settings_allow_findings(&settings, part->board);
    return ht1621_board_listen(part->board, HT1621_EVENT_ID | HT1621_EVENT_READ, follow, part) ||
           ht1621_fail_memory(&part->error);
}

struct ht1621_hdl *ht1621_hdl_create(const char *settings)
{
    struct ht1621_hdl *part = calloc(1, sizeof *part);
    if (part && bench_parts++ == 0)
        bench_has_traffic = false;
    if (part && !set_up(part, settings))
        ht1621_fail(&part->error, "settings", 0, "%s", part->error.message);
    return part;
}

void ht1621_hdl_destroy(struct ht1621_hdl *part)
{
    if (!part)
        return;
    bench_parts--;
    ht1621_board_destroy(part->board);
    free(part);
}

const char *ht1621_hdl_error(const struct ht1621_hdl *part)
{
    return part ? part->error.message : "out of memory";
}

struct ht1621_board *ht1621_hdl_board(struct ht1621_hdl *part)
{
    return part->board;
}

static bool chip_pulls_data_low(const struct ht1621_hdl *part)
{
    return (ht1621_board_pins(part->board) & HT1621_CHIP_DRIVES_DATA) && !part->read_bit;
}

static bool data_is_settling(const struct ht1621_hdl *part)
{
    return (ht1621_board_pins(part->board) & HT1621_CHIP_DRIVES_DATA) &&
           ht1621_board_now(part->board) < part->valid_ns;
}

/* The chip only ever pulls DATA low, so the line tells what the host does: wherever the level is
 * not the chip's or the pull-up's, the host drives it. An X against the chip's 0 is the host's 1.
 */
unsigned ht1621_hdl_update(struct ht1621_hdl *part, uint64_t time_ns, unsigned levels)
{
    unsigned unknown = levels / HT1621_HDL_UNKNOWN(1U) & HT1621_BUS_PINS;
    bool line_high = (levels | unknown) & HT1621_PIN_DATA;
    bool host_drives = !part->drove_x && line_high == chip_pulls_data_low(part);
    if (part->drove_x || chip_pulls_data_low(part))
        unknown &= ~(unsigned)HT1621_PIN_DATA;
    unsigned pins = (levels & HT1621_BUS_PINS) | (line_high || !host_drives ? HT1621_PIN_DATA : 0) |
                    (host_drives ? HT1621_HOST_DRIVES_DATA : 0);
    unsigned kept = unknown | (unknown & HT1621_PIN_DATA ? HT1621_HOST_DRIVES_DATA : 0);

    ht1621_board_advance(part->board, time_ns);
    ht1621_board_set_unknown(part->board, unknown);
    ht1621_board_set_pins(part->board,
                          (pins & ~kept) | (ht1621_board_host_pins(part->board) & kept));
    part->drove_x = data_is_settling(part);
    unsigned outputs = HT1621_PIN_IRQ | HT1621_PIN_BZ | HT1621_PIN_BZ_N;
    return (ht1621_board_pins(part->board) & outputs) |
           (chip_pulls_data_low(part) ? 0 : HT1621_PIN_DATA) |
           (part->drove_x ? HT1621_HDL_UNKNOWN(HT1621_PIN_DATA) : 0);
}

uint64_t ht1621_hdl_next_wake(const struct ht1621_hdl *part)
{
    return sooner(ht1621_board_next_event(part->board, HT1621_OUTPUT_EVENTS | HT1621_EVENT_FINDING),
                  data_is_settling(part) ? part->valid_ns : HT1621_NEVER);
}

static void put_level(uint32_t *words, unsigned pin, unsigned level)
{
    for (unsigned bit = 0; bit < LEVEL_BITS; bit++) {
        unsigned place = pin * LEVEL_BITS + bit;
        words[place / WORD_BITS] |= (level >> bit & 1) << place % WORD_BITS;
    }
}

unsigned ht1621_hdl_levels(const struct ht1621_hdl *part, uint32_t com[HT1621_HDL_COM_WORDS],
                           uint32_t seg[HT1621_HDL_SEG_WORDS])
{
    const struct ht1621_chip *chip = ht1621_board_chip(part->board);
    memset(com, 0, HT1621_HDL_COM_WORDS * sizeof *com);
    memset(seg, 0, HT1621_HDL_SEG_WORDS * sizeof *seg);
    for (unsigned pin = 0; pin < HT1621_MAX_COMMONS; pin++)
        put_level(com, pin, ht1621_chip_com_level(chip, pin));
    for (unsigned pin = 0; pin < HT1621_MAX_SEGMENTS; pin++)
        put_level(seg, pin, ht1621_chip_seg_level(chip, pin));
    return chip->control.bias;
}

const char *ht1621_hdl_next_finding(struct ht1621_hdl *part)
{
    if (part->marking) {
        snprintf(part->text, sizeof part->text, "note: %s", marking_stand_in(part->marking).text);
        part->marking = NULL;
        return part->text;
    }
    if (ht1621_board_is_undecided(part->board))
        return ""; /* what is printed cannot be taken back */
    const struct ht1621_finding *found = NULL;
    for (size_t i = 0; (found = ht1621_board_finding_at(part->board, i)) != NULL; i++) {
        uint64_t code_bit = UINT64_C(1) << found->kind->code;
        if (part->given & code_bit)
            continue;
        part->given |= code_bit;
        snprintf(part->text, sizeof part->text, "%s %s: %s",
                 ht1621_severity_name(found->kind->severity), found->kind->name, found->message);
        return part->text;
    }
    if (!part->remark_due)
        return "";
    part->remark_due = false;
    snprintf(part->text, sizeof part->text, "note: %s", ht1621_board_remark(part->board));
    return part->text;
}

typedef const char *glass_names(const struct ht1621_glass *glass, size_t index);

/* Whether the glass has this field or icon. If not, sets the error. */
static bool glass_has(struct ht1621_hdl *part, const char *what, glass_names *name_at,
                      const char *name)
{
    const struct ht1621_glass *glass = ht1621_board_glass(part->board);
    if (!glass)
        return ht1621_fail(&part->error, NULL, 0,
                           "there is no glass to read; add a setting such as 'glass pdc-6x1'");
    if (!name_at(glass, 0))
        return ht1621_fail(&part->error, NULL, 0, "the glass has no %ss", what);
    struct ht1621_suggestion suggestion = {.word = name};
    for (size_t i = 0; name_at(glass, i); i++) {
        if (!name || ht1621_same_name(name, name_at(glass, i)))
            return true;
        ht1621_suggestion_offer(&suggestion, name_at(glass, i));
    }
    return ht1621_fail(&part->error, NULL, 0, "unknown %s '%.60s'; %s", what, name,
                       ht1621_suggestion_advice(&suggestion));
}

const char *ht1621_hdl_text(struct ht1621_hdl *part, const char *field)
{
    const char *name = *field ? field : NULL;
    if (!glass_has(part, "field", ht1621_glass_field_name, name))
        return "";
    return ht1621_board_text(part->board, name, part->text);
}

int ht1621_hdl_shows(struct ht1621_hdl *part, const char *field, const char *text)
{
    const char *name = *field ? field : NULL;
    return glass_has(part, "field", ht1621_glass_field_name, name) &&
           ht1621_board_shows(part->board, name, text);
}

int ht1621_hdl_icon(struct ht1621_hdl *part, const char *name)
{
    return glass_has(part, "icon", ht1621_glass_icon_name, name) &&
           ht1621_board_icon(part->board, name) == 1;
}

int ht1621_hdl_found(struct ht1621_hdl *part, const char *code)
{
    int number = parse_finding_code(code, &part->error);
    if (number < 0)
        return 0;
    const struct ht1621_finding *found =
        ht1621_board_finding(part->board, (enum ht1621_finding_code)number);
    if (!found)
        return 0;
    return found->count < INT_MAX ? (int)found->count : INT_MAX;
}

/* The verdict has a buffer of its own, so that it lasts while the last findings are fetched. */
const char *ht1621_hdl_finish(struct ht1621_hdl *part, uint64_t time_ns)
{
    ht1621_board_advance(part->board, time_ns);
    if (!bench_has_traffic)
        ht1621_board_require_traffic(part->board, NULL);
    ht1621_board_finish(part->board);
    part->remark_due = ht1621_board_remark(part->board) != NULL;
    *part->verdict = '\0';
    const struct ht1621_finding *found = NULL;
    for (size_t i = 0; (found = ht1621_board_finding_at(part->board, i)) != NULL; i++) {
        if (ht1621_board_fails_on(part->board, found->kind->code, part->strict))
            ht1621_append(part->verdict, sizeof part->verdict, "%s %s (%" PRIu64 ")",
                          *part->verdict ? "," : "failed on", found->kind->name, found->count);
    }
    return part->verdict;
}
