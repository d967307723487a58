#include <ht1621_stm32.h>

#include <stdio.h>

#include "lcd.h"

int main(void)
{
    struct ht1621_host *host = ht1621_host_create();
    struct ht1621_board *board =
        ht1621_host_add_chip(host, NULL, "pdc-6x1", "cs=PB12,wr=PB13,data=PB15", NULL);
    ht1621_stm32_use(host, 36000000);

    bool sent = lcd_init() == HAL_OK && lcd_show_tenths(215) == HAL_OK;
    HAL_Delay(1000);

    bool good = ht1621_host_finish(host, true) && sent && ht1621_board_shows(board, NULL, "21.5");
    fputs(ht1621_host_report(host), stdout);
    ht1621_host_destroy(host);
    return good ? 0 : 1;
}
