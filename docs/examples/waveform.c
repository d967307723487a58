/* Records a slow, bit-banged bus as waveform.vcd. Afterwards: gtkwave waveform.gtkw */
#include <ht1621/ht1621.h>

#include <stdio.h>

static void set(struct ht1621_board *board, enum ht1621_pin pin, bool high)
{
    ht1621_board_set_pin(board, pin, high);
    ht1621_board_advance(board, ht1621_board_now(board) + 100 * HT1621_US);
}

/* 0 and 1 are bits, and r is a pulse on RD. */
static void send_frame(struct ht1621_board *board, const char *bits)
{
    set(board, HT1621_PIN_CS, true);
    set(board, HT1621_PIN_CS, false);
    for (; *bits; bits++) {
        if (*bits == ' ')
            continue;
        enum ht1621_pin clock = *bits == 'r' ? HT1621_PIN_RD : HT1621_PIN_WR;
        if (clock == HT1621_PIN_RD)
            ht1621_board_release_data(board);
        else
            ht1621_board_set_pin(board, HT1621_PIN_DATA, *bits == '1');
        set(board, clock, false);
        set(board, clock, true);
    }
    set(board, HT1621_PIN_CS, true);
}

static void drive(struct ht1621_board *board)
{
    send_frame(board, "100 00101001 0 00000001 0 00000011 0");
    send_frame(board, "101 000000 0101 1111 0101 1011 1110 0011 1111 1010 0011 1110 0110 0000");
    send_frame(board, "110 000000 rrrr rrrr");
    send_frame(board, "100 00001001"); /* TONE ON, without its ninth bit */
    ht1621_board_advance(board, 34 * HT1621_MS);
    ht1621_board_finish(board);
}

int main(void)
{
    struct ht1621_error error;
    struct ht1621_board *board = ht1621_board_create(NULL, &error);
    struct ht1621_waveform *waveform =
        board ? ht1621_waveform_open(board, "waveform.vcd", NULL, &error) : NULL;
    if (waveform)
        drive(board);
    bool written = ht1621_waveform_close(waveform, &error);
    if (!written)
        fprintf(stderr, "%s\n", error.message);
    ht1621_board_destroy(board);
    return !written;
}
