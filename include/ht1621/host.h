/* A host: the MCU's side of the wires, for testing a driver that is compiled for this computer.
 *
 *     struct ht1621_host *host = ht1621_host_create();
 *     struct ht1621_board *board =
 *         ht1621_host_add_chip(host, NULL, "pdc-6x1", "cs=13,wr=12,data=7", NULL);
 *     ... the driver calls ht1621_host_set_mode(), ht1621_host_write(), ht1621_host_delay() ...
 *     if (!ht1621_host_finish(host, true) || !ht1621_board_shows(board, NULL, "21.5"))
 *         fputs(ht1621_host_report(host), stderr);
 *     ht1621_host_destroy(host);
 *
 * Time passes only in these calls. Hosts share nothing, so each thread can have its own.
 * docs/firmware.md has the Arduino and STM32 headers that stand on this one.
 */
#ifndef HT1621_HOST_H
#define HT1621_HOST_H

#include <ht1621/board.h>

HT1621_API_BEGIN

#define HT1621_HOST_PINS 256
#define HT1621_HOST_MAX_CHIPS 16

/* The number of a pin that is named by port: PB12 is HT1621_PORT_PIN('B', 12). */
#define HT1621_PORT_PIN(port, bit) (16 * ((port) - 'A') + (bit))

struct ht1621_host;

typedef void ht1621_host_callback(struct ht1621_host *host, void *context);

/* Setting up */

/* Every pin is an input, with 0 in its output latch. NULL if memory ran out. */
struct ht1621_host *ht1621_host_create(void);

/* Destroys its boards too. */
void ht1621_host_destroy(struct ht1621_host *host);

/* Makes a board, which the host owns, and wires it up. Config and glass may be NULL; with no
 * config, a built-in glass chooses the part that it needs. Pins are as "cs=13,wr=12,data=7" or
 * "cs=PB12,wr=PB13,data=PB15", with rd and irq if they are wired. Chips may share any pin. Look at
 * the board and listen to it, but leave its pins and its time to the host. NULL on failure, which
 * also fails the run. */
struct ht1621_board *ht1621_host_add_chip(struct ht1621_host *host,
                                          const struct ht1621_config *config, const char *glass,
                                          const char *pins, struct ht1621_error *error);

/* What each call on a pin or on SPI takes before it acts: 250 ns unless set, and at least 1. */
void ht1621_host_set_gpio_time(struct ht1621_host *host, uint64_t ns);

/* One callback, for a layer that keeps a pointer to the host. */
void ht1621_host_on_destroy(struct ht1621_host *host, ht1621_host_callback *callback,
                            void *context);

/* Pins */

enum ht1621_pin_mode {
    HT1621_MODE_INPUT,
    HT1621_MODE_PULL_UP,
    HT1621_MODE_OUTPUT,      /* of what was last written, also while the pin was an input */
    HT1621_MODE_OUTPUT_LOW,  /* writes 0 as well */
    HT1621_MODE_OUTPUT_HIGH, /* writes 1 as well */
    HT1621_MODE_OPEN_DRAIN,
};

void ht1621_host_set_mode(struct ht1621_host *host, unsigned pin, enum ht1621_pin_mode mode);
void ht1621_host_write(struct ht1621_host *host, unsigned pin, bool high);

/* The level on the wire, where a 0 from any side wins. A wire that nobody drives is high if it
 * goes to a chip or has the pull-up, and otherwise low. */
bool ht1621_host_read(struct ht1621_host *host, unsigned pin);

/* Several pins at one instant, for the time of one call. Bit n is pin first_pin + n. */
void ht1621_host_write_port(struct ht1621_host *host, unsigned first_pin, uint32_t mask,
                            uint32_t levels);
uint32_t ht1621_host_read_port(struct ht1621_host *host, unsigned first_pin, uint32_t mask);

/* For the test: from now on something outside, such as a button, holds the wire at this level.
 * Takes no time. */
