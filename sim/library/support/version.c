#include <ht1621/ht1621.h>

const char *ht1621_version(void)
{
    return HT1621_VERSION;
}
