#include "conformance/tests/chip.h"

#include "cosim/random_host.h"

#include <tuple>

// Seeds 2n and 2n + 1 differ in every choice, so a pair of them tries each choice both ways.
Choices any_choices(unsigned seed)
{
    cosim::Dice dice(seed / 2, 0);
    auto one_of = [&](unsigned count) {
        return (dice.below(count) + seed % 2 * (count / 2)) % count;
    };
    Choices is = {};
    for (unsigned *flag : {&is.stores_each_bit,
                           &is.runs_leftovers,
                           &is.id_111_writes,
                           &is.drives_data_early,
                           &is.open_drain_data,
                           &is.stops_at_frame_end,
                           &is.power_down_clears,
                           &is.clears_need_clock,
                           &is.ext_needs_sys_en,
                           &is.ext_remembers_sys_dis,
                           &is.changes_restart_divider,
                           &is.rate_waits_for_count,
                           &is.counts_without_source,
                           &is.ripple_clear,
                           &is.irq_rests_low,
                           &is.timer_outlasts_watchdog,
                           &is.scans_down,
                           &is.rests_high,
                           &is.unused_commons_low,
                           &is.lcd_on_restarts_scan,
                           &is.latches_each_frame})
        *flag = one_of(2);
    is.commands_act = one_of(3);
    is.power_on_state = one_of(1U << 24);
    is.start_up_ticks = 4 * one_of(4);
    is.timer_wave = one_of(4);
    is.tone_wave = one_of(3);
    is.frames_a_polarity = 1U << one_of(4) >> 1;
    return is;
}

Chip::Chip(const Choices &choices, const Flaw *flaw) : is_(choices), flaw_(flaw)
{
    reset();
}

void Chip::suffer(Flaw::Moment moment)
{
    if (flaw_ && flaw_->moment == moment)
        flaw_->harm(*this);
}

void Chip::reset()
{
    ht1622_ = in.part == HT1621_PART_HT1622;
    gn1621_ = in.part == HT1621_PART_GN1621;
    unsigned any = is_.power_on_state;
    r = {};
    bus = {};
    memory = last_word = 0;
    r.bias = ht1622_ ? 4 : 2 + (any & 1);
    r.commons = ht1622_ ? 8 : 2 + (any >> 1) % 3;
    r.tone_2k = any >> 3 & 1;
    r.timer = !ht1622_ && (any >> 4 & 1);
    r.watchdog = !ht1622_ && (any >> 5 & 1);
    r.flag = any >> 6 & 1;
    r.watchdog_count = any >> 7 & 3;
    r.base = any >> 9 & 255;
    r.divider = any >> 17;
    r.prescaler = any % 7;
    r.slot_ticks = any % 61;
    for (unsigned address = 0; address < ram.size(); address++)
        ram[address] = gn1621_ ? 0 : (any >> address % 20 & 15);
    glass_stale_ = true;
}

bool Chip::active() const
{
    return r.enabled || (r.source == external && !is_.ext_needs_sys_en);
}

auto Chip::settings() const
{
    return std::tuple(r.enabled, r.lcd, r.tone, r.tone_2k, r.irq, r.timer, r.watchdog, r.source,
                      r.bias, r.commons, r.shift);
}

void Chip::store(unsigned address, unsigned value)
{
    cell = address;
    nibble = value;
    suffer(Flaw::storing);
    ram[cell % (ht1622_ ? 64 : 32)] = static_cast<uint8_t>(nibble);
    glass_stale_ = true;
}

void Chip::take_bit()
{
    unsigned edge = bus.edges++;
    bus.bits = bus.bits << 1 | in.data;
    if (edge == 2)
        bus.id = (bus.bits & 7) == 7 && is_.id_111_writes ? 0b101 : bus.bits & 7;
    if (edge == 8)
        bus.address = bus.bits & 63;
    if (bus.id == 0b100 && edge > 2) {
        unsigned place = (edge - 3) % 9;
        if (is_.commands_act == Choices::at_eighth_bit && place == 7)
            execute(bus.bits << 1 & 511);
        else if (is_.commands_act == Choices::at_ninth_bit && place == 8)
            execute(bus.bits & 511);
        else if (is_.commands_act == Choices::at_cs_rise && place == 8)
            waiting_words_.push_back(bus.bits & 511);
    } else if (bus.id == 0b101 && edge > 8) {
        unsigned place = (edge - 9) % 4, address = bus.address + (edge - 9) / 4, value = 0;
        for (unsigned bit = 0; bit <= place; bit++)
            value |= (bus.bits >> (place - bit) & 1) << bit;
        unsigned bits_to_come = ram[address % (ht1622_ ? 64 : 32)] & 0xeU << place;
        if (place == 3 || is_.stores_each_bit)
            store(address, value | bits_to_come);
    }
}

