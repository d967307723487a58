#include "cosim/random_host.h"

#include <climits>

namespace cosim
{

RandomHost::RandomHost(ht1621_board *board, Dice &dice)
    : board_(board), chip_(*ht1621_board_chip(board)), dice_(dice)
{
}

uint64_t RandomHost::period_ns() const
{
    return chip_.clock.hz ? HT1621_S / chip_.clock.hz + 1 : 4 * HT1621_US;
}

void RandomHost::wait_cycles(uint64_t cycles)
{
    ht1621_board_advance(board_, chip_.now_ns + cycles * period_ns() + dice_.below(period_ns()));
}

// On that very nanosecond, or on one next to it.
void RandomHost::land_on(uint64_t time_ns)
{
    if (time_ns != HT1621_NEVER)
        ht1621_board_advance(board_, time_ns - 1 + dice_.pick({0, 1, 1, 1, 2}));
}

void RandomHost::pause()
{
    switch (pace_ == Pace::mixed ? static_cast<Pace>(dice_.below(4)) : pace_) {
    case Pace::quick:
        ht1621_board_advance(board_, chip_.now_ns + 1 + dice_.below(period_ns() / 8 + 1));
        break;
    case Pace::near_clock:
        wait_cycles(dice_.below(3));
        break;
    case Pace::on_clock:
        land_on(chip_.clock.next_edge_ns);
        break;
    default:
        break;
    }
}

// Puts the next edge where a counter moves an output, if that is soon, or else on a tick.
void RandomHost::aim()
{
    unsigned output = dice_.pick({HT1621_EVENT_LCD, HT1621_EVENT_TONE, HT1621_EVENT_IRQ});
    uint64_t change_ns = ht1621_chip_next_change(&chip_, output);
    if (change_ns - chip_.now_ns < 300 * period_ns()) {
        land_on(change_ns);
        return;
    }
    while (chip_.clock.hz && chip_.clock.prescaled && chip_.clock.prescaler != 7)
        ht1621_board_advance(board_, chip_.clock.next_edge_ns);
    land_on(chip_.clock.next_edge_ns);
}

void RandomHost::set(ht1621_pin pin, bool high)
{
    if (((ht1621_board_host_pins(board_) & pin) != 0) == high)
        return;
    ht1621_board_set_pin(board_, pin, high);
}

void RandomHost::disturb()
{
    pause();
    if (!stray_rd_ || !dice_.one_in(6))
        return;
    for (unsigned edges = dice_.between(1, 3); edges--;) {
        set(HT1621_PIN_RD, !(ht1621_board_host_pins(board_) & HT1621_PIN_RD));
        pause();
    }
}

void RandomHost::begin_frame(unsigned id, bool clean)
{
    pace_ = dice_.pick(
        {Pace::instant, Pace::quick, Pace::quick, Pace::near_clock, Pace::on_clock, Pace::mixed});
    stray_rd_ = !clean && dice_.one_in(6);
    pulses_left_ = !clean && dice_.one_in(4) ? dice_.below(24) : UINT_MAX;
    set(HT1621_PIN_CS, true);
    pause();
    set(HT1621_PIN_CS, false);
    send(id, 3);
}

// WR and RD rest high, or low as they do behind some SPI ports.
void RandomHost::end_frame()
{
    pause();
    if (dice_.one_in(4))
        set(HT1621_PIN_WR, false);
    set(HT1621_PIN_CS, true);
    if (dice_.one_in(2)) {
        pause();
        set(HT1621_PIN_RD, true);
        ht1621_board_release_data(board_);
    }
}

void RandomHost::send_bit(bool high, bool last)
{
    disturb();
    if (dice_.one_in(4))
        set(HT1621_PIN_DATA, dice_.one_in(2));
    set(HT1621_PIN_WR, false);
    set(HT1621_PIN_DATA, high);
    if (last && dice_.one_in(8))
        aim();
    else
        disturb();
    set(HT1621_PIN_WR, true);
}

void RandomHost::send(unsigned bits, unsigned count)
{
    for (; count && pulses_left_; count--, pulses_left_--)
        send_bit(bits >> (count - 1) & 1, count == 1);
}

void RandomHost::read(unsigned count)
{
    if (!dice_.one_in(8))
        ht1621_board_release_data(board_);
    for (; count && pulses_left_; count--, pulses_left_--) {
        pause();
        set(HT1621_PIN_RD, false);
        pause();
        set(HT1621_PIN_RD, true);
    }
}

void RandomHost::make_noise()
{
    pace_ = Pace::mixed;
    for (unsigned steps = dice_.between(1, 40); steps--;) {
        unsigned changes = dice_.below(HT1621_BUS_PINS + 1);
        if (!dice_.one_in(4))
            changes &= ~static_cast<unsigned>(HT1621_PIN_CS);
        pause();
        ht1621_board_set_pins(board_,
                              (ht1621_board_host_pins(board_) ^ changes) | HT1621_HOST_DRIVES_DATA);
    }
}

} // namespace cosim
