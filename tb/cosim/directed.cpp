#include "cosim/directed.h"

namespace cosim
{

std::vector<ht1621_config> directed_boards(const struct ht1621_part &part)
{
    std::vector<ht1621_config> boards;
    auto add = [&]() -> ht1621_config & { return boards.emplace_back(ht1621_config{part.id}); };
    for (ht1621_osci osci : {HT1621_OSCI_CLOCK, HT1621_OSCI_CRYSTAL, HT1621_OSCI_NONE})
        add().osci = osci;
    for (ht1621_fill fill : {HT1621_FILL_ONES, HT1621_FILL_RANDOM})
        add().ram_fill = fill;
    for (unsigned id = HT1621_PACKAGE_SSOP48; part.packages >> id; id++) {
        if (part.packages >> id & 1)
            add().package = static_cast<ht1621_package_id>(id);
    }
    add().high_address = HT1621_HIGH_IGNORE;
    for (size_t i = 1; i < boards.size(); i++)
        boards[i].warm = true;
    return boards;
}

// What is sent is fixed. The dice choose only its timing.
class DirectedHost
{
public:
    explicit DirectedHost(ht1621_board *board)
        : part_(*ht1621_board_chip(board)->part), host_(board, dice_)
    {
    }

    void every_code_in_every_mode()
    {
        for (ht1621_command source : {HT1621_CMD_RC, HT1621_CMD_XTAL, HT1621_CMD_EXT}) {
            for (auto irq : {HT1621_CMD_WDT_DIS, HT1621_CMD_TIMER_EN, HT1621_CMD_WDT_EN}) {
                for (unsigned code = 0; code <= UINT8_MAX; code++) {
                    begin_commands({source, HT1621_CMD_TIMER_DIS, irq});
                    host_.send(code << 1, 9);
                    host_.end_frame();
                }
            }
        }
    }

    // Up to the end of the second command or nibble.
    void every_cut()
    {
        for (unsigned id : {HT1621_ID_COMMAND, HT1621_ID_WRITE, HT1621_ID_READ}) {
            for (unsigned pulses = 0; pulses <= 2 * 9; pulses++) {
                host_.begin_frame(id, true);
                for (unsigned pulse = 0; pulse < pulses; pulse++) {
                    if (id == HT1621_ID_READ && pulse >= part_.address_bits)
                        host_.read(1);
                    else
                        host_.send(pulse & 1, 1);
                }
                host_.end_frame();
            }
        }
    }

    void every_wrap()
    {
        for (unsigned last : {part_.nibbles - 1U, (1U << part_.address_bits) - 1}) {
            for (unsigned id : {HT1621_ID_WRITE, HT1621_ID_READ}) {
                host_.begin_frame(id, true);
                host_.send(last, part_.address_bits);
                if (id == HT1621_ID_READ)
                    host_.read(8);
                else
                    host_.send(0x5c, 8);
                host_.end_frame();
            }
        }
    }

    // From here every clock is a tick: XTAL follows EXT on the parts that tell them apart. A part
    // that has only a display has no OSCI either, and goes back to its RC oscillator.
    void every_bias_and_duty()
    {
        send_commands({HT1621_CMD_EXT, HT1621_CMD_XTAL, HT1621_CMD_SYS_EN, HT1621_CMD_LCD_ON});
        bool prescaled = part_.traits & HT1621_DISPLAY_ONLY;
        if (prescaled)
            send_commands({HT1621_CMD_RC});
        for (int bias = HT1621_CMD_BIAS_2_2COM; bias <= HT1621_CMD_BIAS_3_4COM; bias++) {
            send_commands({static_cast<ht1621_command>(bias)});
            host_.wait_cycles(UINT64_C(2) * part_.slot_ticks * part_.commons * (prescaled ? 8 : 1));
        }
    }

    void every_time_out()
    {
        for (int shift = 0; shift < 8; shift++) {
            send_commands({static_cast<ht1621_command>(HT1621_CMD_F128 - shift), HT1621_CMD_WDT_EN,
                           HT1621_CMD_IRQ_EN, HT1621_CMD_CLR_TIMER, HT1621_CMD_CLR_WDT});
            host_.wait_cycles(UINT64_C(1025) << shift);
        }
    }

    void watch_a_slot()
    {
        host_.wait_cycles(UINT64_C(8) * part_.slot_ticks);
    }

private:
    // Those that the part lacks are left out.
    void begin_commands(std::initializer_list<ht1621_command> commands)
    {
        host_.begin_frame(HT1621_ID_COMMAND, true);
        for (ht1621_command command : commands) {
            int code = ht1621_command_encode(&part_, command);
            if (code >= 0)
                host_.send(static_cast<unsigned>(code) << 1, 9);
        }
    }

    void send_commands(std::initializer_list<ht1621_command> commands)
    {
        begin_commands(commands);
        host_.end_frame();
    }

    const struct ht1621_part &part_;
    Dice dice_{0, 0};
    RandomHost host_;
};

void play_directed(ht1621_board *board)
{
    DirectedHost host(board);
    host.every_wrap();
    host.watch_a_slot();
    if (ht1621_board_chip(board)->config.osci != HT1621_OSCI_CLOCK)
        return;
    host.every_code_in_every_mode();
    host.every_cut();
    host.every_bias_and_duty();
    if (!(ht1621_board_chip(board)->part->traits & HT1621_DISPLAY_ONLY))
        host.every_time_out();
}

} // namespace cosim
