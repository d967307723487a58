/* How a call that can fail says why. The library never prints or exits.
 *
 *     struct ht1621_error error;
 *     if (!ht1621_board_load_glass(board, "panel.glass", &error))
 *         fprintf(stderr, "%s\n", error.message);
 *
 * Pass NULL if the reason is of no interest.
 */
#ifndef HT1621_ERROR_H
#define HT1621_ERROR_H

struct ht1621_error {
    char message[2048]; /* UTF-8, as "file:line: what is wrong; what to do" */
};

#endif
