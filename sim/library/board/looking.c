/* The questions that a test asks of a board. None of them changes it. */
#include "library/board/private.h"

#define NA_PER_UA 1000.0

const struct ht1621_chip *ht1621_board_chip(const struct ht1621_board *board)
{
    return &board->bus.chip;
}

const struct ht1621_glass *ht1621_board_glass(const struct ht1621_board *board)
{
    return board->bus.glass;
}

uint64_t ht1621_board_now(const struct ht1621_board *board)
{
    return board->bus.chip.now_ns;
}

unsigned ht1621_board_host_pins(const struct ht1621_board *board)
{
    return board->bus.host_pins;
}

unsigned ht1621_board_pins(const struct ht1621_board *board)
{
    /* The wires, not the chip's view of them: it may lack RD, or be kept from seeing CS. */
    const unsigned from_host = HT1621_PIN_CS | HT1621_PIN_RD | HT1621_HOST_DRIVES_DATA;
    return (ht1621_chip_pins(&board->bus.chip) & ~from_host) | (board->bus.host_pins & from_host);
}

const struct ht1621_frame *ht1621_board_frame(const struct ht1621_board *board)
{
    return &board->bus.frame;
}

uint64_t ht1621_board_frame_count(const struct ht1621_board *board)
{
    return board->bus.frame_count;
}

const char *ht1621_board_ram(const struct ht1621_board *board, char text[HT1621_MAX_NIBBLES + 1])
{
    const struct ht1621_chip *chip = &board->bus.chip;
    for (unsigned address = 0; address < chip->part->nibbles; address++) {
        bool known = ht1621_chip_nibble_known(chip, address);
        text[address] = known ? ht1621_hex_digit(ht1621_chip_nibble(chip, address)) : '?';
    }
    text[chip->part->nibbles] = '\0';
    return text;
}

/* The field's index and what the glass shows, or -1. */
static int view_field(const struct ht1621_board *board, const char *field, struct ht1621_view *view)
{
    if (!board->bus.glass)
        return -1;
    ht1621_chip_view(&board->bus.chip, view);
    if (field)
        return ht1621_glass_find_field(board->bus.glass, field);
    return ht1621_glass_field_name(board->bus.glass, 0) ? 0 : -1;
}

const char *ht1621_board_text(const struct ht1621_board *board, const char *field,
                              char text[HT1621_TEXT_SIZE])
{
    struct ht1621_view view;
    int index = view_field(board, field, &view);
    if (index < 0)
        return NULL;
    ht1621_glass_text(board->bus.glass, &view, (size_t)index, text);
    return text;
}

bool ht1621_board_shows(const struct ht1621_board *board, const char *field, const char *text)
{
    struct ht1621_view view;
    int index = view_field(board, field, &view);
    return index >= 0 && ht1621_glass_shows(board->bus.glass, &view, (size_t)index, text);
}

int ht1621_board_icon(const struct ht1621_board *board, const char *name)
{
    int index = board->bus.glass ? ht1621_glass_find_icon(board->bus.glass, name) : -1;
    if (index < 0)
        return -1;
    struct ht1621_view view;
    ht1621_chip_view(&board->bus.chip, &view);
    return ht1621_glass_icon_lit(board->bus.glass, &view, (size_t)index);
}

double ht1621_board_current_ua(const struct ht1621_board *board)
{
    return board->meter.now_na / NA_PER_UA;
}

double ht1621_board_average_current_ua(const struct ht1621_board *board)
{
    return ht1621_meter_average_na(&board->meter, board->bus.chip.now_ns) / NA_PER_UA;
}
