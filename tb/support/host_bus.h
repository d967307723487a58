/* Frames sent through the pins of a struct ht1621_host. */
#ifndef HT1621_TB_HOST_BUS_H
#define HT1621_TB_HOST_BUS_H

#include <ht1621/host.h>

struct host_bus {
    struct ht1621_host *host;
    unsigned cs, wr, data, rd;
};

/* Plays a script as bus.h does, within every part's timing. Returns the bits read. */
uint64_t host_play(const struct host_bus *bus, const char *script);

/* Puts the time base on IRQ, at F128 from the crystal. Returns when the crystal started. */
uint64_t host_start_timer(const struct host_bus *bus, const struct ht1621_board *board);

#endif
