/* Any pins at any times. The first bytes choose the chip; each later one is pins or a wait. */
#include <string.h>

#include "harness.h"

#define CONFIG_BYTES 4
#define MAX_STEPS 64

static struct ht1621_config choose_config(const uint8_t *data)
{
    struct ht1621_config config = {
        .part = data[0] % (HT1621_PART_HT1626 + 1),
        .package = data[1] % (HT1621_PACKAGE_DIE + 1),
        .osci = data[2] & 3,
        .high_address = data[2] >> 2 & 1,
        .warm = data[2] >> 3 & 1,
        .ram_fill = (data[2] >> 4) % 3,
        .rc_hz = data[3] * 390001U,
        .osci_hz = data[3] * 1013U,
    };
    if (!ht1621_part_package(ht1621_part(config.part), config.package))
        config.package = HT1621_PACKAGE_DEFAULT;
    return config;
}

/* The board's chip jumps in pieces; this one steps for a while, then jumps the rest. */
static void follow_in_time(struct ht1621_chip *chip, uint64_t time_ns)
{
    for (int i = 0; i < MAX_STEPS && chip->clock.next_edge_ns <= time_ns; i++)
        ht1621_chip_step(chip);
    ht1621_chip_advance(chip, time_ns);
}

static void set_pins(struct ht1621_board *board, struct ht1621_chip *twin, unsigned pins)
{
    ht1621_board_set_pins(board, pins);
    ht1621_chip_set_pins(twin, pins);
}

static void apply(struct ht1621_board *board, struct ht1621_chip *twin, uint8_t byte)
{
    if (byte < 0x40) {
        set_pins(board, twin,
                 (byte & HT1621_BUS_PINS) | (byte & 0x10 ? HT1621_HOST_DRIVES_DATA : 0));
    } else if (byte < 0x80) { /* up to three whole bits, so that frames are within easy reach */
        for (unsigned bit = 0; bit < (byte >> 4 & 3U); bit++) {
            unsigned pins = HT1621_PIN_RD | (byte >> bit & 1 ? HT1621_PIN_DATA : 0);
            set_pins(board, twin, pins);
            set_pins(board, twin, pins | HT1621_PIN_WR);
        }
    } else if (byte == 0xff) {
        ht1621_board_power_cycle(board);
        ht1621_chip_power_cycle(twin);
    } else {
        uint64_t time_ns = twin->now_ns + (UINT64_C(1) << (byte & 63)) - (byte >> 6 & 1);
        ht1621_board_advance(board, time_ns);
        follow_in_time(twin, time_ns);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size < CONFIG_BYTES)
        return 0;
    struct ht1621_config config = choose_config(data);
    struct ht1621_board *board = ht1621_board_create(&config, NULL);
    fuzz_require(board && (data[2] < 0x80 || ht1621_board_load_glass(board, "pdc-6x1", NULL)));
    struct ht1621_chip twin = *ht1621_board_chip(board);
    for (size_t i = CONFIG_BYTES; i < size; i++) {
        apply(board, &twin, data[i]);
        unsigned pins = ht1621_board_pins(board);
        fuzz_require(
            memcmp((const char *)&twin, (const char *)ht1621_board_chip(board), sizeof twin) == 0);
        fuzz_require(!(pins & HT1621_PIN_CS) || !(pins & HT1621_CHIP_DRIVES_DATA));
        fuzz_require(!(pins & HT1621_PIN_BZ) || !(pins & HT1621_PIN_BZ_N));
    }
    ht1621_board_finish(board);
    ht1621_board_destroy(board);
    return 0;
}
