#include <criterion/criterion.h>
#include <ht1621/ht1621.h>

#include "lcd.h"

static struct ht1621_host *host;
static struct ht1621_board *board;

/* The driver's port layer, on the host. */

void port_set_output(unsigned pin, bool output)
{
    ht1621_host_set_mode(host, pin, output ? HT1621_MODE_OUTPUT : HT1621_MODE_INPUT);
}

void port_write(unsigned pin, bool high)
{
    ht1621_host_write(host, pin, high);
}

bool port_read(unsigned pin)
{
    return ht1621_host_read(host, pin);
}

void port_delay_us(unsigned us)
{
    ht1621_host_delay(host, us * HT1621_US);
}

static void power_on(void)
{
    host = ht1621_host_create();
    board = ht1621_host_add_chip(host, NULL, "pdc-6x1", "cs=1,wr=2,rd=3,data=4", NULL);
    cr_assert(board, "%s", ht1621_host_report(host));
}

static void power_off(void)
{
    ht1621_host_destroy(host);
}

static void expect_clean_run_showing(const char *text)
{
    ht1621_host_delay(host, HT1621_S); /* some findings need the display to stay as it is */
    cr_expect(ht1621_host_finish(host, true), "%s", ht1621_host_report(host));
    cr_expect(ht1621_board_shows(board, NULL, text), "%s", ht1621_host_report(host));
}

TestSuite(lcd, .init = power_on, .fini = power_off);

Test(lcd, a_number_leaves_the_battery_alone)
{
    lcd_init();
    lcd_set_battery(2);
    lcd_show(123456);
    expect_clean_run_showing("123456");
    cr_expect_eq(ht1621_board_icon(board, "battery2"), 1);
    cr_expect_eq(ht1621_board_icon(board, "battery3"), 0);
}

Test(lcd, a_fast_mcu_keeps_within_the_timing)
{
    ht1621_host_set_gpio_time(host, 100);
    lcd_init();
    lcd_show(42);
    expect_clean_run_showing("42");
}
