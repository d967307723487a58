/* Records a board's pins and state as a VCD file, with a .gtkw beside it for GTKWave.
 *
 *     struct ht1621_waveform *waveform = ht1621_waveform_open(board, "run.vcd", NULL, &error);
 *     ...
 *     ht1621_board_finish(board);
 *     if (!ht1621_waveform_close(waveform, &error))
 *         fprintf(stderr, "%s\n", error.message);
 *
 * The file appears whole, when it is closed, or not at all. Close or discard a waveform before
 * its board is destroyed. docs/waveforms.md lists the signals.
 */
#ifndef HT1621_WAVEFORM_H
#define HT1621_WAVEFORM_H

#include <ht1621/board.h>

HT1621_API_BEGIN

struct ht1621_waveform;

/* In every field zero means the default. */
struct ht1621_waveform_options {
    uint64_t from_ns;     /* the board's time now */
    uint64_t to_ns;       /* the board's time at the close */
    bool digital;         /* only wires, and the coarsest timescale that keeps every edge */
    bool no_gtkw;         /* write nothing beside the file */
    uint32_t reserved[8]; /* room for later options; leave it zero */
};

/* NULL options give the defaults. NULL on failure. */
struct ht1621_waveform *ht1621_waveform_open(struct ht1621_board *board, const char *path,
                                             const struct ht1621_waveform_options *options,
                                             struct ht1621_error *error);

/* False once a write has failed, so that a long run can stop early. */
bool ht1621_waveform_check(struct ht1621_waveform *waveform, struct ht1621_error *error);

/* Ends the file at the board's time and puts it in place. Either way the waveform is freed. NULL
 * gives false and leaves the error alone, so one test can serve for both open and close. */
bool ht1621_waveform_close(struct ht1621_waveform *waveform, struct ht1621_error *error);

/* Frees it, and leaves whatever was at the path before. NULL does nothing. */
void ht1621_waveform_discard(struct ht1621_waveform *waveform);

HT1621_API_END

#endif
