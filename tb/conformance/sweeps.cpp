// What is small enough to be tried in full, under the scoreboard. The seed chooses the rest.
#include "conformance/sweeps.h"

#include "conformance/features.h"

#include <algorithm>

namespace conformance
{

// The states from which commands are tried.
enum class Start {
    power_on,
    all_off,
    timer_running,
    watchdog_counting,
    timed_out,
    powered_down,
};

constexpr Start starts[] = {Start::power_on,          Start::all_off,   Start::timer_running,
                            Start::watchdog_counting, Start::timed_out, Start::powered_down};

void turn_all_on(Scoreboard &host, bool watchdog, unsigned next)
{
    const std::vector<Drive> &drives = host.sheet.drives;
    size_t drive = host.dice.below(drives.size());
    if (drives[drive].code == next)
        drive = (drive + 1) % drives.size();
    unsigned osci = host.settings().osci.code, tone = host.dice.pick({tone_4k, tone_2k});
    host.command({osci == next ? rc_256k : osci, sys_en, drives[drive].code, lcd_on,
                  tone == next ? tone ^ tone_4k ^ tone_2k : tone, tone_on,
                  next == f128.code ? f128.code - 1 : f128.code});
    if (watchdog)
        host.command({clr_timer, clr_wdt, wdt_en, irq_en});
    else
        host.command({clr_timer, timer_en, irq_en});
}

static void reach(Scoreboard &host, Start start, unsigned next)
{
    if (start == Start::power_on)
        return;
    turn_all_on(host, start == Start::watchdog_counting || start == Start::timed_out, next);
    double period_s = host.settings().period_s(), share = host.dice.between(30, 70) / 100.0;
    if (start == Start::all_off) {
        host.command({lcd_off, tone_off, irq_dis, timer_dis, wdt_dis});
    } else if (start == Start::timer_running) {
        host.wait(period_s);
        host.command({clr_timer});
        host.wait((1 + share) * period_s);
    } else if (start == Start::powered_down) {
        host.wait(share * period_s);
        host.command({sys_dis});
        host.wait_frames(0.1);
    } else {
        host.wait(period_s);
        host.command({clr_wdt});
        host.wait((share + (start == Start::timed_out ? 4.2 : 2)) * period_s);
    }
}

// The clock that these commands need on OSCI, or nothing if they need two. Where they need none,
// it is mostly the cheapest.
static std::optional<Clock> board_for(Scoreboard &host, const std::vector<unsigned> &words)
{
    std::vector<Clock> clocks = host.clocks();
    for (unsigned word : words) {
        const Command &command = *host.sheet.decode(word);
        auto unfit = [&](const Clock &clock) {
            return command.kind == rc_256k ? clock.code == rc_256k : clock.code != command.kind;
        };
        if (command.chooses_clock())
            clocks.erase(std::remove_if(clocks.begin(), clocks.end(), unfit), clocks.end());
    }
    if (clocks.empty())
        return std::nullopt;
    if (clocks[0].code == rc_256k && !host.dice.one_in(32))
        return host.sheet.watch_clock();
    return clocks[host.dice.below(clocks.size())];
}

// Sends the words, and watches. Then it turns on what is off, so that a setting which they have
// spoilt shows too.
static void try_words(Scoreboard &host, Start start, const std::vector<unsigned> &words,
                      const std::optional<Clock> &clock)
{
    if (!clock || host.skips_this())
        return;
    host.power_on(*clock);
    host.write(0, host.any_nibbles(host.sheet.nibbles()));
    reach(host, start, host.sheet.decode(words[0])->id);
    if (host.dice.one_in(2)) {
        host.send_words(words);
    } else {
        for (unsigned word : words)
            host.send_words({word});
    }
    const Settings &now = host.settings();
    if (host.dice.one_in(2)) {
        Nibbles nibbles = host.any_nibbles(2);
        host.modify(host.dice.below(host.sheet.nibbles() - 1), nibbles);
    }

    // Later than this, a lost time-out would have come again.
    if (!now.irq && (start == Start::timer_running || start == Start::timed_out)) {
        host.wait(host.dice.between(130, 170) / 100.0 * f128.period_s(now.clock()));
        host.command({irq_en});
    }
    host.wait_frames(1.1);
    if (start == Start::timer_running && now.rate->crystal_hz < f128.crystal_hz)
        host.wait(2.1 * now.period_s());

    std::vector<unsigned> wanting;
    for (auto [is_on, id] : {std::pair<bool, unsigned>{now.system == State::on, sys_en},
                             {now.drive, host.sheet.usual_drive().code},
                             {now.lcd == State::on, lcd_on},
                             {now.tone || !host.sheet.command(tone_on), tone_on},
                             {now.irq, irq_en}}) {
        if (!is_on)
            wanting.push_back(id);
    }
    for (unsigned id : wanting) {
        host.command({id});
        if (id == sys_en || id == wanting.back())
            host.wait_frames(1.1);
    }
    host.read(0, host.sheet.nibbles());
}

static void every_code(Scoreboard &host)
{
    for (unsigned xs = 0; xs < 512; xs++) {
        for (const Command &command : host.sheet.commands) {
            if (xs & ~command.free_bits)
                continue;
            std::vector<unsigned> words = {command.bits | xs};
            for (Start start : starts)
                try_words(host, start, words, board_for(host, words));
        }
    }
}

// Any one bias stands for the rest, and any fast rate.
static void every_pair(Scoreboard &host)
{
    std::vector<std::vector<const Command *>> kinds;
    for (const Command &command : host.sheet.commands) {
        if (command.kind == any_rate && command.id < f32.code)
            continue;
        if (kinds.empty() || kinds.back()[0]->kind != command.kind)
            kinds.emplace_back();
        kinds.back().push_back(&command);
    }
    auto any_word = [&host](const std::vector<const Command *> &kind) {
        return host.any_word(*kind[host.dice.below(kind.size())]);
    };
    for (const auto &first : kinds) {
        for (const auto &second : kinds) {
            for (Start start : starts) {
                std::vector<unsigned> words = {any_word(first), any_word(second)};
                try_words(host, start, words, board_for(host, words));
            }
        }
    }
}

// Frames of each length up to 70 commands, and one of 300. Only the last command decides the tone.
static void every_chain(Scoreboard &host)
{
    host.power_on(host.sheet.watch_clock());
    turn_all_on(host, false);
    for (unsigned length = 1; length <= 71; length++) {
        unsigned last = host.settings().tone_khz == 4 ? tone_2k : tone_4k;
        std::vector<unsigned> words(length == 71 ? 299 : length - 1);
        for (unsigned &word : words)
            word = host.any_word(*host.sheet.command(host.dice.pick({irq_en, normal, lcd_on})));
        words.push_back(host.any_word(*host.sheet.command(last)));
        host.send_words(words);
        host.wait(3 * settling_s);
    }
}

// Each start and length of each kind of access, and then each value at each address.
static void every_burst(Scoreboard &host)
{
    unsigned nibbles = host.sheet.nibbles();
    for (unsigned address = 0; address < nibbles; address += 8 / host.share_of(8)) {
        host.power_on(host.sheet.rc());
        host.write(0, host.any_nibbles(nibbles));
        for (unsigned count = 1; address + count <= nibbles; count++) {
            host.write(address, host.any_nibbles(count));
            host.read(address, count);
            host.modify(address, host.any_nibbles(count));
            host.read(0, nibbles);
        }
        for (uint8_t value = 0; value < 16; value++) {
            host.write(address, {value});
            host.read(0, nibbles);
        }
    }
}

// Each address is turned over twice with the display on, in each mode.
static void live_glass(Scoreboard &host)
{
    for (const Drive &drive : host.sheet.drives) {
        Nibbles ram = host.any_nibbles(host.sheet.nibbles());
        host.power_on(host.sheet.watch_clock());
        host.write(0, ram);
        host.command({host.settings().osci.code, sys_en, drive.code, lcd_on});
        for (unsigned address = 0; address < ram.size(); address++) {
            host.write(address, {static_cast<uint8_t>(ram[address] ^ 0xf)});
            host.wait_frames(2.1);
            host.modify(address, {ram[address]});
            host.wait_frames(2.1);
        }
    }
}

// Each command from each state, each mode of the glass and each rate, on each clock.
static void every_clock(Scoreboard &host)
{
    for (const Clock &clock : host.clocks()) {
        for (const Command &command : host.sheet.commands) {
            if (command.chooses_clock() || command.kind == any_rate || command.kind == any_bias)
                continue;
            for (Start start : starts)
                try_words(host, start, {host.any_word(command)}, clock);
        }
        host.power_on(clock);
        turn_all_on(host, false);
        for (const Drive &drive : host.sheet.drives) {
            host.write(0, host.any_nibbles(host.sheet.nibbles()));
            host.command({drive.code});
            host.wait_frames(2.1);
        }
        for (const Rate &rate : rates) {
            if (host.share_of(8) * rate.crystal_hz < 8)
                continue;
            host.power_on(clock);
            host.command({clock.code, sys_en, rate.code, clr_timer, timer_en, irq_en});
            host.wait(2.1 * host.settings().period_s() + 6 * settling_s);
            host.command({timer_dis, clr_timer, clr_wdt, wdt_en});
            host.wait(4.1 * host.settings().period_s() + 2 * settling_s);
        }
    }
}

// For counters that overflow: more than 256 of everything, and more than 2^20 clocks undisturbed.
static void long_run(Scoreboard &host)
{
    unsigned many = host.share_of(300), clocks = host.share_of(1100000);
    unsigned nibbles = host.sheet.nibbles();
    for (const Clock &clock : {host.sheet.watch_clock(), host.sheet.rc()}) {
        host.power_on(clock);
        turn_all_on(host, true);
        for (unsigned round = 0; round < many; round++) {
            host.write(0, host.any_nibbles(nibbles));
            host.command({round % 2 ? tone_4k : tone_2k, clr_wdt});
            host.read(0, nibbles);
            host.wait(3 * settling_s);
        }
        if (clock.code == rc_256k)
            host.command({wdt_dis, clr_timer, timer_en});
        host.wait(double(clocks) / host.settings().clock().system_hz);
        host.read(0, nibbles);
    }
}

void add_sweep_features(Features &features)
{
    unsigned stream = 100;
    for (auto [name, sweep] : {std::pair{"every-burst", &every_burst},
                               {"live-glass", live_glass},
                               {"every-code", every_code},
                               {"every-pair", every_pair},
                               {"every-chain", every_chain},
                               {"every-clock", every_clock},
                               {"long-run", long_run},
                               {"every-repeat", every_repeat},
                               {"every-count", every_count},
                               {"every-phase", every_phase},
                               {"every-pause", every_pause}}) {
        features.push_back({name, [sweep = sweep, stream = stream++](Rig &rig) {
                                Scoreboard host(rig, stream);
                                sweep(host);
                                host.wait(0);
                            }});
    }
}

} // namespace conformance
