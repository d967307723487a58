/* Traffic with exact times, and with faults, written as words with spaces between them:
 *
 *   [  ]        CS falls or rises, and 4 us pass
 *   10x         bits: WR falls as DATA takes each, and rises half-way
 *   r01z        RD pulses, twice as long as WR's; DATA takes each level as RD falls
 *   #29         a frame with that command; it takes 104 us, and acts 8 us before the end
 *   +250  +4us  a wait, in ns, us or ms
 *   low=250     the length of WR's low pulses from now on, and likewise high=; 4 us at first
 *   wr=x        a pin takes a level: 0, 1, x or z
 *   3*1,+9us    the words with commas between them, three times
 */
#ifndef HT1621_TB_SCRIPT_H
#define HT1621_TB_SCRIPT_H

#include <ht1621/board.h>

/* Gets each NAME=VALUE, and any other word with an empty value. */
typedef void script_action(void *context, uint64_t time_ns, const char *name, const char *value);

/* Times count from 0. Returns the time at the end. */
uint64_t play_script(const char *script, script_action *action, void *context);

/* Also knows power-cycle, finish, require-traffic, look (at DATA), glass=NAME and resolution=NS. */
void board_script(struct ht1621_board *board, const char *script);

#endif