void Chip::put_bit()
{
    if (bus.edges < 9 || (bus.id != 0b110 && bus.id != 0b101))
        return;
    cell = bus.address + (bus.id == 0b110 ? bus.reads : bus.edges - 9) / 4;
    nibble = ram[cell % (ht1622_ ? 64 : 32)];
    suffer(Flaw::loading);
    bus.bit = nibble >> bus.reads++ % 4 & 1;
    bus.driving = true;
}

void Chip::end_frame()
{
    for (unsigned nine_bits : waiting_words_)
        execute(nine_bits);
    unsigned left = bus.id == 0b100 ? (bus.edges - 3) % 9 : 0;
    if (left && is_.runs_leftovers)
        execute(bus.bits << (9 - left) & 511);
    waiting_words_.clear();
    bus = {};
}

void Chip::execute_for_timers(unsigned code)
{
    bool clears_wdt = ht1622_ ? code == 0x0f : code >> 1 == 7;
    bool clears_base = ht1622_ ? code == 0x0d : clears_wdt || code >> 1 == (gn1621_ ? 5 : 6);
    clears_base |= gn1621_ && code >> 1 == 4 && is_.power_on_state % 2;
    if (!active() && is_.clears_need_clock)
        clears_wdt = clears_base = false;
    if (clears_base && is_.ripple_clear && r.base >= 128 && ++r.watchdog_count % 4 == 0)
        r.flag = true;
    if (clears_base)
        r.base = 0;
    if (clears_wdt)
        r.watchdog_count = r.flag = false;
    if (code == 0x06 || code == 0x07) {
        r.watchdog_last = code & 1;
        (code & 1 ? r.watchdog : r.timer) = true;
        if (!is_.timer_outlasts_watchdog || (code == 0x06 && !ht1622_))
            (code & 1 ? r.timer : r.watchdog) = false;
    }
    if (code == 0x04 || (code == 0x05 && !ht1622_ && !gn1621_))
        r.timer = false;
    if (code == 0x05)
        r.watchdog = false;
    if (code >> 5 == 0b100)
        r.irq = code & 8;
    if (code >> 5 == 0b101 && !(ht1622_ && (code & 8)))
        r.shift = 7 - (code & 7);
}

void Chip::execute(unsigned nine_bits)
{
    word = nine_bits;
    suffer(Flaw::decoding);
    unsigned is = code();
    const auto before = settings();
    if (is == 0x00 && r.source == external)
        r.sys_dis_due = is_.ext_remembers_sys_dis;
    if (is >= 0x14 && is < 0x20)
        r.source = is < 0x18 ? crystal : is < 0x1c ? rc : external;
    if (r.source != external && (is == 0x00 || r.sys_dis_due)) {
        r.stopping |= r.enabled && is_.stops_at_frame_end;
        r.enabled = r.lcd = r.sys_dis_due = false;
        if (is_.power_down_clears)
            r.base = r.watchdog_count = r.flag = false;
    }
    if (is == 0x01) {
        r.enabled = true;
        r.stopping = r.sys_dis_due = false;
    }
    if (is == 0x02 || is == 0x03)
        r.lcd = is & 1;
    if (is == 0x08 || (is == 0x09 && !ht1622_))
        r.tone = is & 1;
    if (is >> 4 == 2 && !ht1622_) {
        r.bias = 2 + (is & 1);
        r.commons = 2 + (is >> 2 & 3) % 3;
    }
    if (is >> 6 == 1) {
        r.tone_2k = is & 0x20;
        r.tone |= ht1622_;
    }
    execute_for_timers(is);
    changed = settings() != before;
    if (changed && (is == 0x01 || (is >= 0x14 && is < 0x20)))
        r.start_up = is_.start_up_ticks;
    if (changed && is == 0x03 && is_.lcd_on_restarts_scan)
        r.slot = r.slot_ticks = r.frames = 0;
    if (changed && is_.changes_restart_divider)
        r.divider = r.prescaler = 0;
    suffer(Flaw::decoded);
    last_word = nine_bits;
    glass_stale_ = true;
}

