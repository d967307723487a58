// Runs SKETCH on the pins that it is given. Prints what the sketch does, and records host.vcd.
#include <ht1621/waveform.h>
#include <ht1621_arduino.h>

#include SKETCH // NOLINT(bugprone-suspicious-include)

int main(int /*count*/, char **arguments)
{
    ht1621_host *host = ht1621_host_create();
    ht1621_board *board = ht1621_host_add_chip(host, nullptr, nullptr, arguments[1], nullptr);
    ht1621_waveform *waveform = ht1621_waveform_open(board, "host.vcd", nullptr, nullptr);
    ht1621_arduino_run(host, setup, loop, HT1621_S);
    ht1621_host_finish(host, false);
    fputs(ht1621_arduino_printed(), stdout);
    fputs(ht1621_host_report(host), stderr);
    bool written = ht1621_waveform_close(waveform, nullptr);
    ht1621_host_destroy(host);
    return written ? 0 : 1;
}
