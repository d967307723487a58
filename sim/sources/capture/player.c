#include "sources/capture/player.h"

#include "library/board/recording.h"

#define CLOCKS_AND_CS (HT1621_PIN_CS | HT1621_PIN_WR | HT1621_PIN_RD)
#define CLOCKED_OUTPUTS (HT1621_PIN_IRQ | HT1621_PIN_BZ)

static bool chip_drives_data(const struct player *player)
{
    return player->chip->outputs.pins & HT1621_CHIP_DRIVES_DATA;
}

static bool answers_rd(const struct ht1621_chip *chip)
{
    return (chip->package->pins & HT1621_PIN_RD) &&
           (chip->serial.phase == HT1621_PHASE_READ || chip->serial.phase == HT1621_PHASE_WRITE);
}

/* A recorded line has no known driver. While the model drives it, the host counts as released. */
static void play_line(struct player *player, uint64_t levels)
{
    unsigned pins = levels & HT1621_BUS_PINS;
    bool rd_falls = player->levels & ~levels & HT1621_PIN_RD;
    if (chip_drives_data(player) || (rd_falls && answers_rd(player->chip))) {
        ht1621_board_set_pins(player->board, pins | HT1621_PIN_DATA);
        if (chip_drives_data(player))
            return;
    }
    ht1621_board_set_pins(player->board, pins);
}

/* Our own waveform says what the host did, and what was done to the board. */
static void play_host(struct player *player, uint64_t levels)
{
    unsigned pins = (levels & CLOCKS_AND_CS) | (levels & HOST_DATA_HIGH ? HT1621_PIN_DATA : 0) |
                    (levels & HOST_RELEASED ? 0 : HT1621_HOST_DRIVES_DATA);
    ht1621_board_set_pins(player->board, pins);
}

static void play_board_events(struct player *player, uint64_t levels)
{
    uint64_t changed = player->levels ^ levels;
    if (changed >> RESOLUTION_SLOT && levels >> RESOLUTION_SLOT) {
        player->from_power_on = false;
        ht1621_board_set_recorded(player->board, levels >> RESOLUTION_SLOT, false);
    }
    if (changed & levels & SKIPPING_FRAME)
        ht1621_board_skip_frame(player->board);
    if (changed & POWER_TOGGLE)
        ht1621_board_power_cycle(player->board);
}

void player_set_resolution(struct player *player, uint64_t resolution_ns)
{
    player->reads.resolution_ns = player->clocks.resolution_ns = resolution_ns;
    if (!player->from_power_on)
        ht1621_board_set_recorded(player->board, resolution_ns, false);
}

static void measure_gap(struct player *player, bool cs_high)
{
    uint64_t gap_ns = player->chip->now_ns - player->cs_rose_ns;
    if (cs_high)
        player->cs_rose_ns = player->chip->now_ns;
    else if (ht1621_board_frame(player->board)->number &&
             (!player->shortest_gap_ns || gap_ns < player->shortest_gap_ns))
        player->shortest_gap_ns = gap_ns;
}

void player_change(struct player *player, const struct sample *sample)
{
    uint64_t levels = sample->levels | (sample->unknown & HT1621_PIN_DATA ? DATA_IS_X : 0);
    if (sample->unknown != player->unknown)
        ht1621_board_set_unknown(player->board, (unsigned)sample->unknown);
    player->unknown = sample->unknown;
    if (player->reads.bit_is_out)
        read_check_change(&player->reads, player->levels, levels);
    if ((player->levels ^ levels) & HT1621_PIN_CS)
        measure_gap(player, levels & HT1621_PIN_CS);
    if (player->reader->ours)
        play_board_events(player, levels);
    if (player->reader->has_host_drive)
        play_host(player, levels);
    else
        play_line(player, levels);
    if ((player->levels ^ levels) & player->recorded_pins & CLOCKED_OUTPUTS)
        clock_check_levels(&player->clocks, (unsigned)levels);
    player->levels = levels;
}

bool player_start(struct player *player, const struct sample *sample)
{
    uint64_t levels = sample->levels;
    player->chip = ht1621_board_chip(player->board);
    unsigned pins = player->recorded_pins;
    bool mid_run = player->chip->config.warm || (player->reader->ours && !player->from_power_on);
    if ((pins & HT1621_PIN_RD && !read_check_start(&player->reads, player->board, mid_run)) ||
        (pins & CLOCKED_OUTPUTS &&
         !clock_check_start(&player->clocks, player->board, pins, (unsigned)levels, mid_run)))
        return false;
    if (!player->from_power_on && !(levels & HT1621_PIN_CS)) {
        /* The other lines go first, so that reaching their levels is no clock in the frame. */
        ht1621_board_set_pins(player->board, (levels & HT1621_BUS_PINS) | HT1621_PIN_CS);
        ht1621_board_skip_frame(player->board);
    }
    player->levels = levels & (POWER_TOGGLE | CLOCKED_OUTPUTS);
    player_change(player, sample);
    return true;
}

void player_end(struct player *player)
{
    if (player->clocks.board)
        clock_check_levels(&player->clocks, (unsigned)player->levels);
}

void player_stop(struct player *player)
{
    read_check_stop(&player->reads);
    clock_check_stop(&player->clocks);
}
