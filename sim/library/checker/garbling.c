#include "library/checker/garbling.h"

#include "library/support/text.h"

#define SYS_EN 0x01

#define SHIFTED "already shifted left by one, for the ninth bit"
#define UNSHIFT                                                                                    \
    "Send each code as it stands in the datasheet and then a ninth bit, or send these as 9 bits "  \
    "with a 0 in front."

static const struct garbling garblings[] = {
    {0x02, 0x06, 0x01, 0x00, SHIFTED, UNSHIFT},
    {0x03, 0x07, 0x01, 0x01, SHIFTED, UNSHIFT},
    {0x80, 0xc0, 0x00, 0x00, "with their bits in reverse order",
     "Send a command MSB first; only a nibble goes D0 first."},
};

static bool was_seen(const struct codes_seen *seen, unsigned code)
{
    return seen->words[code / 64] >> code % 64 & 1;
}

static bool fits(const struct garbling *garbling, const struct codes_seen *seen)
{
    for (unsigned code = 0; code <= UINT8_MAX; code++) {
        if (was_seen(seen, code) && (code & garbling->fixed_mask) != garbling->fixed_bits)
            return false;
    }
    return was_seen(seen, garbling->sys_en) && was_seen(seen, garbling->lcd_on);
}

const struct garbling *ht1621_find_garbling(const struct codes_seen *seen)
{
    for (size_t i = 0; !was_seen(seen, SYS_EN) && i < HT1621_COUNT(garblings); i++) {
        if (fits(&garblings[i], seen))
            return &garblings[i];
    }
    return NULL;
}