void ht1621_host_set_input(struct ht1621_host *host, unsigned pin, bool high);

/* SPI. Chip select is the driver's business. */

struct ht1621_spi {
    unsigned sck, mosi, miso; /* pins */
    uint32_t hz;
    unsigned mode; /* 0 to 3: twice CPOL, plus CPHA */
    bool lsb_first;
    uint32_t reserved[4]; /* room for later settings; leave it zero */
};

/* Makes SCK and MOSI outputs, with SCK at rest. A transfer does so too, but by then CS is low. */
void ht1621_host_spi_start(struct ht1621_host *host, const struct ht1621_spi *spi);

/* Bytes, with no gap between them. */
void ht1621_host_spi_send(struct ht1621_host *host, const struct ht1621_spi *spi,
                          const uint8_t *bytes, size_t count);

/* One word of 1 to 32 bits. Returns what MISO gave. */
uint32_t ht1621_host_spi_transfer(struct ht1621_host *host, const struct ht1621_spi *spi,
                                  uint32_t word, unsigned bits);

/* Time and interrupts */

/* Takes no time, so a loop that waits on it must also delay. */
uint64_t ht1621_host_now(const struct ht1621_host *host);

/* The time that handlers take counts towards it. */
void ht1621_host_delay(struct ht1621_host *host, uint64_t ns);

enum ht1621_trigger {
    HT1621_ON_FALLING,
    HT1621_ON_RISING,
    HT1621_ON_CHANGE,
    HT1621_WHILE_LOW, /* again every microsecond */
};

/* Calls the handler at the time of the edge; NULL removes it. It may use the host. An edge waits,
 * as one flag for each pin, while a handler runs, an SPI word is sent, or interrupts are masked. */
void ht1621_host_on_edge(struct ht1621_host *host, unsigned pin, enum ht1621_trigger trigger,
                         ht1621_host_callback *handler, void *context);

/* One more interrupt, as from a timer of the MCU, when this time comes. It replaces the one set
 * before, and its handler may set the next; NULL removes it. */
void ht1621_host_set_timer(struct ht1621_host *host, uint64_t time_ns,
                           ht1621_host_callback *handler, void *context);

/* Returns whether they were masked before. */
bool ht1621_host_mask_interrupts(struct ht1621_host *host, bool masked);

/* Sleeps until an interrupt is due, masked or not, but for no longer than this. */
void ht1621_host_sleep(struct ht1621_host *host, uint64_t longest_ns);

/* For a loop that only an interrupt or the test can end: waits until a handler or the alarm has
 * run, but for no longer than this. */
void ht1621_host_idle(struct ht1621_host *host, uint64_t longest_ns);

/* For the test: one callback when this time comes, whatever the firmware is doing. It replaces
 * the alarm set before, and may set the next. */
void ht1621_host_set_alarm(struct ht1621_host *host, uint64_t time_ns,
                           ht1621_host_callback *callback, void *context);

/* Calls firmware that may never return, for at most this long. True if it returned. Otherwise it
 * is left by longjmp(), from within the call that reached the deadline, and cannot be resumed. */
bool ht1621_host_run(struct ht1621_host *host, uint64_t longest_ns, ht1621_host_callback *firmware,
                     void *context);

/* Ends ht1621_host_run(): from an alarm at once, and from a board's listener when the call in
 * progress ends. */
void ht1621_host_stop(struct ht1621_host *host);

/* The verdict */

/* Fails the run. The report gives the first reason. */
void ht1621_host_fail(struct ht1621_host *host, const char *reason);

/* Adds a line to the report, unless it is there already. The verdict stays as it is. */
void ht1621_host_remark(struct ht1621_host *host, const char *text);

/* Finishes every board. True if nothing failed the run and every board passed. */
bool ht1621_host_finish(struct ht1621_host *host, bool strict);

/* Lines for a person: what each chip shows and holds, and all its findings. They last until the
 * next call. */
const char *ht1621_host_report(struct ht1621_host *host);

HT1621_API_END

#endif
