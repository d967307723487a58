// The host, compiled by Verilator, and the chip under SystemC.
#include <ht1621/systemc.hpp>

#include <iostream>

#include "Vhost.h"

int sc_main(int, char **)
{
    sc_core::sc_clock clk("clk", 8, sc_core::SC_US);
    sc_core::sc_signal<bool> cs_n("cs_n", true), wr_n("wr_n", true), rd_n("rd_n", true);
    sc_core::sc_signal<bool> data, data_out, data_oe, done, read_back_ok;

    Vhost host("host");
    host.clk(clk);
    host.cs_n(cs_n);
    host.wr_n(wr_n);
    host.rd_n(rd_n);
    host.data_out(data_out);
    host.data_oe(data_oe);
    host.data_in(data);
    host.done(done);
    host.read_back_ok(read_back_ok);

    ht1621::Model lcd("lcd", "glass pdc-6x1; strict");
    lcd.cs_n(cs_n);
    lcd.wr_n(wr_n);
    lcd.rd_n(rd_n);
    lcd.host_data(data_out);
    lcd.host_data_oe(data_oe);
    lcd.data(data);

    sc_core::sc_start(5, sc_core::SC_MS);
    std::cout << "the glass reads " << lcd.text("main") << '\n';
    return lcd.finish() && done && read_back_ok && lcd.shows("main", "162100") ? 0 : 1;
}
