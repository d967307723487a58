#include "cosim/stimulus.h"

#include <algorithm>

namespace cosim
{

constexpr unsigned time_out_counts = 1024;

Stimulus::Stimulus(uint64_t seed, const struct ht1621_part &part)
    : dice_(seed, part.id), part_(part), next_rate_(dice_.below(8))
{
    for (unsigned code = 0; code <= UINT8_MAX; code++) {
        size_t command = ht1621_command_decode(&part, static_cast<uint8_t>(code));
        codes_.resize(std::max(codes_.size(), command + 1));
        codes_[command].push_back(static_cast<uint8_t>(code));
    }
}

uint32_t Stimulus::any_frequency(uint32_t usual_hz)
{
    if (!dice_.one_in(3))
        return dice_.one_in(2) ? usual_hz : dice_.between(usual_hz / 2, usual_hz * 2);
    return dice_.one_in(8) ? HT1621_MAX_CLOCK_HZ : 1 + dice_.any_size(26);
}

ht1621_config Stimulus::next_config()
{
    ht1621_config config{};
    config.part = part_.id;
    if (dice_.one_in(3)) {
        unsigned package = 0;
        do
            package = dice_.below(32);
        while (package != HT1621_PACKAGE_DEFAULT && !(part_.packages >> package & 1));
        config.package = static_cast<ht1621_package_id>(package);
    }
    config.rc_hz = part_.rc_hz ? any_frequency(part_.rc_hz) : 0;
    config.osci = dice_.pick({HT1621_OSCI_NONE, HT1621_OSCI_CRYSTAL, HT1621_OSCI_CRYSTAL,
                              HT1621_OSCI_CLOCK, HT1621_OSCI_CLOCK, HT1621_OSCI_CLOCK});
    config.osci_hz = any_frequency(32768);
    config.ram_fill =
        dice_.pick({HT1621_FILL_ZEROS, HT1621_FILL_ONES, HT1621_FILL_RANDOM, HT1621_FILL_RANDOM});
    config.ram_seed = dice_.below(1000000);
    config.high_address = dice_.pick({HT1621_HIGH_ALIAS, HT1621_HIGH_IGNORE});
    config.warm = dice_.one_in(4);
    return config;
}

void Stimulus::attach(ht1621_board *board)
{
    board_ = board;
    chip_ = ht1621_board_chip(board);
    host_.emplace(board, dice_);
    actions_left_ = dice_.between(10, 150);
}

bool Stimulus::act(uint64_t cycles_left)
{
    static const struct {
        unsigned per_thousand;
        void (Stimulus::*action)();
    } actions[] = {
        {260, &Stimulus::command_frame}, {40, &Stimulus::interrupt_timer},
        {120, &Stimulus::change_mode},   {70, &Stimulus::wake_up},
        {100, &Stimulus::write_frame},   {70, &Stimulus::read_frame},
        {50, &Stimulus::modify_frame},   {20, &Stimulus::bad_frame},
        {30, &Stimulus::noise},          {160, &Stimulus::rest},
        {30, &Stimulus::watch_display},  {30, &Stimulus::watch_timer},
        {5, &Stimulus::reach_time_out},  {15, &Stimulus::power_cycle},
    };
    cycles_left_ = cycles_left;
    unsigned roll = dice_.below(1000);
    for (const auto &row : actions) {
        if (roll < row.per_thousand) {
            (this->*row.action)();
            break;
        }
        roll -= row.per_thousand;
    }
    return --actions_left_ > 0;
}

void Stimulus::wait_cycles(uint64_t cycles)
{
    host_->wait_cycles(std::min(cycles, cycles_left_));
}

uint64_t Stimulus::cycles_per_tick() const
{
    return chip_->clock.prescaled ? 8 : 1;
}

// Any of the 256, or any command in any of its spellings.
unsigned Stimulus::any_code()
{
    const std::vector<uint8_t> &codes = codes_[dice_.below(codes_.size())];
    return codes.empty() || dice_.one_in(3) ? dice_.below(256) : codes[dice_.below(codes.size())];
}

// Often near the end of the RAM or of the counter.
unsigned Stimulus::any_address()
{
    unsigned addresses = 1U << part_.address_bits;
    if (dice_.one_in(2))
        return dice_.below(addresses);
    unsigned end = dice_.pick<unsigned>({part_.nibbles, addresses});
    return (end - dice_.below(4)) % addresses;
}

// In nibbles: mostly a few, and now and then right round the counter.
unsigned Stimulus::any_length()
{
    return dice_.one_in(40) ? (1U << part_.address_bits) + dice_.below(4) : dice_.between(1, 6);
}

// Those that the part lacks are left out.
void Stimulus::send_commands(std::initializer_list<ht1621_command> commands)
{
    host_->begin_frame(HT1621_ID_COMMAND, true);
    for (ht1621_command command : commands) {
        const std::vector<uint8_t> &codes = codes_[command];
        if (codes.empty())
            continue;
        unsigned code = codes[dice_.below(codes.size())];
        host_->send(code << 1 | dice_.below(2), 9);
    }
    host_->end_frame();
}

void Stimulus::command_frame()
{
    host_->begin_frame(HT1621_ID_COMMAND);
    for (unsigned count = dice_.between(1, 10); count--;) {
        unsigned code = any_code();
        host_->send(code << 1 | dice_.below(2), 9);
    }
    host_->end_frame();
}

void Stimulus::write_frame()
{
    host_->begin_frame(HT1621_ID_WRITE);
    host_->send(any_address(), part_.address_bits);
    for (unsigned count = any_length(); count--;)
        host_->send(dice_.below(16), 4);
    host_->end_frame();
}

void Stimulus::read_frame()
{
    host_->begin_frame(HT1621_ID_READ);
    host_->send(any_address(), part_.address_bits);
    for (unsigned count = any_length(); count--;) {
        host_->read(4);
        if (dice_.one_in(12)) {
            unsigned bits = dice_.below(1U << 18);
            host_->send(bits, dice_.between(1, 18));
        }
    }
    host_->end_frame();
}

void Stimulus::modify_frame()
{
    host_->begin_frame(HT1621_ID_WRITE);
    host_->send(any_address(), part_.address_bits);
    for (unsigned count = any_length(); count--;) {
        host_->read(dice_.one_in(4) ? dice_.below(10) : 4);
        host_->send(dice_.below(16), 4);
    }
    host_->end_frame();
}

// What follows a bad ID would do something after a good one.
void Stimulus::bad_frame()
{
    host_->begin_frame(dice_.pick({0, 1, 2, 3, 7}));
    for (unsigned count = dice_.between(1, 4); count--;) {
        host_->send(any_code() << 1, 9);
        host_->read(dice_.below(3));
    }
    host_->end_frame();
}

void Stimulus::noise()
{
    host_->make_noise();
}

void Stimulus::rest()
{
    wait_cycles(dice_.any_size(9));
}

// One that has something to clock it, and that needs no prescaler if there is such a one.
ht1621_command Stimulus::working_source()
{
    bool crystal = chip_->config.osci == HT1621_OSCI_CRYSTAL && (part_.traits & HT1621_HAS_CRYSTAL);
    bool osci = (chip_->package->pins & HT1621_PIN_OSCI) &&
                (crystal || chip_->config.osci == HT1621_OSCI_CLOCK);
    if (!osci)
        return HT1621_CMD_RC;
    return codes_[HT1621_CMD_XTAL].empty() ? HT1621_CMD_EXT : HT1621_CMD_XTAL;
}

// Random commands alone would leave most outputs off most of the time, and so hide faults.
void Stimulus::wake_up()
{
    ht1621_command source = dice_.one_in(4) ? HT1621_CMD_RC : working_source();
    send_commands({source, HT1621_CMD_SYS_EN, HT1621_CMD_LCD_ON, HT1621_CMD_IRQ_EN,
                   dice_.pick({HT1621_CMD_TONE_ON, HT1621_CMD_TONE_4K, HT1621_CMD_TONE_2K})});
}

void Stimulus::change_mode()
{
    send_commands({dice_.pick({HT1621_CMD_RC, HT1621_CMD_XTAL, HT1621_CMD_EXT}),
                   dice_.pick({HT1621_CMD_TIMER_EN, HT1621_CMD_WDT_EN, HT1621_CMD_WDT_DIS})});
}

void Stimulus::watch_display()
{
    auto bias = static_cast<ht1621_command>(
        dice_.between(HT1621_CMD_BIAS_2_2COM, HT1621_CMD_BIAS_RESERVED));
    send_commands({HT1621_CMD_SYS_EN, HT1621_CMD_LCD_ON, bias});
    wait_cycles(cycles_per_tick() * dice_.below(part_.slot_ticks * (part_.commons + UINT64_C(1))));
}

// The time base and the watchdog show only on /IRQ, so their counts must be run out to be seen.
void Stimulus::watch_timer()
{
    send_commands({working_source(), HT1621_CMD_SYS_EN, HT1621_CMD_IRQ_EN,
                   dice_.pick({HT1621_CMD_TIMER_EN, HT1621_CMD_WDT_EN})});
    if (chip_->control.rate_shift > 2 || dice_.one_in(2))
        send_commands({dice_.pick({HT1621_CMD_F128, HT1621_CMD_F128, HT1621_CMD_F64})});
    uint64_t ticks = dice_.below(time_out_counts * 5 / 4);
    wait_cycles(cycles_per_tick() * ticks << chip_->control.rate_shift);
}

// Commands in mid-count, each followed by long enough for /IRQ to show what it did.
void Stimulus::interrupt_timer()
{
    bool watchdog = dice_.one_in(4);
    send_commands({working_source(), HT1621_CMD_SYS_EN, HT1621_CMD_IRQ_EN, HT1621_CMD_F128});
    if (!chip_->clock.hz)
        return;
    for (unsigned count = chip_->clock.prescaled ? 1 : 4; count--;) {
        send_commands({watchdog ? HT1621_CMD_WDT_EN : HT1621_CMD_TIMER_EN});
        unsigned code = dice_.one_in(4) ? any_code() : dice_.between(0x04, 0x0f);
        host_->begin_frame(HT1621_ID_COMMAND, true);
        host_->send(code << 1, 9);
        host_->end_frame();
        wait_cycles(cycles_per_tick() * dice_.between(128, watchdog ? time_out_counts : 256));
    }
}

void Stimulus::reach_time_out()
{
    send_commands({dice_.one_in(4) ? HT1621_CMD_RC : working_source(), HT1621_CMD_SYS_EN});
    unsigned rate = next_rate_ % 8;
    uint64_t cycles = cycles_per_tick() * (time_out_counts + 1) << (7 - rate);
    if (!chip_->clock.hz || cycles > (time_out_counts + 1) << 7)
        return;
    next_rate_++;
    send_commands({static_cast<ht1621_command>(HT1621_CMD_F1 + rate), HT1621_CMD_WDT_EN,
                   HT1621_CMD_IRQ_EN, HT1621_CMD_CLR_TIMER, HT1621_CMD_CLR_WDT});
    wait_cycles(cycles);
}

// Sometimes in the middle of a frame, which then goes on.
void Stimulus::power_cycle()
{
    if (dice_.one_in(2)) {
        ht1621_board_power_cycle(board_);
        return;
    }
    host_->begin_frame(dice_.between(HT1621_ID_COMMAND, HT1621_ID_READ));
    host_->send(any_address(), part_.address_bits);
    host_->read(dice_.below(3));
    ht1621_board_power_cycle(board_);
    host_->send(HT1621_ID_COMMAND << 9 | any_code() << 1, 12);
    host_->end_frame();
}

} // namespace cosim
