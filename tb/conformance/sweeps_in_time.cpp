// Sweeps over when a frame comes: again and again, at each count of the counters, at each phase of
// the clock, and with long pauses inside it.
#include "conformance/sweeps.h"

#include <cmath>

namespace conformance
{

static void start_running(Scoreboard &host, const Clock &clock, bool watchdog)
{
    host.power_on(clock);
    host.write(0, host.any_nibbles(host.sheet.nibbles()));
    turn_all_on(host, watchdog);
    host.wait_frames(0.1);
    host.pace() = fastest_pace;
}

// The commands that would change no setting now.
static std::vector<unsigned> idle_commands(const Scoreboard &host, bool with_clears)
{
    const Settings &now = host.settings();
    std::vector<unsigned> ids;
    for (const Command &command : host.sheet.commands) {
        bool other_clock = command.chooses_clock() && command.kind != now.clock().code;
        if (!other_clock && !now.changed_by(command) &&
            (with_clears || !host.sheet.may_clear_a_count(command)))
            ids.push_back(command.id);
    }
    return ids;
}

// Calls send for so many periods of the time base, with gaps of up to that time.
static void repeat(Scoreboard &host, double periods, double gap_s,
                   const std::function<void()> &send)
{
    double end_s = host.now_s() + periods * host.settings().period_s();
    while (host.now_s() < end_s) {
        send();
        host.wait(gap_s * host.dice.below(1000) / 1000);
    }
}

// Each kind of access that leaves the RAM as it is, a chain of idle commands, and each one alone.
static void repeat_each(Scoreboard &host, double periods, double gap_s)
{
    Nibbles ram = host.any_nibbles(host.sheet.nibbles());
    host.write(0, ram);
    host.wait_frames(0.1);
    std::vector<std::function<void()>> senders = {
        [&] { host.write(0, ram); }, [&] { host.read(0, host.sheet.nibbles()); },
        [&] { host.modify(0, ram); }, [&] { host.cut_header(); },
        [&] { host.talk_to_neighbour(); }};
    senders.emplace_back([&host] { host.command_chain(idle_commands(host, false)); });
    for (unsigned id : idle_commands(host, true))
        senders.emplace_back([&host, id] { host.command({id}); });
    for (const auto &send : senders) {
        if (host.skips_this())
            continue;
        host.command({clr_wdt});
        repeat(host, periods, gap_s, send);
    }
}

static void repeat_any(Scoreboard &host, double periods, double gap_s)
{
    std::vector<unsigned> ids = idle_commands(host, false);
    repeat(host, periods, gap_s, [&] { host.command({ids[host.dice.below(ids.size())]}); });
}

// A main loop that says the same thing over and over must not stop the scan, the tone or IRQ.
// Eighteen periods hold eight frames of the glass, and more than 256 commands.
void every_repeat(Scoreboard &host)
{
    for (bool watchdog : {false, true}) {
        for (const Clock &clock : host.clocks()) {
            bool cheapest = clock.code == host.sheet.watch_clock().code;
            start_running(host, clock, watchdog);
            repeat_each(host, cheapest ? 18 : 5, 0.6e-3);
        }

        // Only a slow rate shows the whole divider.
        start_running(host, host.sheet.watch_clock(), watchdog);
        host.command({host.skips_this() ? f32.code : f1.code, clr_wdt});
        repeat_any(host, watchdog ? 4.2 : 2.2, 4e-3);

        for (unsigned off : {lcd_off, tone_off, irq_dis}) {
            start_running(host, host.sheet.watch_clock(), watchdog);
            host.command({off});
            repeat_any(host, 9, 0.4e-3);
        }
    }
}

// Waits until a whole number of clocks since power-on, and then for so many more. Frames that
// start so keep one phase to the clock, and a sweep then skips no count.
static void wait_clocks(Scoreboard &host, double clocks)
{
    double hz = host.settings().clock().system_hz;
    host.wait((std::ceil(host.now_s() * hz) + clocks) / hz - host.now_s());
}

// Long enough for IRQ to show whether the last clear took.
static void watch_clear(Scoreboard &host)
{
    bool watchdog = host.settings().irq_source == IrqSource::watchdog;
    host.wait((watchdog ? 4.2 : 1.4) * host.settings().period_s());
}

// The clear comes at each of these numbers of clocks after all the counts were zero.
static void clear_at_each(Scoreboard &host, unsigned clear, unsigned first, unsigned last)
{
    for (unsigned clocks = first; clocks <= last; clocks++) {
        if (host.skips_this())
            continue;
        wait_clocks(host, 0);
        host.command_chain({clr_timer, clr_wdt});
        wait_clocks(host, clocks);
        host.command({clear});
        watch_clear(host);
    }
}

// Commands that undo each other, with as many clocks for each as it needs to show. A watchdog that
// has timed out shows IRQ's enable at once.
struct Switching {
    std::vector<unsigned> ids;
    unsigned clocks_each;
    bool watchdog;
};

static const Switching pin_switching = {
    {tone_off, tone_on, tone_2k, tone_4k, irq_dis, irq_en}, 100, true};
static const Switching glass_switching = {{lcd_off, lcd_on}, 1900, true};

// Each round has a write and those commands, and the drift adds so many clocks to it. A drift of 1
// makes their number odd, so that each command meets each count of a binary counter in turn.
static void switch_in_rounds(Scoreboard &host, const Switching &switching, unsigned rounds,
                             double drift)
{
    const std::vector<unsigned> &ids = switching.ids;
    double clocks = double(ids.size()) * switching.clocks_each + drift;
    start_running(host, host.sheet.watch_clock(), switching.watchdog);
    watch_clear(host);
    double start_s = host.now_s(), round_s = clocks / host.settings().clock().system_hz;
    for (unsigned round = 0; round < host.share_of(rounds); round++) {
        unsigned address = host.dice.below(host.sheet.nibbles());
        host.write(address, host.any_nibbles(1));
        host.read(address, 1);
        for (size_t i = 0; i < ids.size(); i++) {
            host.command_chain({normal, ids[i], normal});
            host.wait(start_s + (round + double(i + 1) / double(ids.size())) * round_s -
                      host.now_s());
        }
    }
}

// At F128 on the watch clock, a count of the time base is one clock.
void every_count(Scoreboard &host)
{
    constexpr unsigned period = 256;
    start_running(host, host.sheet.watch_clock(), true);
    clear_at_each(host, clr_wdt, 0, 5 * period);
    start_running(host, host.sheet.watch_clock(), false);
    clear_at_each(host, clr_timer, 0, period + 8);

    // Behind the prescaler or the divider, each clock of the counts around a carry.
    for (const Clock &clock : {host.sheet.rc(), host.sheet.watch_clock()}) {
        const Rate &rate = clock.prescaler > 1 ? f128 : f32;
        unsigned count = clock.prescaler * f128.crystal_hz / rate.crystal_hz;
        start_running(host, clock, true);
        host.command({rate.code});
        host.wait_frames(0.1);
        clear_at_each(host, clr_wdt, (2 * period - 4) * count, 2 * period * count);
    }

    switch_in_rounds(host, pin_switching, 512, 1);
    switch_in_rounds(host, glass_switching, 128, 1);
    switch_in_rounds(host, {{f128.code - 1, f128.code}, glass_switching.clocks_each, false}, 64, 1);

    // These stop the counters, so they meet many counts but not each in turn.
    std::vector<unsigned> others = {
        timer_dis, timer_en, host.sheet.drives[0].code, host.sheet.usual_drive().code, sys_dis,
        sys_en,    lcd_on};
    switch_in_rounds(host, {others, glass_switching.clocks_each, false}, 48, 1);
}

// At the fastest pace a command lasts 1.5% less than a period of 32,768 Hz. So two can come
// between the same two clock edges, but only in about one phase of 67.
void every_phase(Scoreboard &host)
{
    constexpr unsigned phases = 80;
    const std::vector<unsigned> pairs[] = {
        {clr_timer, clr_timer}, {clr_wdt, clr_wdt}, {clr_timer, clr_wdt}, {clr_wdt, clr_timer}};
    for (const auto &pair : pairs) {
        for (bool watchdog : {false, true}) {
            start_running(host, host.sheet.watch_clock(), watchdog);
            for (unsigned phase = 0; phase < phases; phase++) {
                if (host.skips_this())
                    continue;
                wait_clocks(host, double(phase) / phases);
                host.command_chain(pair);
                watch_clear(host);
            }
        }
    }
    switch_in_rounds(host, pin_switching, phases, 1.0 / phases);
    switch_in_rounds(host, glass_switching, phases, 1.0 / phases);
}

// A chip that lets go of DATA shows it only while it sends a 0, so the first nibble is that.
static void pause_in_each_frame(Scoreboard &host, const Clock &clock, unsigned clocks,
                                unsigned count)
{
    start_running(host, clock, host.dice.one_in(2));
    unsigned address = host.dice.below(host.sheet.nibbles() - count);
    host.pace().wr_pulse_s = longest_wr_pulse_s;
    host.pace().pause_s = double(clocks) / host.settings().clock().system_hz;
    Nibbles nibbles = host.any_nibbles(count);
    nibbles[0] = 0;
    host.write(address, nibbles);
    host.read(address, count);
    nibbles[0] = 0xf;
    host.modify(address, nibbles);
    nibbles[0] = 0x5;
    host.write(address, nibbles);
    host.command({host.settings().tone_khz == 4 ? tone_2k : tone_4k});
    host.pace() = {};
    host.read(0, host.sheet.nibbles());
    host.wait_frames(1.1);
}

// More than 2^16 clocks on the cheapest clock, and more than 2^11 on each.
void every_pause(Scoreboard &host)
{
    pause_in_each_frame(host, host.sheet.watch_clock(), host.share_of(66000), 1);
    for (const Clock &clock : host.clocks())
        pause_in_each_frame(host, clock, host.share_of(2100), 2);
}

} // namespace conformance
