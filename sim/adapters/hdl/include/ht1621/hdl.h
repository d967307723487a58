/* A board as a part in an event-driven simulator: what the SystemC, DPI and VPI modules share.
 *
 *     struct ht1621_hdl *part = ht1621_hdl_create("chip ht1622; vdd 5; strict");
 *     if (*ht1621_hdl_error(part))
 *         stop(ht1621_hdl_error(part));
 *     ... whenever an input changes, and at ht1621_hdl_next_wake(part):
 *     outputs = ht1621_hdl_update(part, now_ns, inputs);
 *
 * Every type suits DPI, so text is never NULL, and "" means none. Text lasts until the next
 * question or finding; the verdict of ht1621_hdl_finish() lasts as long as the part.
 * Link with -lht1621_hdl. docs/hdl.md describes the modules.
 */
#ifndef HT1621_HDL_H
#define HT1621_HDL_H

#include <ht1621/board.h>

HT1621_API_BEGIN

struct ht1621_hdl;

/* The settings are a scenario's, parted by ';'. Of two for the same thing the later wins. If
 * ht1621_hdl_error() then has a reason, the part is good only for ht1621_hdl_destroy(). */
struct ht1621_hdl *ht1621_hdl_create(const char *settings);
void ht1621_hdl_destroy(struct ht1621_hdl *part);

/* Why the simulation should stop: a bad setting, or a question about something that is not there.
 */
const char *ht1621_hdl_error(const struct ht1621_hdl *part);

struct ht1621_board *ht1621_hdl_board(struct ht1621_hdl *part);

/* In a mask of pins, says that one is X. */
#define HT1621_HDL_UNKNOWN(pins) ((pins) << 12)

/* Moves to a time and takes the levels on CS, WR, RD and DATA, as a mask of enum ht1621_pin, with
 * HT1621_HDL_UNKNOWN() of those that are X. Returns IRQ, BZ and /BZ, and DATA unless the chip pulls
 * that line low; and during the part's access time, HT1621_HDL_UNKNOWN() of DATA. */
unsigned ht1621_hdl_update(struct ht1621_hdl *part, uint64_t time_ns, unsigned levels);

/* When an output can next change, or a finding fall due, if the inputs stay; or HT1621_NEVER. */
uint64_t ht1621_hdl_next_wake(const struct ht1621_hdl *part);

/* Level codes, with pin n in bits 3n + 2 to 3n and the lowest word first. Returns b of 1/b bias. */
#define HT1621_HDL_COM_WORDS 2
#define HT1621_HDL_SEG_WORDS 6
unsigned ht1621_hdl_levels(const struct ht1621_hdl *part, uint32_t com[HT1621_HDL_COM_WORDS],
                           uint32_t seg[HT1621_HDL_SEG_WORDS]);

/* A finding not given before, as "severity code: message". If the chip was given by a clone's name,
 * the first line is "note: " and which part stands in for it. The board's remark follows the end
 * likewise. */
const char *ht1621_hdl_next_finding(struct ht1621_hdl *part);

/* Questions. The field "" is the first. An unknown name gives "" or 0, and an error. */
const char *ht1621_hdl_text(struct ht1621_hdl *part, const char *field);
int ht1621_hdl_shows(struct ht1621_hdl *part, const char *field, const char *text);
int ht1621_hdl_icon(struct ht1621_hdl *part, const char *name);
int ht1621_hdl_found(struct ht1621_hdl *part, const char *code); /* how many times */

/* Ends the run, which may bring more findings. Returns why it failed, or "" if it passed. */
const char *ht1621_hdl_finish(struct ht1621_hdl *part, uint64_t time_ns);

HT1621_API_END

#endif
