/* A board: one chip with its checker, its glass, a current meter and any listeners.
 *
 *     struct ht1621_board *board = ht1621_board_create(NULL, NULL);
 *     ht1621_board_load_glass(board, "pdc-6x1", NULL);
 *     ht1621_board_set_pin(board, HT1621_PIN_CS, false);
 *     ht1621_board_advance(board, ht1621_board_now(board) + 4 * HT1621_US);
 *     ...
 *     ht1621_board_finish(board);
 *     bool good = ht1621_board_passed(board, false) && ht1621_board_shows(board, NULL, "21.5");
 *     ht1621_board_destroy(board);
 *
 * Boards share nothing, so each thread can have its own. To run a driver on one, see host.h.
 */
#ifndef HT1621_BOARD_H
#define HT1621_BOARD_H

#include <ht1621/chip.h>
#include <ht1621/error.h>
#include <ht1621/finding.h>
#include <ht1621/glass.h>

HT1621_API_BEGIN

struct ht1621_board;

/* A NULL config gives the defaults. NULL on failure. */
struct ht1621_board *ht1621_board_create(const struct ht1621_config *config,
                                         struct ht1621_error *error);
void ht1621_board_destroy(struct ht1621_board *board);

/* A built-in glass or a glass file. On failure the board keeps the glass it had. */
bool ht1621_board_load_glass(struct ht1621_board *board, const char *name_or_path,
                             struct ht1621_error *error);

/* Driving */

/* CS, WR, RD and DATA, with HT1621_HOST_DRIVES_DATA unless the host has released DATA (then set
 * DATA too, for the pull-up). Takes no time. */
void ht1621_board_set_pins(struct ht1621_board *board, unsigned pins);

/* Drives one of them. */
void ht1621_board_set_pin(struct ht1621_board *board, enum ht1621_pin pin, bool high);
void ht1621_board_release_data(struct ht1621_board *board);

/* Moves to a time, telling listeners what happens on the way. A time in the past does nothing. */
void ht1621_board_advance(struct ht1621_board *board, uint64_t time_ns);

/* For a simulator with four states: those of CS, WR, RD and DATA that are X from now on. Call it
 * before ht1621_board_set_pins(), and there give each of them the level that it last had. */
void ht1621_board_set_unknown(struct ht1621_board *board, unsigned pins);

/* Says that the host has looked at DATA, now or at a later time before its next edge. */
void ht1621_board_sample_data(struct ht1621_board *board, uint64_t time_ns);

void ht1621_board_power_cycle(struct ht1621_board *board);

/* Ends the run, which some findings wait for. Later calls do nothing. */
void ht1621_board_finish(struct ht1621_board *board);

/* Looking */

const struct ht1621_chip *ht1621_board_chip(const struct ht1621_board *board);
const struct ht1621_glass *ht1621_board_glass(const struct ht1621_board *board); /* or NULL */
uint64_t ht1621_board_now(const struct ht1621_board *board);

/* What the host last set. */
unsigned ht1621_board_host_pins(const struct ht1621_board *board);

/* The level on every wire, with HT1621_CHIP_DRIVES_DATA and HT1621_HOST_DRIVES_DATA. */
unsigned ht1621_board_pins(const struct ht1621_board *board);

/* The soonest that one of these events (HT1621_OUTPUT_EVENTS, HT1621_EVENT_FINDING) can come if
 * the pins stay as they are, or HT1621_NEVER. */
uint64_t ht1621_board_next_event(const struct ht1621_board *board, unsigned events);

/* The frame in progress, or else the last one. The library owns it, and it may grow. */
struct ht1621_frame {
    uint64_t number; /* counted from 1 over frames with a whole ID; 0 until then */
    uint64_t start_ns;
    uint64_t wr_pulses;
    uint64_t taken;     /* whole commands or written nibbles */
    uint64_t bits_read; /* falling RD edges that put a bit on DATA */
    uint8_t id;
    bool addressed;
};

const struct ht1621_frame *ht1621_board_frame(const struct ht1621_board *board);
uint64_t ht1621_board_frame_count(const struct ht1621_board *board);

/* One hex digit an address, and '?' for a nibble never written. Returns text. */
const char *ht1621_board_ram(const struct ht1621_board *board, char text[HT1621_MAX_NIBBLES + 1]);

/* A field of the glass; a NULL field means the first. Returns text, or NULL if there is no such
 * field. ht1621_board_shows() compares as ht1621_glass_shows() does. */
const char *ht1621_board_text(const struct ht1621_board *board, const char *field,
                              char text[HT1621_TEXT_SIZE]);
bool ht1621_board_shows(const struct ht1621_board *board, const char *field, const char *text);

/* 1 if the icon is lit, 0 if it is not, and -1 if there is no such icon. */
int ht1621_board_icon(const struct ht1621_board *board, const char *name);

/* The datasheet's typical supply current: now, and averaged over the run so far. */
double ht1621_board_current_ua(const struct ht1621_board *board);
double ht1621_board_average_current_ua(const struct ht1621_board *board);

/* Findings */

/* NULL if that code has not been raised. */
const struct ht1621_finding *ht1621_board_finding(const struct ht1621_board *board,
                                                  enum ht1621_finding_code code);

/* Errors, then warnings, then notes, each in order of time, except that a cause comes before what
 * it has caused. NULL past the last. */
const struct ht1621_finding *ht1621_board_finding_at(const struct ht1621_board *board,
                                                     size_t index);

/* Something that breaks no limit of this part but is worth knowing, or NULL. */
const char *ht1621_board_remark(const struct ht1621_board *board);

/* The code is still reported, but no longer fails the run. */
void ht1621_board_allow(struct ht1621_board *board, enum ht1621_finding_code code);
bool ht1621_board_allows(const struct ht1621_board *board, enum ht1621_finding_code code);

/* The code was raised, is not allowed, and is an error or, if strict, a warning. */
bool ht1621_board_fails_on(const struct ht1621_board *board, enum ht1621_finding_code code,
                           bool strict);

/* It fails on no code. */
bool ht1621_board_passed(const struct ht1621_board *board, bool strict);

/* Listening */

/* The library owns it, and it may grow. */
struct ht1621_event {
    enum ht1621_event_kind kind;
    uint64_t time_ns;
    /* For HT1621_EVENT_EDGE, the pin: CS, WR, RD or DATA. DATA includes a change of who drives. */
    unsigned pin;
    uint8_t address, value, bit; /* as event.h says for each kind */
};

/* It may look at the board, but must not drive it. The chip has already taken the event. An edge
 * comes first, then what was decoded from it, then the outputs that it changed. */
typedef void ht1621_listener(void *context, const struct ht1621_event *event);

/* Asks for a mask of enum ht1621_event_kind. Another call with the same listener and context
 * replaces the mask, and 0 removes it. Time jumps over outputs that nobody listens to. False if
 * memory ran out. */
bool ht1621_board_listen(struct ht1621_board *board, unsigned events, ht1621_listener *listener,
                         void *context);

HT1621_API_END

#endif
