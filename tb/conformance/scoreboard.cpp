#include "conformance/scoreboard.h"

#include <algorithm>
#include <cmath>

namespace conformance
{

Scoreboard::Scoreboard(Rig &rig, unsigned stream)
    : sheet(rig.sheet()), dice(rig.subject().seed, stream), rig_(rig)
{
}

std::vector<Clock> Scoreboard::clocks() const
{
    std::vector<Clock> all = sheet.clocks;
    if (sheet.command(xtal_32k))
        all.push_back({"a clock on the crystal's pin", xtal_32k, HT1621_OSCI_CLOCK, 32768, 1});
    return all;
}

// The ranges in the datasheets differ, and all take in a fifth either way.
void Scoreboard::power_on(const Clock &clock)
{
    Clock rc = sheet.rc();
    rc.system_hz = dice.between(rc.system_hz / 5 * 4, rc.system_hz / 5 * 6);
    rig_.pace = {};
    rig_.power_on(clock, rc.system_hz);
    watches_.clear();
    known_.emplace(Knowledge{rig_, {sheet, rc, clock.code == rc_256k ? rc : clock}, {}, {}});
    known_->ram.resize(sheet.nibbles());
    known_->written_s.assign(segments, -INFINITY);
    if (sheet.states(ram_starts_zero))
        known_->ram.assign(sheet.nibbles(), 0);
    data_free_from_s_ = 0;
    watches_.push_back(watch_oscillator(*known_));
    watches_.push_back(watch_tone(*known_));
    watches_.push_back(watch_glass(*known_));
    watches_.push_back(watch_irq(*known_, clear_delay_));
}

void Scoreboard::catch_up()
{
    if (auto time_s = rig_.since(data_free_from_s_).first(drives_data))
        known_->fail("the chip drives DATA at " + time_text(*time_s) + ", with nothing to be read");
    data_free_from_s_ = rig_.now_s();
    for (auto &watch : watches_)
        watch->catch_up();
}

void Scoreboard::wait(double seconds)
{
    rig_.wait(seconds);
    catch_up();
}

void Scoreboard::wait_frames(double frames)
{
    wait(settling_frames * settings().longest_frame_s() +
         frames * sheet.longest_frame_s(settings().clock()));
    auto in_doubt = [](const auto &watch) { return watch->in_doubt(); };
    for (unsigned more = 1; more < frames_without_dc; more++) {
        if (std::any_of(watches_.begin(), watches_.end(), in_doubt))
            wait(sheet.com_period_s(settings().clock(), *settings().drive));
    }
}

void Scoreboard::send_words(const std::vector<unsigned> &words)
{
    catch_up();
    double start_s = rig_.now_s();
    rig_.set_cs(false);
    rig_.send(id_command, 3);
    for (unsigned word : words)
        rig_.send(word, 9);
    rig_.set_cs(true);
    for (unsigned word : words) {
        const Command &row = *sheet.decode(word);
        Settings before = settings();
        known_->settings.apply(row);
        for (auto &watch : watches_)
            watch->follow({row, before, start_s, rig_.now_s()});
    }
}

void Scoreboard::command(const std::vector<unsigned> &ids)
{
    if (dice.one_in(2)) {
        command_chain(ids);
        return;
    }
    for (unsigned id : ids)
        command_chain({id});
}

void Scoreboard::command_chain(const std::vector<unsigned> &ids)
{
    std::vector<unsigned> words;
    for (unsigned id : ids) {
        if (const Command *row = sheet.command(id))
            words.push_back(any_word(*row));
    }
    if (!words.empty())
        send_words(words);
}

unsigned Scoreboard::any_word(const Command &command)
{
    return command.bits | (dice.below(512) & command.free_bits);
}

Nibbles Scoreboard::any_nibbles(unsigned count)
{
    Nibbles nibbles(count);
    for (uint8_t &nibble : nibbles)
        nibble = static_cast<uint8_t>(dice.below(16));
    return nibbles;
}

// The RAM is mapped directly to the glass, which must not wait for CS to rise. Nor may it flicker
// when a nibble is written again as it was.
void Scoreboard::store(unsigned address, std::optional<uint8_t> nibble)
{
    if (!nibble || nibble != known_->ram[address])
        known_->written_s[address * 4 / sheet.commons] = rig_.now_s();
    known_->ram[address] = nibble;
}

// No datasheet says what part of a nibble does to its address.
void Scoreboard::write(unsigned address, const Nibbles &nibbles, unsigned more_bits)
{
    catch_up();
    rig_.begin_frame(id_write, address);
    for (uint8_t nibble : nibbles) {
        rig_.send_nibble(nibble);
        store(address++, nibble);
    }
    rig_.send(dice.below(8), more_bits);
    rig_.set_cs(true);
    if (more_bits)
        store(address, std::nullopt);
}

// The figures have WR high while RD clocks. The chip may take DATA once it has the address.
void Scoreboard::begin_reading(unsigned id, unsigned address)
{
    rig_.pace.wr_rests_low = false;
    rig_.set_cs(false);
    rig_.send(id << address_bits >> 1 | address >> 1, 3 + address_bits - 1);
    catch_up();
    rig_.send(address, 1);
}

void Scoreboard::end_reading()
{
    rig_.set_cs(true);
    std::vector<cosim::Sample> samples = rig_.since(data_free_from_s_).samples;
    for (size_t i = 1; i < samples.size(); i++) {
        if (samples[i].bus & ~samples[i - 1].bus & HT1621_PIN_WR && samples[i - 1].device.data_oe)
            known_->fail("the chip drives DATA at " + time_text(seconds(samples[i].time_ns)) +
                         ", as WR takes a bit from the host");
    }
    data_free_from_s_ = rig_.now_s();
}

// What an unknown nibble first reads as, it must keep.
void Scoreboard::expect_nibble(unsigned address)
{
    auto found = static_cast<uint8_t>(rig_.receive_nibble());
    uint8_t wanted = known_->ram[address].value_or(found);
    if (found != wanted)
        known_->fail("address " + std::to_string(address) + " reads " + ht1621_hex_digit(found) +
                     " at " + time_text(rig_.now_s()) + ", and should be " +
                     ht1621_hex_digit(wanted));
    known_->ram[address] = found;
}

void Scoreboard::read(unsigned address, unsigned count, unsigned more_bits)
{
    begin_reading(id_read, address);
    for (unsigned i = 0; i < count; i++)
        expect_nibble(address + i);
    while (more_bits--)
        rig_.receive_bit();
    end_reading();
}

void Scoreboard::modify(unsigned address, const Nibbles &nibbles, bool ends_with_read)
{
    begin_reading(id_write, address);
    for (uint8_t nibble : nibbles) {
        expect_nibble(address);
        rig_.send_nibble(nibble);
        store(address++, nibble);
    }
    if (ends_with_read)
        expect_nibble(address);
    end_reading();
}

void Scoreboard::cut_header()
{
    constexpr unsigned header_bits = 3 + address_bits;
    unsigned id = dice.pick({id_command, id_write, id_read});
    unsigned sent = dice.below(id == id_command ? 4 : header_bits);
    rig_.set_cs(false);
    rig_.send((id << address_bits | dice.below(sheet.nibbles())) >> (header_bits - sent), sent);
    rig_.set_cs(true);
}

void Scoreboard::talk_to_neighbour()
{
    unsigned id = dice.pick({id_command, id_write, id_read});
    rig_.send(id, 3);
    rig_.send(dice.below(id == id_command ? 16 : 32), id == id_command ? 9 : address_bits);
    for (unsigned bits = dice.below(13); bits--;) {
        if (id == id_read)
            rig_.receive_bit();
        else
            rig_.send(dice.below(2), 1);
    }
}

} // namespace conformance