void Chip::tick()
{
    if (r.start_up) {
        r.start_up--;
        return;
    }
    r.divider++;
    bool counts =
        is_.rate_waits_for_count ? r.ticks_to_count-- == 0 : r.divider % (1U << r.shift) == 0;
    if (counts)
        r.ticks_to_count = (1U << r.shift) - 1;
    if (counts && active() && (r.timer || r.watchdog || is_.counts_without_source)) {
        r.base = (r.base + 1) % 256;
        r.flag |= r.base == 0 && ++r.watchdog_count % 4 == 0;
    }
    unsigned slot_length = ht1622_ ? 64 : gn1621_ ? 96 : 128;
    glass_stale_ |= ++r.slot_ticks % (slot_length / 2) == 0;
    if (r.slot_ticks >= slot_length) {
        r.slot_ticks = 0;
        if (++r.slot >= r.commons) {
            r.slot = 0;
            r.frames++;
            r.stopping = false;
            shown = ram;
        }
    }
    suffer(Flaw::ticking);
}

void Chip::drive_glass()
{
    unsigned half_slot = ht1622_ ? 32 : gn1621_ ? 48 : 64;
    bool turned =
        is_.frames_a_polarity ? r.frames / is_.frames_a_polarity % 2 : r.slot_ticks >= half_slot;
    auto level = [&](unsigned first_half) {
        if (!r.lcd || !active())
            return is_.rests_high ? r.bias : 0;
        return turned ? r.bias - first_half : first_half;
    };
    unsigned slot = r.slot % r.commons, selected = is_.scans_down ? r.commons - 1 - slot : slot;
    for (unsigned com = 0; com < (ht1622_ ? 8U : 4U); com++) {
        bool parked = com >= r.commons && is_.unused_commons_low;
        cosim::set_level(glass_.com, com, level(com == selected || parked ? 0 : r.bias - 1));
    }
    const Ram &picture = is_.latches_each_frame ? shown : ram;
    for (unsigned seg = 0; seg < 32; seg++) {
        bool lit = picture[ht1622_ ? 2 * seg + selected / 4 : seg] >> selected % 4 & 1;
        cosim::set_level(glass_.seg, seg, level(lit ? r.bias : r.bias - 2));
    }
    glass_.bias = static_cast<uint8_t>(r.bias);
    glass_stale_ = false;
}

void Chip::drive_pins()
{
    if (glass_stale_)
        drive_glass();
    out = glass_;
    out.source = r.source;
    out.osc_en = r.enabled || r.stopping;
    out.data = bus.bit;
    out.data_oe = bus.driving || (is_.drives_data_early && bus.id == 0b110 && bus.edges >= 9);
    out.data_oe &= !(is_.open_drain_data && bus.bit);

    unsigned quarter = r.divider >> (1 + r.tone_2k) & 3;
    bool wave = is_.tone_wave == 0 ? quarter >= 2 : is_.tone_wave == 1 ? quarter < 2 : quarter == 1;
    out.bz = r.tone && active() && wave;
    out.bz_n = r.tone && active() && !wave;

    const bool timer_waves[] = {r.base >= 128, r.base < 128, r.base >= 250, r.base / 64 == 1};
    bool low = is_.irq_rests_low;
    if (r.watchdog && (r.watchdog_last || !r.timer))
        low = r.flag;
    else if (r.timer)
        low = timer_waves[is_.timer_wave];
    out.irq_n = !(r.irq && low);
    suffer(Flaw::driving);
}

void Chip::eval(const cosim::Inputs &inputs, cosim::Outputs &outputs)
{
    const cosim::Inputs was = in;
    in = inputs;
    if (!in.rst_n) {
        reset();
    } else if (in.cs_n != was.cs_n) {
        in.cs_n ? end_frame() : suffer(Flaw::selected);
    } else if (!in.cs_n && in.wr_n != was.wr_n) {
        in.wr_n ? take_bit() : void(bus.driving = false);
    } else if (!in.cs_n && !in.rd_n && was.rd_n) {
        put_bit();
    } else if (in.clk && !was.clk) {
        if (ht1622_ || r.source == crystal || ++r.prescaler % 8 == 0)
            tick();
    }
    drive_pins();
    outputs = out;
}
