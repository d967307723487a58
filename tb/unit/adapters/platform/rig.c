#include "unit/adapters/platform/rig.h"

#include <ht1621_arduino.h>
#include <ht1621_stm32.h>

#include "support/host_bus.h"

struct ht1621_host *host;
struct ht1621_board *board;
static struct host_bus bus;

static void start(const char *pins, struct host_bus wires)
{
    host = ht1621_host_create();
    board = ht1621_host_add_chip(host, &(struct ht1621_config){.osci = HT1621_OSCI_CRYSTAL}, NULL,
                                 pins, NULL);
    cr_assert(board);
    bus = wires;
    bus.host = host;
}

void start_arduino(void)
{
    start("cs=10,wr=13,data=11,rd=9,irq=2", (struct host_bus){.cs = 10, .wr = 13, .data = 11});
    ht1621_arduino_use(host);
}

void start_stm32(void)
{
    start("cs=PB12,wr=PB13,data=PB15,rd=PB11,irq=PA0",
          (struct host_bus){.cs = 28, .wr = 29, .data = 31});
    ht1621_stm32_use(host, 72000000);
}

void stop_rig(void)
{
    ht1621_host_destroy(host);
}

uint64_t start_irq_wave(void)
{
    return host_start_timer(&bus, board) + IRQ_PERIOD_NS / 2;
}

void expect_ram_starts(const char *nibbles)
{
    char ram[HT1621_MAX_NIBBLES + 1];
    ht1621_board_ram(board, ram);
    cr_expect(strncmp(ram, nibbles, strlen(nibbles)) == 0, "wanted %s in %s", nibbles,
              ht1621_host_report(host));
}
