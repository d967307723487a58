#include "mutation/explain.h"

#include "conformance/rig.h"
#include "cosim/pins.h"
#include "cosim/random_host.h"

#include <cmath>
#include <map>

using namespace conformance;

// What the datasheets leave open. Plain traffic has none of it.
enum Topic : unsigned {
    undefined_codes,
    high_addresses,
    broken_frames,
    power_on_state,
    enabling_on_ext,
    timers_out_of_order,
    no_topic,
};

static const char *const topic_names[] = {
    "undefined codes",
    "addresses beyond the RAM",
    "unknown IDs, leftover bits or stray clocks",
    "settings and counts at power-on",
    "whether the system is enabled around an external clock",
    "timer commands without their clears, or IRQ with no source",
};

// What a board did: every change of its pins, and for each stretch the share of it spent at each
// set of levels. A stretch is a whole period of what it measures, so a phase does not alter that.
struct Record {
    std::vector<cosim::Sample> changes;
    std::vector<std::map<std::string, double>> shares;
};

class Board
{
public:
    // The topic has dice of its own, so the plain traffic is the same with it and without.
    Board(const Subject &subject, const Clock &osci, Topic topic)
        : rig_(subject), sheet_(rig_.sheet()), osci_(osci), topic_(topic)
    {
    }

    Record run(unsigned steps)
    {
        rig_.power_on(osci_);
        if (sheet_.states(ram_starts_zero)) {
            Nibbles ram = rig_.read(0, sheet_.nibbles());
            record_.shares.push_back({{{ram.begin(), ram.end()}, 1}});
        }
        if (topic_ == power_on_state) {
            rig_.command({sys_en, lcd_on, tone_on, irq_en});
            look();
            rig_.command({wdt_en});
            rig_.wait(1.1 * f128.time_out_s(sheet_.rc()));
        }
        rig_.write(0, Nibbles(sheet_.nibbles(), 0x6));
        for (unsigned id : std::initializer_list<unsigned>{sys_en, osci_.code, drive_->code, lcd_on,
                                                           tone_4k, tone_on, irq_en})
            send(id);
        restart_timers();
        while (steps--) {
            dice_.one_in(4) ? use_ram() : send_any_command();
            bring_up_topic();
            look();
        }
        record_.changes = rig_.since(0).samples;
        return record_;
    }

private:
    void send_word(unsigned word)
    {
        rig_.set_cs(false);
        rig_.send(id_command << 9 | word, 12);
        rig_.set_cs(true);
    }

    void send(unsigned id)
    {
        if (const Command *command = sheet_.command(id))
            send_word(command->bits | (dice_.below(512) & command->free_bits));
    }

    void restart_timers()
    {
        for (unsigned id : {watchdog_ ? timer_dis : wdt_dis, clr_timer, clr_wdt,
                            watchdog_ ? wdt_en : timer_en, clr_timer, clr_wdt})
            send(id);
    }

    // Each command comes with what it takes to leave nothing open.
    void send_any_command()
    {
        const Command &command = sheet_.commands[dice_.below(sheet_.commands.size())];
        Code kind = command.kind;
        if ((command.chooses_clock() && kind != osci_.code && kind != rc_256k) ||
            (kind == any_rate && command.id < f32.code) ||
            kind == (watchdog_ ? wdt_dis : timer_dis) ||
            (kind == wdt_dis && sheet_.states(wdt_dis_stops_timer)) ||
            (kind == sys_dis && clock_->code == ext_256k))
            return;
        if (kind == timer_en || kind == wdt_en) {
            watchdog_ = kind == wdt_en;
        } else {
            send(command.id);
        }
        if (kind == sys_dis) {
            rig_.command({irq_dis});
            look();
            rig_.command({sys_en, irq_en});
        }
        if (command.chooses_clock())
            clock_ = kind == rc_256k ? &sheet_.rc() : &osci_;
        if (kind == any_rate)
            rate_ = &rates[command.id - any_rate];
        for (const Drive &drive : sheet_.drives)
            drive_ = drive.code == command.id ? &drive : drive_;
        if (kind == timer_en || kind == wdt_en || kind == sys_dis || kind == any_rate)
            restart_timers();
    }

    void use_ram()
    {
        unsigned address = dice_.below(sheet_.nibbles()), id = dice_.pick({id_write, id_read});
        bool reads = id == id_read || dice_.one_in(2);
        std::string found;
        rig_.begin_frame(id, address);
        for (unsigned left = dice_.between(1, sheet_.nibbles() - address); left--;) {
            if (reads)
                found += ht1621_hex_digit(rig_.receive_nibble());
            if (id == id_write)
                rig_.send_nibble(dice_.below(16));
        }
        rig_.set_cs(true);
        record_.shares.push_back({{found, 1}});
    }

    void bring_up_topic()
    {
        if (topic_ == undefined_codes) {
            for (unsigned sent = 0; sent < 4; next_word_ = (next_word_ + 2) % 512) {
                if (!sheet_.decode(next_word_) && ++sent)
                    send_word(next_word_);
            }
        } else if (topic_ == high_addresses) {
            Nibbles nibbles(4, static_cast<uint8_t>(topic_dice_.below(16)));
            rig_.write(topic_dice_.between(30, 63), nibbles);
            rig_.read(topic_dice_.between(30, 63), 4);
        } else if (topic_ == broken_frames) {
            rig_.set_cs(false);
            for (unsigned pulses = topic_dice_.below(40); pulses--;)
                topic_dice_.one_in(4) ? void(rig_.receive_bit())
                                      : rig_.send(topic_dice_.below(2), 1);
            rig_.set_cs(true);
        } else if (topic_ == enabling_on_ext && osci_.code == ext_256k) {
            rig_.command({topic_dice_.pick({sys_dis, sys_en, rc_256k, ext_256k})});
        } else if (topic_ == timers_out_of_order) {
            rig_.command({topic_dice_.pick(
                {timer_dis, wdt_dis, timer_en, wdt_en, sys_dis, sys_en, sys_en})});
        }
    }

