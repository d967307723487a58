#include "adapters/platform/console.h"

#include <string.h>

#define CONSOLE_SIZE 16384

static _Thread_local struct {
    char text[CONSOLE_SIZE + 1];
    size_t length;
} console;

void ht1621_console_clear(void)
{
    console.length = 0;
}

void ht1621_console_put(uint8_t character)
{
    if (console.length == CONSOLE_SIZE) {
        console.length = CONSOLE_SIZE / 2;
        memcpy(console.text, console.text + console.length, console.length);
    }
    console.text[console.length++] = (char)character;
}

const char *ht1621_console_text(void)
{
    console.text[console.length] = '\0';
    return console.text;
}
