// Chips that work in the usual order, and break a datasheet's statement only in a certain order,
// state, address, X bit, frame length, clock source or time. Each names a feature that must see it.
#include "conformance/tests/chip.h"

#include <algorithm>
#include <utility>

// clang-format off
#define HARM(...) [](Chip &c) { __VA_ARGS__; }
#define IGNORES(...) Flaw::decoding, HARM(if (__VA_ARGS__) c.word = 0xe3 << 1)
#define AFTER(which, ...) Flaw::decoded, HARM(if (which) { __VA_ARGS__; })

static void hold_glass_at_dc(Chip &c)
{
    cosim::set_level(c.out.com, 0, c.out.bias);
}

static void show_instead(Chip &c, const Chip::Ram &picture)
{
    unsigned dark = c.r.slot_ticks < 64 ? c.r.bias - 2 : 2, lit = c.r.slot_ticks < 64 ? c.r.bias : 0;
    for (unsigned seg = 0, com = c.r.slot % c.r.commons; seg < 32; seg++)
        cosim::set_level(c.out.seg, seg, picture[seg] >> com & 1 ? lit : dark);
}

// A second clear before the next tick puts back the count that the first one found.
template <typename Count> static void cancel_second(Chip &c, Count &count)
{
    if (c.memory >> 8 == c.r.divider) {
        count = static_cast<Count>(c.memory & 255);
        c.word = 0xe3 << 1;
    }
    c.memory = c.r.divider << 8 | static_cast<unsigned>(count);
}

// True at the tick at which the state has held for 60,000 of them.
static bool lasts(Chip &c, bool state)
{
    c.memory = state ? c.memory + 1 : 0;
    return c.memory == 60000;
}

