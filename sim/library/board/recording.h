/* What a board needs to know when its pins come from a recording, or from other people's code. */
#ifndef HT1621_BOARD_RECORDING_H
#define HT1621_BOARD_RECORDING_H

#include <ht1621/board.h>

#include "library/support/text.h"

/* The time between two edges may be wrong by anything less than resolution_ns (1 if times are
 * exact), and only what is certain counts as a finding. from_power_on: the recording is known to
 * start at power-on. Call it again whenever the resolution turns out finer. */
void ht1621_board_set_recorded(struct ht1621_board *board, uint64_t resolution_ns,
                               bool from_power_on);

/* A new board whose chip goes on from this state, for trying what a host would do. Its findings
 * mean nothing. NULL on failure. */
struct ht1621_board *ht1621_board_create_like(const struct ht1621_chip *chip, unsigned host_pins,
                                              struct ht1621_error *error);

/* Whether frames from now on can be too-early. */
void ht1621_board_judge_power_on(struct ht1621_board *board, bool judged);

/* When the host did what a finding's message tells of. HT1621_NEVER if the finding has come of
 * time passing, as a state that has lasted does. */
uint64_t ht1621_board_finding_moment(const struct ht1621_board *board,
                                     enum ht1621_finding_code code);

/* Call before lowering CS: the chip does not see it low until it has risen again. */
void ht1621_board_skip_frame(struct ht1621_board *board);

/* Raises a finding that only the recording can show. The text says what happened, as a clause
 * with no full stop; the board adds the time, the frame and the usual fix. */
void ht1621_board_report(struct ht1621_board *board, enum ht1621_finding_code code,
                         const char *format, ...) HT1621_PRINTF(3, 4);

/* The checker is waiting for more edges, or for the end, and may yet withdraw a timing finding. */
bool ht1621_board_is_undecided(const struct ht1621_board *board);

/* Raises no-traffic unless a frame has come. Call it at the end of a run whose source should have
 * sent one. The advice must outlive the board, and is NULL for the usual. */
void ht1621_board_require_traffic(struct ht1621_board *board, const char *advice);

#endif
