// The serial interface and the RAM. The oscillator is stopped, except where a feature starts it.
#include "conformance/features.h"

namespace conformance
{

Nibbles test_pattern(const Rig &rig)
{
    Nibbles ram(rig.sheet().nibbles());
    for (unsigned address = 0; address < ram.size(); address++)
        ram[address] = static_cast<uint8_t>((7 * address + 5 * (address / 16) + 1) % 16);
    return ram;
}

static Nibbles inverted(Nibbles ram)
{
    for (uint8_t &nibble : ram)
        nibble ^= 0xf;
    return ram;
}

void require_ram(Rig &rig, const Nibbles &found, const Nibbles &wanted, const char *when)
{
    for (unsigned address = 0; address < wanted.size(); address++)
        rig.require(found[address] == wanted[address], "%s, address %u reads %x, and should be %x",
                    when, address, found[address], wanted[address]);
}

static void write_singly(Rig &rig, const Nibbles &ram)
{
    for (unsigned address = rig.sheet().nibbles(); address--;)
        rig.write(address, {ram[address]});
}

static Nibbles read_singly(Rig &rig)
{
    Nibbles ram(rig.sheet().nibbles());
    for (unsigned address = rig.sheet().nibbles(); address--;)
        ram[address] = rig.read(address, 1)[0];
    return ram;
}

static void write_and_read(Rig &rig)
{
    rig.power_on(rig.sheet().rc());
    for (const Nibbles &ram : {test_pattern(rig), inverted(test_pattern(rig))}) {
        write_singly(rig, ram);
        require_ram(rig, read_singly(rig), ram, "after a write to each address");
        require_ram(rig, read_singly(rig), ram, "at a second read");
    }
}

static void successive_write(Rig &rig)
{
    constexpr unsigned middle = 13;
    Nibbles ram = test_pattern(rig);
    rig.power_on(rig.sheet().rc());
    write_singly(rig, inverted(ram));
    rig.write(middle, {ram.begin() + middle, ram.end()});
    rig.write(0, {ram.begin(), ram.begin() + middle});
    require_ram(rig, read_singly(rig), ram, "after successive writes from 13 and from 0");
}

static void successive_read(Rig &rig)
{
    constexpr unsigned middle = 19;
    rig.power_on(rig.sheet().rc());
    write_singly(rig, test_pattern(rig));
    Nibbles found = rig.read(0, middle);
    for (uint8_t nibble : rig.read(middle, rig.sheet().nibbles() - middle))
        found.push_back(nibble);
    require_ram(rig, found, test_pattern(rig), "in successive reads from 0 and from 19");
}

static void read_modify_write(Rig &rig)
{
    Nibbles found, changed = inverted(test_pattern(rig));
    rig.power_on(rig.sheet().rc());
    write_singly(rig, test_pattern(rig));
    rig.begin_frame(id_write, 0);
    for (unsigned nibble : changed) {
        found.push_back(static_cast<uint8_t>(rig.receive_nibble()));
        rig.send_nibble(nibble);
    }
    rig.set_cs(true);
    require_ram(rig, found, test_pattern(rig), "in a read-modify-write");
    require_ram(rig, read_singly(rig), changed, "after a read-modify-write");
}

static void ram_while_running(Rig &rig)
{
    rig.start(rig.sheet().rc());
    rig.write(0, inverted(test_pattern(rig)));
    rig.command({rig.sheet().usual_drive().code, lcd_on});
    require_ram(rig, read_singly(rig), inverted(test_pattern(rig)), "after LCD ON");
    write_singly(rig, test_pattern(rig));
    require_ram(rig, read_singly(rig), test_pattern(rig), "after writes with the display on");
}

static void data_release(Rig &rig)
{
    rig.power_on(rig.sheet().rc());
    rig.command({lcd_off});
    rig.write(0, {0x0, 0x0});
    rig.require(!rig.since(0).ever(drives_data), "the chip drives DATA before any read");
    rig.read(0, 1);
    double deselected_s = rig.now_s();
    rig.receive_nibble();
    rig.require(!rig.since(deselected_s).ever(drives_data), "the chip drives DATA with CS high");
}

// No datasheet says what an unknown ID or part of a command does, but the next frame must work.
static void cs_reset(Rig &rig)
{
    constexpr unsigned header = id_write << address_bits | 0b010101, header_bits = 3 + address_bits;
    Nibbles ram = inverted(test_pattern(rig));
    rig.power_on(rig.sheet().rc());
    write_singly(rig, ram);
    for (unsigned sent = 1; sent <= header_bits; sent++) {
        rig.set_cs(false);
        rig.send(header >> (header_bits - sent), sent);
        rig.set_cs(true);
        ram[sent] ^= 0xf;
        rig.write(sent, {ram[sent]});
    }
    require_ram(rig, read_singly(rig), ram, "after writes that each follow a cut frame");
    for (unsigned cut = 0; cut < 16; cut++) {
        rig.set_cs(false);
        if (cut < 8)
            rig.send(cut, 3);
        else
            rig.send((id_command << 8 | tone_2k | 0b1010) >> (15 - cut), cut - 4);
        rig.set_cs(true);
        ram[cut] ^= 0xf;
        rig.write(cut, {ram[cut]});
    }
    require_ram(rig, read_singly(rig), ram, "after writes that each follow an ID or a cut command");
    rig.send(header, header_bits);
    rig.send_nibble(ram[0b010101] ^ 0xfU);
    require_ram(rig, read_singly(rig), ram, "after a write with CS high");
}

void add_serial_features(Features &features)
{
    features.push_back({"write-and-read", write_and_read});
    features.push_back({"successive-write", successive_write});
    features.push_back({"successive-read", successive_read});
    features.push_back({"read-modify-write", read_modify_write});
    features.push_back({"ram-while-running", ram_while_running});
    features.push_back({"data-release", data_release});
    features.push_back({"cs-reset", cs_reset});
}

} // namespace conformance
