// probe.v for the SystemC module: same arguments, same output. It also holds the module to its word
// that it sleeps: +do=sleep prints the delta cycles of an hour with the display and tone on.
#include <ht1621/systemc.hpp>

#include <cstdio>
#include <cstring>

using namespace sc_core;

namespace
{

std::string plusarg(const std::string &name, const char *otherwise)
{
    std::string prefix = "+" + name + "=";
    for (int i = 1; i < sc_argc(); i++) {
        if (std::strncmp(sc_argv()[i], prefix.c_str(), prefix.size()) == 0)
            return sc_argv()[i] + prefix.size();
    }
    return otherwise;
}

struct Probe : sc_module {
    const std::string action = plusarg("do", "survey");
    const int segments = std::stoi(plusarg("segments", "32"));
    const int commons = std::stoi(plusarg("commons", "4"));
    const int address_bits = std::stoi(plusarg("address_bits", "6"));
    const sc_time pulse{8, SC_US};

    sc_signal<bool> cs_n{"cs_n", true}, wr_n{"wr_n", true}, rd_n{"rd_n", true};
    sc_signal<bool> host_data, host_oe, data, irq_n, bz, bz_n;
    sc_signal<unsigned> bias;
    sc_signal<ht1621::Model::ComLevels> com;
    sc_signal<ht1621::Model::SegLevels> seg;
    ht1621::Model lcd{"lcd", "vdd 3; chip tm1621;" + plusarg("ht1621", "")};
    ht1621::Model idle{"idle"};
    sc_signal<bool> high{"high", true};

    SC_CTOR(Probe)
    {
        lcd.cs_n(cs_n);
        idle.cs_n(high);
        for (ht1621::Model *chip : {&lcd, &idle}) {
            chip->wr_n(wr_n);
            chip->rd_n(rd_n);
            chip->host_data(host_data);
            chip->host_data_oe(host_oe);
        }
        lcd.data(data);
        lcd.irq_n(irq_n);
        if (action != "sleep") {
            lcd.bz(bz);
            lcd.bz_n(bz_n);
            lcd.bias(bias);
            lcd.com(com);
            lcd.seg(seg);
        }
        SC_THREAD(run);
    }

    void set_after_pulse(sc_signal<bool> &pin, bool level)
    {
        wait(pulse);
        pin = level;
    }

    void send(int bits, int count)
    {
        cs_n = false;
        for (int i = count - 1; i >= 0; i--) {
            set_after_pulse(wr_n, false);
            host_oe = true;
            host_data = (bits >> i & 1) != 0;
            set_after_pulse(wr_n, true);
        }
        set_after_pulse(host_oe, false);
    }

    void end_frame()
    {
        set_after_pulse(cs_n, true);
        wait(pulse);
    }

    void commands(std::initializer_list<int> codes)
    {
        for (int code : codes) {
            send(0b100 << 9 | code << 1, 12);
            end_frame();
        }
    }

    void address_last_nibble(int id)
    {
        send(id << address_bits | (segments * commons / 4 - 1), 3 + address_bits);
    }

    unsigned read_last_nibble(bool host_drives, bool host_level)
    {
        unsigned nibble = 0;
        address_last_nibble(0b110);
        host_oe = host_drives;
        host_data = host_level;
        for (int bit = 0; bit < 4; bit++) {
            set_after_pulse(rd_n, false);
            set_after_pulse(rd_n, true);
            nibble |= data ? 1U << bit : 0;
        }
        end_frame();
        host_oe = false;
        return nibble;
    }

    template <typename Levels> static unsigned level(const sc_signal<Levels> &pins, int pin)
    {
        return pins.read().range(3 * pin + 2, 3 * pin).to_uint();
    }

    static unsigned long long ns_since(const sc_time &start)
    {
        return (sc_time_stamp() - start).value() / sc_time(1, SC_NS).value();
    }

    sc_time wait_for_last_com()
    {
        do
            wait(com.value_changed_event());
        while (level(com, commons - 1) != bias);
        return sc_time_stamp();
    }

    void survey()
    {
        std::printf("read %x\n", read_last_nibble(false, false));
        commands({0x01, 0x29, 0x03}); // SYS EN, BIAS 1/3 with 4 commons, LCD ON
        sc_time start = wait_for_last_com();
        wait_for_last_com();
        std::printf("frame %llu\n", ns_since(start));
        std::printf("bias %u lit %u dark %u\n", bias.read(), level(seg, segments - 1),
                    level(seg, 0));

        commands({0x02, 0x60, 0x09}); // LCD OFF, TONE 2K, TONE ON
        wait(bz.posedge_event());
        start = sc_time_stamp();
        wait(bz_n.posedge_event());
        std::printf("half-tone %llu\n", ns_since(start) / 1000);

        commands({0x08, 0xa0, 0x88, 0x07}); // TONE OFF, F1, IRQ EN, WDT EN
        start = sc_time_stamp();
        wait(irq_n.negedge_event());
        std::printf("time-out %llu\n", ns_since(start) / 1000000);
        std::printf("found %d and %d\n", lcd.found("wdt-timeout"), idle.found("wdt-timeout"));
    }

    void sleep()
    {
        commands({0x01, 0x29, 0x03, 0x09}); // SYS EN, BIAS, LCD ON, TONE ON
        sc_dt::uint64 before = sc_delta_count();
        wait(3600, SC_SEC);
        std::printf("deltas %llu\n", sc_delta_count() - before);
        std::printf("seconds %d\n", static_cast<int>(ht1621_board_now(lcd.board()) / HT1621_S));
    }

    void run()
    {
        wait(1, SC_MS);
        address_last_nibble(0b101);
        send(0b0101, 4); // A, D0 first
        end_frame();

        if (action == "survey")
            survey();
        if (action == "sleep")
            sleep();
        if (action == "conflict") {
            read_last_nibble(true, false);
            read_last_nibble(true, true);
            std::printf("conflicts %d\n", lcd.found("bus-conflict"));
        }
        if (action == "typo")
            std::printf("battery %d\n", lcd.icon("batery1"));
        sc_stop();
    }
};

} // namespace

int sc_main(int, char **)
{
    Probe probe("probe");
    sc_start();
    return 0;
}