const std::vector<Flaw> &flaws()
{
    static const std::vector<Flaw> all = {
        // The glass.
        {"live-glass", "the glass shows the RAM as it was at LCD ON", Flaw::driving, HARM(
            static Chip::Ram snapshot;
            if (!c.r.lcd) snapshot = c.ram;
            else show_instead(c, snapshot))},
        {"every-code", "LCD ON with the oscillator stopped puts DC on the glass", Flaw::driving,
         HARM(if (c.r.lcd && !c.out.osc_en && c.r.source != Chip::external) hold_glass_at_dc(c))},
        {"every-pair", "LCD ON before SYS EN is lost", IGNORES(c.code() == 0x03 && !c.r.enabled)},
        {"every-code", "the LCD comes back after SYS DIS and SYS EN", Flaw::decoding,
         HARM(if (c.code() == 0x00) c.memory |= c.r.lcd; if (c.code() == 0x01 && c.memory) c.r.lcd = true; if (c.code() == 0x02) c.memory = 0)},
        {"every-code", "BIAS is ignored while the display is on", IGNORES(c.code() >> 4 == 2 && c.r.lcd)},
        {"every-code", "SYS DIS forgets the duty", AFTER(c.code() == 0x00 && !c.r.enabled, c.r.commons = 2)},
        {"random-glass", "the glass is blank while RD clocks", Flaw::driving,
         HARM(if (c.bus.driving) std::fill_n(c.out.seg, 3, 0))},
        {"random-glass", "the scan slips at each write", Flaw::storing, HARM(c.r.slot_ticks -= c.r.slot_ticks % 64)},
        {"every-clock", "a slot is a tick short on the external clock with 3 commons", Flaw::ticking,
         HARM(c.r.slot_ticks += c.r.source == Chip::external && c.r.commons == 3 && c.r.slot_ticks == 9)},
        {"random-glass", "SEG31 has DC at 1/2 bias when it is all lit", Flaw::driving,
         HARM(if (c.r.lcd && c.r.enabled && c.r.bias == 2 && c.ram[31] == 0xf) cosim::set_level(c.out.seg, 31, 2))},
        {"every-code", "the polarity stops turning once the system has been disabled", Flaw::driving, HARM(
            c.memory |= c.r.divider && !c.r.enabled;
            for (unsigned pin = 0; c.memory && c.r.lcd && c.r.enabled && c.r.slot_ticks >= 64 && pin < 32; pin++) {
                cosim::set_level(c.out.seg, pin, c.r.bias - cosim::level(c.out.seg, pin));
                if (pin < 4) cosim::set_level(c.out.com, pin, c.r.bias - cosim::level(c.out.com, pin));
            })},
        {"long-run", "the display stops after 1024 frames", Flaw::ticking, HARM(c.r.lcd &= c.r.frames < 1024)},

        // The RAM and the bus.
        {"every-code", "SYS DIS wipes the RAM", AFTER(c.code() == 0x00, c.ram = {})},
        {"every-code", "LCD OFF wipes the RAM", AFTER(c.code() == 0x02, c.ram = {})},
        {"every-code", "one BIAS code turns a bit of the RAM", AFTER(c.word == (0x26 << 1 | 1), c.ram[9] ^= 4)},
        {"every-burst", "one value is spoilt at one address", Flaw::storing, HARM(c.nibble ^= c.cell == 22 && c.nibble == 0xa)},
        {"every-burst", "a burst from 7 loses the carry into address 16", Flaw::storing,
         HARM(if (c.bus.address == 7 && c.cell == 16) c.cell = 0)},
        {"every-burst", "the 32nd nibble of a read is wrong", Flaw::loading, HARM(c.nibble ^= c.bus.reads >= 124)},
        {"every-burst", "a read-modify-write from 30 reads the same nibble twice", Flaw::loading,
         HARM(if (c.bus.id == 0b101 && c.bus.address == 30) c.nibble = c.ram[30])},
        {"random-ram", "a write is lost while the tone is on and the LCD off", Flaw::storing,
         HARM(if (c.r.tone && c.r.enabled && !c.r.lcd) c.nibble = c.ram[c.cell])},
        {"random-ram", "a write is lost at the first tick of the scan's last slot", Flaw::storing,
         HARM(if (c.r.lcd && c.r.slot == 3 && c.r.slot_ticks == 0) c.nibble = c.ram[c.cell])},
        {"random-ram", "reading clears the nibble on the external clock", Flaw::loading,
         HARM(if (c.r.source == Chip::external && c.bus.reads % 4 == 3) c.ram[c.cell] = 0)},
        {"random-ram", "CS does not reset a read that ends within a nibble", Flaw::loading,
         HARM(if (c.bus.reads == 0) c.bus.reads = c.memory; c.memory = (c.bus.reads + 1) % 4)},
        {"random-ram", "a frame that starts with WR low loses its first bit", Flaw::selected, HARM(c.bus.edges += !c.in.wr_n)},
        {"every-repeat", "RD drives DATA while CS is high and the LCD is on", Flaw::driving,
         HARM(c.out.data_oe |= c.in.cs_n && !c.in.rd_n && c.r.lcd)},
        {"every-burst", "the bit comes out as RD rises", Flaw::driving, HARM(c.out.data |= !c.in.rd_n)},
        {"every-burst", "DATA is held high against the host after a read", Flaw::driving,
         HARM(if (c.bus.reads && !c.bus.driving) c.out.data_oe = c.out.data = 1)},
        {"long-run", "the RAM fades after a million clocks", Flaw::ticking, HARM(if (++c.memory == 1 << 20) c.ram[3] ^= 1)},

        // The form of commands.
        {"every-code", "CLR TIMER is ignored with its X set", IGNORES(c.code() == 0x0d)},
        {"every-code", "CLR WDT is ignored with its X set", IGNORES(c.code() == 0x0f)},
        {"every-code", "RC is ignored with its Xs set", IGNORES(c.code() == 0x1b)},
        {"every-code", "EXT is ignored with its Xs set", IGNORES(c.code() == 0x1f)},
        {"every-code", "TONE 2K is ignored with its Xs set", IGNORES(c.code() == 0x7f)},
        {"every-code", "IRQ DIS is ignored with its Xs set", IGNORES(c.code() == 0x97)},
        {"every-code", "one form of F2 is ignored", IGNORES(c.word == (0xb1 << 1 | 1))},
        {"every-code", "one form of TONE 4K also turns the tone on", AFTER(c.word == 0x53 << 1, c.r.tone = true)},
        {"every-code", "TIMER DIS is ignored with its ninth bit set", IGNORES(c.word == (0x04 << 1 | 1))},
        {"every-code", "NORMAL disables IRQ", AFTER(c.code() == 0xe3, c.r.irq = false)},
        {"every-pair", "LCD OFF is ignored straight after TONE ON", IGNORES(c.code() == 0x02 && c.last_word >> 1 == 0x09)},
        {"every-pair", "a second IRQ EN undoes the first", AFTER((c.code() & 0xe8) == 0x88 && (c.last_word >> 1 & 0xe8) == 0x88, c.r.irq = false)},
        {"every-chain", "the 17th command of a frame is ignored", IGNORES(c.bus.edges == 3 + 17 * 9)},
        {"every-chain", "a frame ends at 2048 bits", IGNORES(c.bus.edges > 2048)},
        {"random-tone", "a command is ignored straight after a read", Flaw::driving,
         HARM(if (c.bus.id) c.memory = c.bus.id == 0b100 && c.memory == 0b110 ? c.bus.id = 0 : c.bus.id)},

        // The clocks and the tone.
        {"every-code", "the clock cannot be changed in power-down", IGNORES(c.code() >> 2 == 6 && !c.r.enabled)},
        {"random-system", "SYS DIS is void for good once EXT has been chosen", IGNORES((c.memory |= c.r.source == Chip::external) && c.code() == 0)},
        {"random-system", "SYS DIS on the external clock stops the tone at 2 kHz", AFTER(c.code() == 0 && c.r.source == Chip::external && c.r.tone_2k, c.r.tone = false)},
        {"every-code", "SYS EN goes back to the RC oscillator", AFTER(c.code() == 0x01 && c.r.lcd, c.r.source = Chip::rc)},
        {"random-tone", "TONE OFF forgets the frequency", AFTER(c.code() == 0x08, c.r.tone_2k = false)},
        {"random-tone", "TONE ON in power-down raises /BZ", Flaw::driving,
         HARM(if (c.r.enabled) c.memory = 0; else c.memory |= c.last_word >> 1 == 0x09; c.out.bz_n |= c.memory && c.r.tone)},
        {"random-tone", "the tone is mute during a write", Flaw::driving, HARM(if (c.bus.id == 0b101) c.out.bz = c.out.bz_n = 0)},
        {"every-code", "a time-out stops the tone", Flaw::ticking, HARM(c.r.tone &= !(c.r.flag && c.r.watchdog))},

        // The timer and the watchdog.
        {"random-irq", "the time base counts to 255", Flaw::ticking, HARM(c.r.base += c.r.base == 77)},
        {"every-clock", "CLR WDT does not end a time-out on the external clock", IGNORES(c.code() >> 1 == 7 && c.r.flag && c.r.source == Chip::external)},
        {"random-system", "a change of clock upsets the time base", Flaw::decoding, HARM(if (c.code() >> 2 == 6 && c.r.source != Chip::rc) c.r.base ^= 64)},
        {"every-clock", "F2 runs as F4 on the external clock", Flaw::ticking, HARM(c.r.shift -= c.r.shift == 6 && c.r.source == Chip::external)},
        {"every-code", "CLR TIMER also clears the watchdog", AFTER(c.code() >> 1 == 6, c.r.watchdog_count = 0)},
        {"every-code", "CLR TIMER ends a time-out", AFTER(c.code() >> 1 == 6, c.r.flag = false)},
        {"every-code", "CLR WDT leaves the time base in timer mode", IGNORES(c.code() >> 1 == 7 && c.r.timer)},
        {"random-irq", "CLR TIMER leaves the top bit", Flaw::decoding, HARM(if (c.code() >> 1 == 6 && c.r.timer) c.r.base &= 128, c.word = 0xe3 << 1)},
        {"every-code", "IRQ DIS clears the flag", AFTER((c.code() & 0xe8) == 0x80, c.r.flag = false)},
        {"every-code", "WDT EN clears the flag", AFTER(c.code() == 0x07, c.r.flag = false)},
        {"every-code", "TIMER DIS stops the watchdog", AFTER(c.code() == 0x04, c.r.watchdog = false)},
        {"every-code", "LCD ON clears the time base", AFTER(c.code() == 0x03, c.r.base = 0)},
        {"random-irq", "a write feeds the watchdog", Flaw::storing, HARM(c.r.watchdog_count = 0)},
        {"every-code", "the timer stands still while IRQ is disabled", Flaw::ticking, HARM(if (c.r.irq) c.memory = c.r.base; else if (c.r.timer) c.r.base = c.memory)},
        {"random-irq", "a change of rate ends a time-out", Flaw::decoding, HARM(if (c.code() >> 5 == 5) c.r.flag = false)},
        {"random-system", "SYS DIS forgets the rate", AFTER(c.code() == 0x00 && !c.r.enabled, c.r.shift = 0)},
        {"long-run", "a time-out ends by itself after 64 more", Flaw::ticking, HARM(c.r.flag &= c.r.watchdog_count < 260)},
        {"long-run", "the watchdog can be fed only 255 times", IGNORES(c.code() >> 1 == 7 && ++c.memory > 255)},

        // Frames that come again and again.
        {"every-repeat", "a second LCD ON restarts the slot", AFTER(c.code() == 0x03 && !c.changed, c.r.slot_ticks = 0)},
        {"every-repeat", "a second BIAS restarts the scan", AFTER(c.code() >> 4 == 2 && !c.changed, c.r.slot = 0)},
        {"every-repeat", "CLR WDT restarts the slot", AFTER(c.code() >> 1 == 7, c.r.slot_ticks = 0)},
        {"every-repeat", "CLR TIMER restarts the tone's divider", AFTER(c.code() >> 1 == 6, c.r.divider = 0)},
        {"every-repeat", "a second SYS EN stops the clock for a tick", AFTER(c.code() == 0x01 && !c.changed, c.r.start_up = 1)},
        {"every-repeat", "a second TONE ON restarts the divider's slow half", AFTER(c.code() == 0x09 && !c.changed, c.r.divider &= 15)},
        {"every-repeat", "a second WDT EN costs the time base a count", AFTER(c.code() == 0x07 && !c.changed, c.r.base &= ~1U)},
        {"every-repeat", "a second TONE OFF costs the scan a tick", AFTER(c.code() == 0x08 && !c.changed, c.r.slot_ticks &= ~1U)},
        {"every-repeat", "a nibble is dark while it is written", Flaw::driving, HARM(
            if (c.bus.id == 0b101 && c.bus.edges > 9 && c.r.lcd)
                cosim::set_level(c.out.seg, (c.bus.address + (c.bus.edges - 10) / 4) % 32, c.r.slot_ticks < 64 ? c.r.bias - 2 : 2))},

        // One count of a counter, and two commands within one clock.
        {"every-count", "a carry beats CLR WDT", IGNORES(c.code() >> 1 == 7 && c.r.base == 255 && c.r.watchdog_count % 4 == 2)},
        {"every-count", "a carry beats CLR WDT in one state of the prescaler",
         IGNORES(c.code() >> 1 == 7 && c.r.base == 255 && c.r.source == Chip::rc && c.r.prescaler % 8 == 7)},
        {"every-count", "CLR TIMER is lost at count 127", IGNORES(c.code() >> 1 == 6 && c.r.base == 127)},
        {"every-count", "IRQ DIS is lost at one tick of the scan", IGNORES((c.code() & 0xe8) == 0x80 && c.r.divider % 512 == 511)},
        {"every-count", "LCD OFF is lost as a slot ends", IGNORES(c.code() == 0x02 && c.r.slot_ticks == 127)},
        {"every-count", "F64 is lost at one count in 16", IGNORES((c.code() & 0xe7) == 0xa6 && c.r.base % 16 == 15)},
        {"every-phase", "two CLR TIMERs within a clock cancel", Flaw::decoding, HARM(if (c.code() >> 1 == 6) cancel_second(c, c.r.base))},
        {"every-phase", "two CLR WDTs within a clock cancel", Flaw::decoding, HARM(if (c.code() >> 1 == 7) cancel_second(c, c.r.flag))},
        {"every-phase", "TONE OFF is lost in the clock of the command before it",
         IGNORES(std::exchange(c.memory, c.r.divider) == c.r.divider && c.code() == 0x08)},

        // Pauses within a frame.
        {"every-pause", "DATA is let go after RD has been high for 60,000 clocks", Flaw::ticking,
         HARM(c.bus.driving &= !lasts(c, c.bus.driving && c.in.rd_n))},
        {"every-pause", "DATA is let go after RD has been low for as long", Flaw::ticking, HARM(c.bus.driving &= !lasts(c, !c.in.rd_n))},
        {"every-pause", "a frame is dropped if its first bit is late", Flaw::ticking, HARM(c.bus.edges += lasts(c, !c.in.cs_n && !c.bus.edges))},
        {"every-pause", "the address fades before a late read", Flaw::ticking, HARM(c.bus.address ^= lasts(c, c.bus.edges == 9 && !c.bus.reads))},
        {"every-pause", "a write shows only once CS rises", Flaw::driving, HARM(
            static Chip::Ram before;
            if (c.in.cs_n) before = c.ram;
            if (c.bus.id == 0b101 && c.r.lcd) show_instead(c, before))},

        // What only one datasheet states.
        {"every-code", "WDT DIS stops the timer", AFTER(c.code() == 0x05, c.r.timer = false), "gn1621"},
        {"every-code", "WDT DIS stops the timer", AFTER(c.code() == 0x05, c.r.timer = false), "ht1622"},
        {"every-code", "CLR WDT clears the time base", AFTER(c.code() == 0x0f, c.r.base = 0), "ht1622"},
        {"every-code", "SYS DIS acts on the external clock", AFTER(c.code() == 0x00, c.r.lcd = false), "ht1622"},
        {"every-code", "TONE 2K does not turn the tone on", IGNORES(c.code() >> 4 == 6 && !c.r.tone), "ht1622"},
        {"live-glass", "a write with the LCD on loses A5", Flaw::storing, HARM(c.cell &= c.r.lcd ? 31 : 63), "ht1622"},
    };
    return all;
}
// clang-format on
