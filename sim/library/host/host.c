/* A host's life: its chips, and whether the run has passed. */
#include <stdlib.h>

#include "library/board/recording.h"
#include "library/glass/builtin.h"
#include "library/host/wires.h"
#include "library/host/wiring.h"

#define DEFAULT_GPIO_NS 250

struct ht1621_host *ht1621_host_create(void)
{
    struct ht1621_host *host = calloc(1, sizeof *host);
    if (!host)
        return NULL;
    host->gpio_ns = DEFAULT_GPIO_NS;
    host->alarm_ns = host->timer_ns = host->deadline_ns = HT1621_NEVER;
    return host;
}

void ht1621_host_destroy(struct ht1621_host *host)
{
    if (!host)
        return;
    if (host->on_destroy.callback)
        host->on_destroy.callback(host, host->on_destroy.context);
    for (size_t i = 0; i < host->chip_count; i++)
        ht1621_board_destroy(host->chips[i].board);
    free(host->report);
    free(host);
}

void ht1621_host_on_destroy(struct ht1621_host *host, ht1621_host_callback *callback, void *context)
{
    host->on_destroy = (struct host_call){callback, context};
}

void ht1621_host_set_gpio_time(struct ht1621_host *host, uint64_t ns)
{
    /* A loop that polls a pin must move time. */
    host->gpio_ns = ns ? ns : 1;
    host->gpio_time_given = true;
}

static bool has_room_for_chip(const struct ht1621_host *host, struct ht1621_error *error)
{
    if (host->chip_count == HT1621_HOST_MAX_CHIPS)
        return ht1621_fail(error, NULL, 0, "a host takes at most %d chips", HT1621_HOST_MAX_CHIPS);
    if (host->now_ns)
        return ht1621_fail(error, NULL, 0,
                           "time has passed; add every chip before the driver runs");
    return true;
}

struct ht1621_board *ht1621_host_add_chip(struct ht1621_host *host,
                                          const struct ht1621_config *config, const char *glass,
                                          const char *pins, struct ht1621_error *error)
{
    struct ht1621_error why;
    struct host_chip chip = {0};
    const struct ht1621_config for_glass = {.part = ht1621_glass_default_part(glass ? glass : "")};
    if (has_room_for_chip(host, &why) && ht1621_host_parse_wiring(pins, &chip, &why))
        chip.board = ht1621_board_create(config ? config : &for_glass, &why);
    if (!chip.board || (glass && !ht1621_board_load_glass(chip.board, glass, &why))) {
        ht1621_board_destroy(chip.board);
        ht1621_host_fail(host, why.message);
        if (error)
            *error = why;
        return NULL;
    }
    for (size_t wire = 0; wire < HOST_WIRES; wire++) {
        if (chip.pins[wire] != NOT_WIRED)
            host->pins[chip.pins[wire]].wired = true;
    }
    host->chips[host->chip_count++] = chip;
    ht1621_host_settle(host);
    return chip.board;
}

bool ht1621_host_finish(struct ht1621_host *host, bool strict)
{
    if (!host->chip_count)
        ht1621_host_fail(host, "the host has no chip; call ht1621_host_add_chip() first");
    bool passed = true, any_frames = false;
    for (size_t i = 0; i < host->chip_count; i++)
        any_frames |= ht1621_board_frame_count(host->chips[i].board) != 0;
    host->in_boards = true;
    for (size_t i = 0; i < host->chip_count; i++) {
        if (!any_frames)
            ht1621_board_require_traffic(host->chips[i].board, NULL);
        ht1621_board_finish(host->chips[i].board);
        passed &= ht1621_board_passed(host->chips[i].board, strict);
    }
    host->in_boards = false;
    return passed && !host->failure.message[0];
}
