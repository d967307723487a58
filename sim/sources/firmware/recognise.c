/* Tells a firmware image from other files, also in a build that cannot run one. */
#include <ctype.h>
#include <string.h>

#include "sources/firmware/image.h"

bool image_is_elf(const struct ht1621_input *input)
{
    return strncmp(input->next, "\177ELF", 4) == 0;
}

bool image_is_hex_comment(const char *text)
{
    return *text == '#' || *text == ';' || strncmp(text, "//", 2) == 0;
}

bool image_recognised(const struct ht1621_input *input)
{
    const char *text = input->next;
    while (image_is_hex_comment(text += strspn(text, " \t\r\n")))
        text += strcspn(text, "\r\n");
    return image_is_elf(input) || (text[0] == ':' && isxdigit((unsigned char)text[1]));
}
