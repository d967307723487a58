/* The inside of a host. */
#ifndef HT1621_HOST_PRIVATE_H
#define HT1621_HOST_PRIVATE_H

#include <ht1621/host.h>

#include <setjmp.h>

#include "library/support/pin_list.h"

#define HOST_WIRES (ROLE_IRQ + 1) /* a host has no wire to BZ */
#define NOT_WIRED HT1621_HOST_PINS

struct host_chip {
    struct ht1621_board *board;
    unsigned pins[HOST_WIRES];
    bool named_by_port;
};

struct host_call {
    ht1621_host_callback *callback;
    void *context;
};

struct host_pin {
    enum ht1621_pin_mode mode; /* never OUTPUT_LOW or OUTPUT_HIGH */
    bool latch;
    bool wired;
    bool held_low, held_high;             /* by the test */
    bool written, ever_output, spi_clock; /* for the report */
};

struct host_interrupt {
    struct host_call handler;
    unsigned pin;
    enum ht1621_trigger trigger;
    bool was_high, pending;
};

struct ht1621_host {
    uint64_t now_ns, gpio_ns;
    bool gpio_time_given;
    struct host_pin pins[HT1621_HOST_PINS];
    struct host_chip chips[HT1621_HOST_MAX_CHIPS];
    size_t chip_count;

    struct host_interrupt interrupts[HT1621_HOST_PINS];
    size_t interrupt_count;
    bool masked;
    bool held;      /* a handler is running, or an SPI word is on its way */
    bool in_boards; /* so a call can come only from a listener, and must move nothing */

    struct host_call alarm, timer, on_destroy;
    uint64_t alarm_ns, timer_ns, deadline_ns;
    jmp_buf *way_out; /* of ht1621_host_run() */

    struct ht1621_error failure;
    char remarks[2048]; /* lines of the report */
    char *report;
    size_t report_length;
};

#endif
