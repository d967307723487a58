/* A VCD as words. Its lines may be of any length. */
#ifndef HT1621_FORMATS_VCD_WORDS_H
#define HT1621_FORMATS_VCD_WORDS_H

#include "sources/capture/formats/vcd_state.h"

/* Passes spaces, and then makes sure that a whole word is at input->next. It has length 0 at the
 * end of the input. */
bool vcd_peek(struct vcd *vcd, size_t *length, struct ht1621_error *error);

/* The same, but passes the word and keeps as much of it as fits. */
bool vcd_word(struct vcd *vcd, char *word, size_t size, struct ht1621_error *error);

/* Passes the words up to and with $end, and keeps as many as fit, with a space before each. */
bool vcd_section(struct vcd *vcd, const char *keyword, char *text, size_t size,
                 struct ht1621_error *error);

#endif
