/* Hands the board's events to the three kinds of check: timing, protocol and lasting states. */
#include "library/board/private.h"
#include "library/support/units.h"

#define VOLTS(mv) (ht1621_label((mv), HT1621_VOLTAGE).text)

static void check_supply(struct ht1621_board *board)
{
    const struct ht1621_part *part = board->chip.part;
    const struct ht1621_config *config = &board->chip.config;
    if (config->vdd_mv < part->vdd_min_mv || config->vdd_mv > part->vdd_max_mv)
        ht1621_board_report(board, HT1621_FINDING_SUPPLY, "VDD is %s, and the %s runs on %s to %s",
                            VOLTS(config->vdd_mv), part->name, VOLTS(part->vdd_min_mv),
                            VOLTS(part->vdd_max_mv));
    if (config->vlcd_mv > config->vdd_mv && !(part->traits & HT1621_HAS_CHARGE_PUMP))
        ht1621_board_report(board, HT1621_FINDING_SUPPLY,
                            "VLCD is %s, above VDD at %s, and the %s has no charge pump",
                            VOLTS(config->vlcd_mv), VOLTS(config->vdd_mv), part->name);
}

void ht1621_checker_start(struct ht1621_board *board)
{
    board->checker.timing.resolution_ns = 1;
    ht1621_check_power_on(board, board->chip.config.warm);
    check_supply(board);
}

void ht1621_check_power_on(struct ht1621_board *board, bool warm)
{
    ht1621_timing_power_on(board, warm);
    ht1621_protocol_power_on(board);
    ht1621_states_power_on(board, warm);
}

void ht1621_check_decoded(struct ht1621_board *board, const struct ht1621_event *event)
{
    ht1621_timing_decoded(board, event);
    ht1621_protocol_decoded(board, event);
    ht1621_states_decoded(board, event);
}

void ht1621_board_set_recorded(struct ht1621_board *board, uint64_t resolution_ns,
                               bool from_power_on)
{
    board->checker.recorded = true;
    board->checker.timing.resolution_ns = resolution_ns ? resolution_ns : 1;
    if (!from_power_on)
        board->checker.timing.power_on_ns = HT1621_NEVER;
}
