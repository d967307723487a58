// Random legal traffic under the scoreboard: any frames in any order, at any pace, on any board.
#include "conformance/features.h"
#include "conformance/scoreboard.h"

#include <algorithm>

namespace conformance
{

// Each feature leans towards one part of the chip, but sends everything and judges everything.
struct Leaning {
    const char *name;
    std::vector<Code> commands;
    unsigned boards, ram_weight;
    unsigned tone_waits, glass_waits, irq_waits; // weights
};

class Traffic
{
public:
    Traffic(Rig &rig, const Leaning &leaning, unsigned stream)
        : rig_(rig), leaning_(leaning), host_(rig, stream), dice_(host_.dice)
    {
    }

    void run()
    {
        for (unsigned boards = host_.share_of(leaning_.boards); boards--;)
            run_board();
    }

private:
    void run_board()
    {
        std::vector<Clock> clocks = host_.clocks();
        host_.power_on(clocks[dice_.below(clocks.size())]);
        weigh_commands();
        if (!dice_.one_in(4))
            wake_up();
        for (unsigned steps = dice_.between(20, 100); steps--;) {
            choose_pace();
            switch (choose({12, leaning_.ram_weight, 2, 1})) {
            case 0:
                send_commands();
                break;
            case 1:
                use_ram();
                break;
            case 2:
                restart_irq();
                break;
            default:
                dice_.one_in(2) ? host_.cut_header() : host_.talk_to_neighbour();
            }
            linger();
        }
        host_.read(0, host_.sheet.nibbles());
        host_.wait_frames(1.1);
    }

    // An index, with a chance in proportion to its weight.
    size_t choose(const std::vector<unsigned> &weights)
    {
        unsigned total = 0;
        for (unsigned weight : weights)
            total += weight;
        size_t index = 0;
        for (unsigned left = dice_.below(total); left >= weights[index]; index++)
            left -= weights[index];
        return index;
    }

    // A chip that is on shows more than one that is off, and slow rates are dear to watch.
    unsigned usual_weight(const Command &command) const
    {
        if (command.chooses_clock())
            return command.kind == rc_256k || command.kind == host_.settings().osci.code ? 6 : 0;
        if (command.kind == any_rate)
            return command.id >= f32.code ? 4 : 1;
        if (command.kind == any_bias || command.kind == normal)
            return 2;
        for (Code off : {sys_dis, lcd_off, tone_off, irq_dis, timer_dis, wdt_dis}) {
            if (command.kind == off)
                return 4;
        }
        return 8;
    }

    // Each board has habits of its own, so that some states last and some commands crowd together.
    void weigh_commands()
    {
        weights_.clear();
        for (const Command &command : host_.sheet.commands) {
            bool favoured =
                std::count(leaning_.commands.begin(), leaning_.commands.end(), command.kind);
            weights_.push_back(usual_weight(command) * (favoured ? 5 : 1) *
                               dice_.pick({1U, 4U, 4U, 12U}));
        }
    }

    void wake_up()
    {
        const std::vector<Drive> &drives = host_.sheet.drives;
        std::vector<unsigned> ids = {host_.settings().osci.code,
                                     sys_en,
                                     drives[dice_.below(drives.size())].code,
                                     lcd_on,
                                     dice_.pick({tone_4k, tone_2k}),
                                     tone_on,
                                     dice_.pick({timer_en, wdt_en}),
                                     irq_en};
        for (size_t left = ids.size(); left > 1; left--)
            std::swap(ids[left - 1], ids[dice_.below(left)]);
        host_.write(0, host_.any_nibbles(host_.sheet.nibbles()));
        host_.command(ids);
    }