    template <class Levels> void measure(double start_s, double period_s, Levels levels)
    {
        Trace trace = rig_.between(start_s, start_s + period_s);
        std::map<std::string, double> &shares = record_.shares.emplace_back();
        for (size_t i = 0; i < trace.samples.size(); i++) {
            uint64_t until_ns =
                i + 1 < trace.samples.size() ? trace.samples[i + 1].time_ns : trace.end_ns;
            shares[levels(trace.samples[i].device)] +=
                seconds(until_ns - trace.samples[i].time_ns) / period_s;
        }
    }

    // The glass counts by its differences, and without the commons that are not in use.
    void look()
    {
        using Pins = const cosim::Outputs &;
        double frame_s = sheet_.com_period_s(*clock_, *drive_), period_s = rate_->period_s(*clock_);
        rig_.wait(sheet_.longest_frame_s(*clock_) / sheet_.commons);
        double start_s = rig_.now_s();
        rig_.wait(std::max(frame_s, period_s) + 1e-6);
        measure(start_s, period_s, [](Pins pins) { return std::string(1, char(pins.irq_n)); });
        measure(start_s, clock_->tone_period_s(2), [](Pins pins) {
            return std::string{char(pins.bz), char(pins.bz_n), char(pins.source),
                               char(pins.osc_en)};
        });
        measure(start_s, frame_s, [this](Pins pins) {
            std::string levels(1, char(pins.bias));
            for (unsigned pin = 0; pin < segments + drive_->commons; pin++) {
                unsigned level = pin < segments ? cosim::level(pins.seg, pin)
                                                : cosim::level(pins.com, pin - segments);
                levels += char(level - cosim::level(pins.com, 0));
            }
            return levels;
        });
    }

    Rig rig_;
    const Sheet &sheet_;
    const Clock &osci_;
    const Topic topic_;
    cosim::Dice dice_{osci_.code, 0}, topic_dice_{osci_.code, 1};
    const Clock *clock_ = &osci_;
    const Drive *drive_ = &sheet_.usual_drive();
    const Rate *rate_ = &f128;
    bool watchdog_ = false;
    unsigned next_word_ = 0;
    Record record_;
};

// The first of the part's pins on which the two differ, or nothing.
static std::string first_difference(const Record &a, const Record &b,
                                    const struct ht1621_part &part)
{
    std::vector<cosim::Pin> pins = cosim::output_pins(part.segments, part.commons);
    cosim::Outputs now_a, now_b;
    for (auto i = a.changes.begin(), j = b.changes.begin();
         i != a.changes.end() || j != b.changes.end();) {
        uint64_t time_ns = std::min(i == a.changes.end() ? UINT64_MAX : i->time_ns,
                                    j == b.changes.end() ? UINT64_MAX : j->time_ns);
        for (; i != a.changes.end() && i->time_ns == time_ns; ++i)
            now_a = i->device;
        for (; j != b.changes.end() && j->time_ns == time_ns; ++j)
            now_b = j->device;
        for (size_t pin = 0; !(now_a == now_b) && pin < pins.size(); pin++) {
            if (pins[pin].value(now_a) != pins[pin].value(now_b))
                return pins[pin].name + " of the " + part.name;
        }
    }
    return "";
}

// A time-out may move by a count or two of the 256 in a period.
static bool same_shares(const Record &a, const Record &b)
{
    for (size_t i = 0; i < a.shares.size(); i++) {
        std::map<std::string, double> difference = a.shares[i];
        for (const auto &[levels, share] : b.shares[i])
            difference[levels] -= share;
        for (const auto &[levels, share] : difference) {
            if (std::abs(share) > 0.01)
                return false;
        }
    }
    return true;
}

struct Comparison {
    std::string difference;
    bool same_shares = true;
};

static Comparison compare(unsigned mutant, const struct ht1621_part &part, Topic topic)
{
    static std::map<std::tuple<ht1621_part_id, Code, Topic>, Record> sound;
    auto record = [&](unsigned number, const Clock &osci) {
        Subject subject = {[=] { return cosim::device_kinds()[0].make(number); }, &part,
                           Mode::datasheet};
        return Board(subject, osci, topic).run(osci.prescaler > 1 ? 40 : 120);
    };
    Comparison found;
    for (const Clock &osci : sheet_of(part)->clocks) {
        if (osci.code == rc_256k)
            continue;
        Record &wanted = sound[{part.id, osci.code, topic}];
        if (wanted.changes.empty())
            wanted = record(0, osci);
        Record seen = record(mutant, osci);
        found.same_shares &= same_shares(wanted, seen);
        if (found.difference.empty())
            found.difference = first_difference(wanted, seen, part);
    }
    return found;
}

std::string explain(unsigned mutant, const std::vector<const struct ht1621_part *> &parts)
{
    std::string difference;
    for (const auto *part : parts) {
        Comparison plain = compare(mutant, *part, no_topic);
        if (!plain.same_shares)
            return "";
        difference = difference.empty() ? plain.difference : difference;
    }
    if (!difference.empty())
        return "a phase or an unused level, first seen on " + difference;
    for (unsigned topic = 0; topic < no_topic; topic++) {
        for (const auto *part : parts) {
            difference = compare(mutant, *part, static_cast<Topic>(topic)).difference;
            if (!difference.empty())
                return std::string(topic_names[topic]) + ", first seen on " + difference;
        }
    }
    return "";
}
