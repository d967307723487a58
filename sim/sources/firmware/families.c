#include "sources/firmware/families.h"

#include "sources/mcu/avr/family.h"

static const struct cpu_family *const families[] = {
    &avr_family,
};

const struct cpu_family *cpu_family_at(size_t index)
{
    return index < HT1621_COUNT(families) ? families[index] : NULL;
}
