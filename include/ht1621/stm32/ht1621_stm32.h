/* For the test, not the driver: runs STM32 HAL code on a host.
 *
 *     struct ht1621_host *host = ht1621_host_create();
 *     ht1621_host_add_chip(host, NULL, "pdc-6x1", "cs=PB12,wr=PB13,data=PB15", NULL);
 *     ht1621_stm32_use(host, 72000000);
 */
#ifndef HT1621_STM32_TEST_H
#define HT1621_STM32_TEST_H

#include <ht1621/host.h>

#include "ht1621_hal.h"

HT1621_API_BEGIN

/* From now until the host is destroyed, this thread's HAL calls go to it. Add its chips first.
 * The MCU is as after reset, but with this core clock, whatever the firmware asks of the PLL. The
 * buses run at it too, until HAL_RCC_ClockConfig() divides them. */
void ht1621_stm32_use(struct ht1621_host *host, uint32_t core_hz);

/* Moves an SPI's pins, given by HT1621_PORT_PIN(). SCK, MISO and MOSI start as PA5, PA6 and PA7 on
 * SPI1; PB13, PB14 and PB15 on SPI2; and PB3, PB4 and PB5 on SPI3. The others have none. */
void ht1621_stm32_wire_spi(const SPI_TypeDef *spi, unsigned sck, unsigned miso, unsigned mosi);

/* Runs a main() that was renamed, for at most this long, as ht1621_host_run() does. */
bool ht1621_stm32_run(int (*firmware_main)(void), uint64_t longest_ns);

/* What went to the UARTs: all of it up to 16 KiB, and after that at least the last 8 KiB. */
const char *ht1621_stm32_printed(void);

HT1621_API_END

#endif
