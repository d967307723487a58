/* For the test, not the sketch: runs Arduino code on a host.
 *
 *     struct ht1621_host *host = ht1621_host_create();
 *     ht1621_host_add_chip(host, NULL, "pdc-6x1", "cs=13,wr=12,data=7", NULL);
 *     ht1621_arduino_run(host, setup, loop, 2 * HT1621_S);
 */
#ifndef HT1621_ARDUINO_TEST_H
#define HT1621_ARDUINO_TEST_H

#include <ht1621/host.h>

/* A sketch counts on the IDE to include it. */
#ifdef __cplusplus
#include "Arduino.h"
#endif

/* The test's own snprintf() is not to be an AVR's: see ht1621_libc.h. */
#undef HT1621_PRINTER
#define HT1621_PRINTER(name) ht1621_test_##name

HT1621_API_BEGIN

/* From now until the host is destroyed, this thread's Arduino calls go to it. Add its chips first.
 * The MCU starts afresh, and then does what the constructors of global objects asked of it. */
void ht1621_arduino_use(struct ht1621_host *host);

/* Uses the host, and runs setup() and then loop() for exactly this long, as ht1621_host_run()
 * does. Either may be NULL. */
void ht1621_arduino_run(struct ht1621_host *host, void (*first)(void), void (*repeated)(void),
                        uint64_t ns);

/* What went to Serial: all of it up to 16 KiB, and after that at least the last 8 KiB. */
const char *ht1621_arduino_printed(void);

/* Gives Serial text to read. False, and nothing is added, if more than 1 KiB would be waiting. */
bool ht1621_arduino_type(const char *text);

HT1621_API_END

#endif
