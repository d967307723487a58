#include <ht1621_arduino.h>

#include "thermometer.ino" // NOLINT(bugprone-suspicious-include)

int main()
{
    ht1621_host *host = ht1621_host_create();
    ht1621_board *board =
        ht1621_host_add_chip(host, nullptr, "pdc-6x1", "cs=13,wr=12,data=7", nullptr);
    ht1621_arduino_run(host, setup, loop, 2 * HT1621_S);

    bool good = ht1621_host_finish(host, true) && ht1621_board_shows(board, nullptr, "21.5");
    printf("%s%s", ht1621_arduino_printed(), ht1621_host_report(host));
    ht1621_host_destroy(host);
    return good ? 0 : 1;
}
