/* What this thread's firmware has sent to a UART. */
#ifndef HT1621_PLATFORM_CONSOLE_H
#define HT1621_PLATFORM_CONSOLE_H

#include <stdint.h>

void ht1621_console_clear(void);
void ht1621_console_put(uint8_t character);
const char *ht1621_console_text(void);

#endif