    // From the fastest that the parts take at 5 V to the slowest.
    void choose_pace()
    {
        bool slow = dice_.one_in(12);
        rig_.pace = fastest_pace;
        if (!dice_.one_in(4)) {
            rig_.pace.wr_pulse_s = 1e-9 * dice_.between(1670, slow ? 125000 : 8000);
            rig_.pace.rd_pulse_s = 1e-9 * dice_.between(3340, slow ? 200000 : 12000);
            rig_.pace.cs_pulse_s = 1e-9 * dice_.between(4000, slow ? 2000000 : 8000);
        }
        rig_.pace.data_flips = dice_.one_in(2);
        rig_.pace.wr_rests_low = dice_.one_in(4);
    }

    void send_commands()
    {
        std::vector<unsigned> ids(dice_.one_in(2) ? 1
                                                  : 1 + dice_.any_size(dice_.one_in(8) ? 6 : 2));
        for (unsigned &id : ids)
            id = host_.sheet.commands[choose(weights_)].id;
        host_.command(ids);
    }

    // In the order that the datasheets advise, which chance alone would seldom find.
    void restart_irq()
    {
        unsigned rate = dice_.between(f32.code, f128.code);
        if (dice_.one_in(2))
            host_.command({rate, wdt_dis, clr_timer, timer_en, irq_en});
        else
            host_.command({rate, timer_dis, clr_wdt, wdt_en, irq_en});
    }

    void use_ram()
    {
        unsigned nibbles = host_.sheet.nibbles();
        unsigned address = dice_.one_in(6) ? 0 : dice_.below(nibbles), room = nibbles - address;
        unsigned count = dice_.one_in(4) ? room : std::min(room, 1 + dice_.any_size(5));
        unsigned more_bits = count < room && dice_.one_in(6) ? dice_.between(1, 3) : 0;
        Nibbles data = host_.any_nibbles(count);
        if (dice_.one_in(6))
            data.assign(count, dice_.pick<uint8_t>({0x0, 0xf, data[0]}));
        switch (choose({2, 2, 1})) {
        case 0:
            host_.write(address, data, more_bits);
            break;
        case 1:
            host_.read(address, count, more_bits);
            break;
        default:
            host_.modify(address, data, more_bits);
        }
    }

    void linger()
    {
        constexpr double longest_s = 0.2;
        double share = dice_.below(1000) / 1000.0;
        switch (choose({6, leaning_.tone_waits, leaning_.glass_waits, leaning_.irq_waits})) {
        case 0:
            host_.wait(dice_.one_in(2) ? 0 : share * settling_s);
            break;
        case 1:
            host_.wait((2.3 + share) * settling_s);
            break;
        case 2:
            host_.wait_frames(1.1 + share * (dice_.one_in(8) ? 8 : 1));
            break;
        default:
            host_.wait(std::min(longest_s, 5.5 * share * host_.settings().period_s()));
        }
    }

    Rig &rig_;
    const Leaning &leaning_;
    Scoreboard host_;
    cosim::Dice &dice_;
    std::vector<unsigned> weights_; // one for each of the part's commands
};

void add_random_features(Features &features)
{
    static const Leaning leanings[] = {
        {"random-ram", {sys_dis, sys_en, lcd_off, lcd_on}, 40, 60, 4, 1, 0},
        {"random-tone", {tone_off, tone_on, tone_4k, tone_2k, sys_dis, sys_en}, 40, 2, 20, 0, 0},
        {"random-glass", {lcd_off, lcd_on, any_bias}, 12, 14, 1, 10, 0},
        {"random-irq",
         {timer_dis, wdt_dis, timer_en, wdt_en, clr_timer, clr_wdt, irq_dis, irq_en},
         24,
         2,
         2,
         0,
         14},
        {"random-system", {sys_dis, sys_en, xtal_32k, rc_256k, ext_256k}, 20, 4, 3, 5, 3},
    };
    for (const Leaning &leaning : leanings) {
        features.push_back({leaning.name, [&leaning](Rig &rig) {
                                Traffic(rig, leaning, unsigned(&leaning - leanings)).run();
                            }});
    }
}

} // namespace conformance
